"""The quantities in which a security can settle."""

from decimal import Decimal
from typing import NamedTuple

from formats.figures import WIDE, ZERO, round_amount


class Lot(NamedTuple):
    minimum: Decimal
    multiple: Decimal

    def allows(self, quantity: Decimal) -> bool:
        return quantity >= self.minimum and not quantity % self.multiple


def largest_part(*, remaining: Decimal, available: Decimal, lot: Lot) -> Decimal:
    """The largest part that can settle now, or zero."""
    # What is left behind must itself be a quantity that can settle.
    part = min(available, remaining - lot.minimum) // lot.multiple * lot.multiple
    return part if part >= lot.minimum else ZERO


def cash_for(part: Decimal, *, quantity: Decimal, amount: Decimal, currency: str) -> Decimal:
    """A part's share of the original amount."""
    return round_amount(WIDE.divide(WIDE.multiply(amount, part), quantity), currency) if currency else ZERO
