"""The lock on everything between two accounts."""

from collections.abc import Iterable

from portal import locks

# Enough to let banks work side by side, and few enough that any batch can hold them all.
BUCKETS = 61


def lock_pairs(pairs: Iterable[tuple[int, int]]) -> None:
    """Both legs of a trade, and every near miss, name the same two accounts and so meet at one lock."""
    locks.take_each(locks.Lock.PAIR, {(min(pair) * 31 + max(pair)) % BUCKETS for pair in pairs})
