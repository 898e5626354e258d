"""Corporate actions and elections. A security has one event in its life, and a new one is listed in its place."""

from datetime import time

from proof.auditor import days
from proof.auditor.records import Security
from proof.rest import Row
from proof.simulator.market import BONDS, SHARES, TRADERS, Market

DISTRIBUTIONS = ("DVCA", "INTR", "BONU")
PARTICIPATION = {"MRGR": "CHOS", "TEND": "VOLU"}
TRADED_AFTER_PAYMENT = 2


class Issuers:
    def __init__(self, market: Market) -> None:
        self.market, self.books, self.custody = market, market.books, market.auditor.custody

    def _cash(self, security: Security, lowest: float, highest: float) -> Row:
        return {"currency": security.currency, "rate": self.market.figure(lowest, highest, 4)}

    def _shares(self, security: Security | None = None) -> Row:
        market = self.market
        isin = (security or market.list_security(SHARES[0], held=False)).isin
        outturn = {"isin": isin, "new": market.random.randint(1, 4), "old": market.pick([1, 3, 7])}
        fractions = {"fraction_price": market.figure(20, 90), "fraction_currency": "EUR"}
        return outturn | fractions if market.chance(0.5) else outturn

    def _movements(self, kind: str, security: Security) -> list[list[Row]]:
        """For each option. The last is the default."""
        match kind:
            case "DVCA" | "INTR":
                return [[self._cash(security, 0.5, 4)]]
            case "BONU":
                return [[self._shares(security)]]
            case "REDM":
                return [[self._cash(security, 99, 101)]]
            case "SPLF":
                return [[self._shares()]]
            case "TEND":
                return [[self._cash(security, 90, 150)], []]
        return self.market.random.sample([[self._cash(security, 90, 150)], [self._shares()]], 2)

    def announce(self) -> None:
        market = self.market
        taken = [event.security for event in self.custody.events.values()]
        if not (free := [security for security in market.traded[1:] if security not in taken]):
            return
        security = market.pick(free)
        kind = market.pick(
            ["INTR", "REDM"] if security.nominal else ["DVCA", "DVCA", "BONU", "SPLF", "MRGR", "MRGR", "TEND"]
        )
        record = days.add(self.books.booking_date, market.pick([0, 1, 1, 2]) + (kind in PARTICIPATION))
        options = self._movements(kind, security)
        terms: Row = {
            "reference": market.reference(kind),
            "type": kind,
            "isin": security.isin,
            "processing": "distribution" if kind in DISTRIBUTIONS else "reorganisation",
            "participation": PARTICIPATION.get(kind, "MAND"),
            "record_date": record,
            "payment_date": days.add(record, market.pick([1, 1, 2])),
            "options": [{"number": n, "default": n == len(options), "movements": m} for n, m in enumerate(options, 1)],
        }
        if kind in DISTRIBUTIONS:
            terms |= {"ex_date": days.add(record, -market.pick([0, 1, 1])), "tax_percent": market.figure(0, 30, 1)}
        if kind in PARTICIPATION:
            terms["response_deadline"] = days.at(record, time(market.pick([12, 16])))
        self.custody.announced(terms, market.operator.post("events/", terms)["id"])

    def confirm_a_receipt(self) -> None:
        if awaited := [event for event in self.custody.events.values() if not event.received]:
            self.market.operator.post(f"events/{awaited[0].id}/confirm-receipt/")
            awaited[0].received = True

    def replace_securities(self) -> None:
        market, long_paid = self.market, days.add(self.market.today, -TRADED_AFTER_PAYMENT)
        for event in self.custody.events.values():
            if event.paid and event.payment_date <= long_paid and event.security in market.traded:
                market.traded.remove(event.security)
                market.list_security(market.pick(SHARES + BONDS))

    def elect(self) -> None:
        """It comes first in its burst, because the auditor judges it on the holdings that it last saw."""
        market = self.market
        elective = [
            event for event in self.custody.events.values() if event.response_deadline and not event.entitlements
        ]
        for event in (event for event in elective if event.record_date >= self.books.booking_date):
            account = market.pick(list(TRADERS))
            terms = {"event": event.reference, "account": account, "reference": market.reference("E"), "option": 1}
            terms["quantity"] = market.lots(event.security, 15)
            self.custody.elected(event, terms, market.system_of(account).post("elections/", terms))

    def cancel_an_election(self) -> None:
        now = self.books.now
        standing = [row for row in self.custody.elections.values() if row.status == "accepted"]
        if in_time := [row for row in standing if row.event.response_deadline and now < row.event.response_deadline]:
            election = self.market.pick(in_time)
            self.market.system_of(election.account).post(f"elections/{election.id}/cancel/")
            election.status = "cancelled"
