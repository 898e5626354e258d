"""Sharing each holding among the options."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from formats.figures import ZERO


class Share(NamedTuple):
    account: int
    option: int
    quantity: Decimal
    election: int | None = None


def allocate(holdings: Mapping[int, Decimal], elected: Iterable[Share], default: int) -> list[Share]:
    """Elections in the order in which they came, as far as the holding goes, and the rest by default."""
    left, shares = dict(holdings), []
    for share in elected:
        if (quantity := min(share.quantity, left.get(share.account, ZERO))) > 0:
            left[share.account] -= quantity
            shares.append(share._replace(quantity=quantity))
    return shares + [Share(account, default, quantity) for account, quantity in left.items() if quantity > 0]
