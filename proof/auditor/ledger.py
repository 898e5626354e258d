"""Movements: the balances that they make, and the floors."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from proof.auditor import days
from proof.auditor.books import Books, Position
from proof.auditor.promises import Promise, require, require_equal
from proof.auditor.records import ZERO
from proof.rest import Row

OUTSIDE, TAX, PENALTY_ACCOUNTS = "outside", "*TAX", "*PENALTIES-"


def account_named(number: str) -> str:
    """The depository's accounts through which assets come and go are all one to the auditor."""
    return OUTSIDE if number.startswith("*") and not number.startswith((TAX, PENALTY_ACCOUNTS)) else number


class Movement(NamedTuple):
    id: int
    kind: str
    subject: tuple[str, int]
    asset: str
    quantity: Decimal
    source: str
    target: str
    from_blocked: bool
    to_blocked: bool
    forced: bool
    at: datetime
    day: date

    @classmethod
    def of(cls, row: Row) -> "Movement":
        return cls(
            *(row["id"], row["kind"], (row["subject_type"], row["subject_id"]), row["asset"], Decimal(row["quantity"])),
            *(account_named(row["debit_account"]), account_named(row["credit_account"])),
            *(row["debit_sub_balance"] == "blocked", row["credit_sub_balance"] == "blocked"),
            *(row["forced"], days.local(row["booked_at"]), date.fromisoformat(row["business_date"])),
        )

    def __str__(self) -> str:
        return f"movement {self.id} ({self.kind} of {self.quantity} {self.asset} from {self.source} to {self.target})"

    @property
    def transfer(self) -> tuple[str, str, str, Decimal]:
        return self.source, self.target, self.asset, self.quantity


def post(books: Books, movements: Iterable[Movement]) -> None:
    """Only their net effect has to respect the floors, as in a cycle."""
    free: dict[Position, Decimal] = defaultdict(Decimal)
    forced: dict[Position, Decimal] = defaultdict(Decimal)
    for movement in movements:
        require(movement.quantity > 0, Promise.CONSERVATION, movement, "its quantity is not above zero")
        sides = (movement.source, movement.from_blocked, -1), (movement.target, movement.to_blocked, 1)
        for account, blocked, sign in sides:
            position, change = (account, movement.asset), sign * movement.quantity
            (books.blocked if blocked else books.available)[position] += change
            if not blocked:
                (forced if movement.forced else free)[position] += change
    for position, change in free.items():
        left = books.spendable(position) - min(forced[position], ZERO)
        require(position[0] == OUTSIDE or change >= 0 or left >= 0, Promise.FLOORS, position, f"it is short by {-left}")


def compare_balances(books: Books, rows: Iterable[Row]) -> None:
    shown = {(row["account"], row["asset"]): (Decimal(row["available"]), Decimal(row["blocked"])) for row in rows}
    for position in {*shown, *books.available, *books.blocked}:
        if position[0] in books.accounts:
            own = (books.available[position], books.blocked[position])
            what = "what is available and blocked"
            require_equal(shown.get(position, (ZERO, ZERO)), own, Promise.CONSERVATION, position, what)
