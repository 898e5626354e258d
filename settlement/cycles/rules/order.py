"""Who goes first: in a queue of deliveries, and when cash is short."""

from collections.abc import Callable
from datetime import date
from typing import Any

from settlement.cycles.rules.book import Transfer

STRICT = "date_strict"


def lowest_first(reference: str) -> str:
    """References that are numbers compare as numbers."""
    return reference.zfill(16) if reference.isdigit() else reference


def queue_order(sequence: str, late_until: date) -> Callable[[Transfer], tuple[Any, ...]]:
    """The sort key of one account's deliveries in one security."""
    if sequence == "reference":
        return lambda t: (-t.priority, t.due > late_until, lowest_first(t.reference), -t.quantity, t.id)
    if sequence == "nominal":
        return lambda t: (-t.priority, -t.quantity, t.due, lowest_first(t.reference), t.id)
    return lambda t: (-t.priority, t.due, -t.quantity, lowest_first(t.reference), t.id)


def rank(transfer: Transfer, sequence: str) -> tuple[int, date]:
    """A delivery that cannot settle reserves its quantity against all that have a later rank."""
    return -transfer.priority, transfer.due if sequence == STRICT else date.min


def cash_order(transfer: Transfer) -> tuple[Any, ...]:
    return -transfer.receipt_priority, -transfer.amount, lowest_first(transfer.receipt_reference), transfer.id
