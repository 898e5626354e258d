"""Telling a new confirmation from one that repeats what has been booked."""

from collections.abc import Iterable
from decimal import Decimal

from formats.figures import ZERO


def settled_before(
    *, whole: Decimal, quantity: Decimal, previously: Decimal | None, remaining: Decimal | None
) -> Decimal | None:
    """Where a part lies within the whole, as far as its confirmation tells."""
    if previously is not None:
        return previously
    if remaining is not None:
        return whole - remaining - quantity
    return ZERO if quantity == whole else None


def overlaps(start: Decimal | None, quantity: Decimal, booked: Iterable[tuple[Decimal | None, Decimal]]) -> bool:
    """Parts may come in any order, but no two can cover the same stretch of the whole."""
    return start is not None and any(
        other is not None and other < start + quantity and start < other + size for other, size in booked
    )
