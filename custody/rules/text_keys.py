"""Booking text keys: the number and the words that a compensation's cash booking carries."""

from typing import NamedTuple

PRICE = "transaction price"
ORIGINAL, CANCELLATION, CORRECTION = "", "cancellation", "correction"
RUNS = (ORIGINAL, CANCELLATION, CORRECTION)
MARKETS = ("OTC", "SE", "CCP cash market")


class Family(NamedTuple):
    words: str
    first_key: int
    markets: int
    """How many keys each run has."""


FAMILIES = {
    "dividends": Family("compensation dividends", 412, 4),
    "redemptions": Family("compensation redemptions", 514, 4),
    "partial redemption": Family("compensation partial redemption", 617, 4),
    PRICE: Family("transaction price transformation", 629, 2),
}


def booking_text(family: str, origin: str, run: str) -> str:
    """Such as `412 compensation dividends OTC`, for a trade of this origin."""
    words, first_key, markets = FAMILIES[family]
    market = min({"exchange": 1, "clearing": 2}.get(origin, 0), markets - 1)
    return f"{first_key + markets * RUNS.index(run) + market} {words} {MARKETS[market]} {run}".strip()
