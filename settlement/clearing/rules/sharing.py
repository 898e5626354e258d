"""Sharing an amount of euros in proportion, to the cent."""

from collections.abc import Mapping
from decimal import Decimal


def share_out(amount: Decimal, weights: Mapping[int, Decimal]) -> dict[int, Decimal]:
    """The shares add up exactly: the cents left by rounding down go to the largest remainders, then the lowest keys."""
    cents, parts = int(abs(amount) * 100), {key: int(weight * 100) for key, weight in weights.items()}
    whole = sum(parts.values()) or 1
    shares = {key: divmod(cents * part, whole) for key, part in parts.items()}
    left = cents - sum(share for share, _ in shares.values())
    lucky = set(sorted(shares, key=lambda key: (-shares[key][1], key))[:left])
    sign = -1 if amount < 0 else 1
    return {key: Decimal(sign * (share + (key in lucky))).scaleb(-2) for key, (share, _) in shares.items()}
