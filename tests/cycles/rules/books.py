"""Small books for the rules' tests."""

from datetime import date
from decimal import Decimal
from itertools import count

from settlement.cycles.rules.book import Book, Tie, Transfer, Valuation
from settlement.instructions.rules.lots import Lot

A, B, C, D = 1, 2, 3, 4
X, Y, EUR = "XS0000000009", "XS0000000017", "EUR"
OLDER, TODAY = date(2026, 6, 9), date(2026, 6, 10)
HIGH = 1
ids = count(1)


def sale(seller, buyer, quantity=100, amount=0, *, isin=X, **fields):
    """Made in order, they queue in order."""
    pk = next(ids)
    usual = {"due": TODAY, "reference": str(pk), "receipt_reference": str(pk)}
    return Transfer(
        pk, seller, buyer, isin, Decimal(quantity), EUR if amount else "", Decimal(amount), **usual | fields
    )


def book(transfers, balances=None, **fields):
    usual = {
        "valuation": Valuation({X: Decimal(10), Y: Decimal(10)}),
        "lots": dict.fromkeys((X, Y), Lot(Decimal(1), Decimal(1))),
    }
    return Book(transfers, {position: Decimal(n) for position, n in (balances or {}).items()}, **usual | fields)


def together(first, second):
    return [Tie(first.id, second.id), Tie(second.id, first.id)]


def outcomes(decide, book, *arguments):
    """For each transfer, `settled`, or else the delivery's reason after any part that settled."""
    decision = decide(book, *arguments)
    parts = {s.transfer: f"{s.quantity} " for s in decision.settlements}
    return [
        parts.get(t, "") + decision.findings[t.id][0] if t.id in decision.findings else "settled"
        for t in book.transfers
    ]
