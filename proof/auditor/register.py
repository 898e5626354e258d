"""The product's instructions, set against the auditor's."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from proof.auditor import entry
from proof.auditor.books import Books
from proof.auditor.ledger import OUTSIDE, account_named
from proof.auditor.promises import Breach, Promise, require, require_equal
from proof.auditor.records import ZERO, Leg, Trade
from proof.auditor.standing import Reasons, Standing, on_hold
from proof.rest import Row


def _expected(leg: Leg) -> dict[str, Any]:
    trade = leg.trade
    return {
        "account": leg.account.number,
        "origin": trade.origin,
        "isin": trade.security.isin,
        "quantity": trade.quantity,
        "currency": trade.currency or None,
        "trade_date": str(trade.trade_date),
        "settlement_date": str(trade.settlement_date),
        "hold": leg.hold,
        "priority": leg.priority,
        "partial": leg.partial_in_force,
        "period": leg.period,
    }


def _shown(row: Row, expected: Mapping[str, Any]) -> dict[str, Any]:
    shown = {name: Decimal(row[name] or 0) if isinstance(own, Decimal) else row[name] for name, own in expected.items()}
    return shown | {"account": account_named(row["account"])}


def _fits(leg: Leg, row: Row) -> bool:
    expected = _expected(leg) | {"amount": leg.trade.amount}
    return _shown(row, expected) == expected


class Register:
    def __init__(self, books: Books) -> None:
        self.books = books
        self.legs: dict[int, Leg] = {}
        self.transactions: dict[int, Trade] = {}
        self.strangers: dict[int, dict[bool, Row]] = defaultdict(dict)
        """The depository's own instructions that the auditor has not accounted for yet, by transaction."""
        self.last_id = 0

    def _bind(self, leg: Leg, row: Row) -> None:
        leg.id, leg.reference, leg.trade.id = row["id"], row["reference"], leg.trade.id or row["transaction"]
        self.legs[leg.id], self.transactions[leg.trade.id] = leg, leg.trade

    def take_in(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self.last_id = row["id"]
            if row["origin"] != "client":
                self.strangers[row["transaction"]][row["direction"] == "deliver"] = row
            elif account_named(row["account"]) == OUTSIDE:  # the other depository has matched it
                trade = self.transactions[row["transaction"]]
                trade.status = "matched" if trade.pending else trade.status
            else:
                leg = self.books.references.get((self.books.accounts[row["account"]].organisation, row["reference"]))
                if leg is None or leg.id:
                    raise Breach(Promise.STATUS, f"instruction {row['id']}", "nobody entered it, or it is there twice")
                self._bind(leg, row)
        self.recognise()

    def recognise(self) -> None:
        """Finds the trades that the auditor expects the depository to have made."""
        awaited = [trade for trade in self.books.trades if not trade.id and trade.origin != "client"]
        for pk, rows in list(self.strangers.items()):
            if trade := next((t for t in awaited if all(_fits(leg, rows[leg.delivers]) for leg in t.legs)), None):
                for leg in trade.legs:
                    self._bind(leg, rows[leg.delivers])
                awaited.remove(trade)
                del self.strangers[pk]

    def check_complete(self) -> None:
        missing = [trade for trade in self.books.trades if not all(leg.id for leg in trade.legs)]
        for pk, rows in self.strangers.items():
            instead = f"; expected is {missing[0]} {[_expected(leg) for leg in missing[0].legs]}" if missing else ""
            raise Breach(Promise.GENERATED, f"transaction {pk}", f"nothing calls for it{instead}; it is {rows}")
        for trade in missing:
            raise Breach(Promise.STATUS if trade.origin == "client" else Promise.GENERATED, trade, "it is missing")

    def compare(self, rows: Mapping[int, Row], *, only_pending: bool) -> None:
        for pk, leg in self.legs.items():
            trade, row = leg.trade, rows.get(pk)
            if row is None:
                require(only_pending and not trade.pending, Promise.STATUS, leg, f"it has ended, and is {trade.status}")
                continue
            expected = _expected(leg) | {
                "status": trade.status,
                "transaction": trade.id,
                "settled_quantity": trade.quantity - trade.remaining,
                "settled_amount": trade.amount - trade.unpaid,
                "released_quantity": trade.released if leg.delivers else ZERO,
            }
            for name, value in _shown(row, expected).items():
                require_equal(value, expected[name], Promise.STATUS, leg, name)

    def reasons_of(self, trade: Trade, rows: Mapping[int, Row]) -> Reasons | None:
        shown = [rows.get(trade.leg(delivers).id, {}).get("reasons", []) for delivers in (True, False)]
        obstacles = [code for codes in shown for code in codes if code not in ("CANP", "CPRC")]
        return (obstacles[0], obstacles[1]) if len(obstacles) == 2 else None

    def check_reasons(self, rows: Mapping[int, Row], standing: Standing | None) -> None:
        """Without a standing nothing is being tried, and a due trade keeps the reason that it had."""
        for trade in self.books.pending():
            if trade.elsewhere:
                continue
            if trade.status == "unmatched":
                leg = trade.legs[0]
                allowed = [[code, *["PREA"] * leg.hold] for code in entry.unmatched_reasons(self.books, trade)]
                shown = rows[leg.id]["reasons"]
                require(shown in allowed, Promise.REASONS, leg, f"it gives {shown}, and should give one of {allowed}")
                continue
            if holds := on_hold(trade):
                true = {holds}
            elif trade.settlement_date > self.books.business_date:
                true = {("FUTU", "FUTU")}
            elif standing and trade in standing.open:
                true = standing.reasons(trade)
            else:
                continue
            given = self.reasons_of(trade, rows)
            require(given in true, Promise.REASONS, trade, f"it gives {given}, and should give one of {true}")
