"""Reads the messages that went out, as a participant's system would."""

import re
from collections import Counter
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from xml.etree import ElementTree

from proof.auditor.books import Books
from proof.auditor.promises import Breach, Promise, require_equal
from proof.auditor.records import Part
from proof.rest import Row

Confirmation = tuple[str, str, bool, Part]
"""The account, the instruction's reference, whether it delivers, and what settled."""
HOLDING = re.compile(r":35B:ISIN (\w{12}).*?:93B::AGGR//\w{4}/(N?)([\d,]+)", re.DOTALL)


def _field(text: str, tag: str) -> str:
    found = re.search(rf"^:{tag}([^\r\n]*)", text, re.MULTILINE)
    return found[1] if found else ""


def _figure(text: str) -> Decimal:
    return Decimal(text.replace(",", ".") or 0)


def _from_mt(kind: str, text: str) -> Confirmation:
    figures = _figure(_field(text, "36B::ESTT//..../")), _figure(_field(text, "19A::ESTT//..."))
    part = Part(date.fromisoformat(_field(text, "98A::ESET//")), *figures)
    return _field(text, "97A::SAFE//"), _field(text, "20C::RELA//"), kind in ("MT546", "MT547"), part


def _from_xml(text: str) -> Confirmation:
    root = ElementTree.fromstring(text.encode())

    def value(path: str) -> str:
        return root.findtext(".//" + "/".join(name if name == "*" else f"{{*}}{name}" for name in path.split("/")), "")

    figures = _figure(value("SttldQty/Qty/*")), _figure(value("SttldAmt/Amt"))
    part = Part(date.fromisoformat(value("FctvSttlmDt/Dt/Dt")), *figures)
    return value("QtyAndAcctDtls/SfkpgAcct/Id"), value("AcctOwnrTxId"), value("SctiesMvmntTp") == "DELI", part


def confirmation_in(row: Row) -> Confirmation | None:
    if row["type"] in ("MT544", "MT545", "MT546", "MT547"):
        return _from_mt(row["type"], row["content"])
    return _from_xml(row["content"]) if row["type"] == "sese.025" else None


class Outbox:
    """Every account subscribes to confirmations, and to a daily statement of holdings."""

    def __init__(self, books: Books) -> None:
        self.books, self.last_id = books, 0
        self.confirmed: Counter[Confirmation] = Counter()
        self.holdings: dict[str, dict[str, Decimal]] = {}
        self.stating: set[str] = set()
        """The accounts that get the statement."""

    def note_holdings(self) -> None:
        """At the end of day."""
        books = self.books
        self.holdings = {
            number: {isin: held for isin in books.securities if (held := books.held((number, isin)))}
            for number in self.stating
        }

    def check(self, rows: Iterable[Row]) -> None:
        """After the day's statements."""
        for row in rows:
            self.last_id = row["id"]
            if confirmation := confirmation_in(row):
                require_equal(
                    row["account"], confirmation[0], Promise.CONFIRMATIONS, f"message {row['id']}", "its owner"
                )
                self.confirmed[confirmation] += 1
                self.books.seen["confirmations"] += 1
            elif row["type"] == "MT535":
                lines = {isin: _figure(n) * (-1 if sign else 1) for isin, sign, n in HOLDING.findall(row["content"])}
                held = self.holdings.pop(row["account"], None)
                require_equal(lines, held, Promise.STATEMENTS, f"message {row['id']}", "what it states")
                self.books.seen["statements of holdings"] += 1
        for number in self.holdings:
            raise Breach(Promise.STATEMENTS, f"account {number}", "it got no statement")
        settled = Counter(
            (leg.account.number, leg.reference, leg.delivers, part)
            for trade in self.books.trades
            for leg in trade.legs
            for part in trade.parts
            if leg.account.number in self.books.accounts
        )
        for key in [*(settled - self.confirmed), *(self.confirmed - settled)]:
            detail = f"{key[3]} settled {settled[key]} times, and was confirmed {self.confirmed[key]} times"
            raise Breach(Promise.CONFIRMATIONS, f"instruction {key[1]} on {key[0]}", detail)
