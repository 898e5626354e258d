"""Custody's writers take turns: each holds the booker's lock, since nearly all of them may debit a participant."""

from portal import locks
from portal.clock import Clock, hold_the_day, read_clock


def take_turn() -> Clock:
    """The business date and phase cannot move while the booker's lock is held."""
    locks.take(locks.Lock.BOOKER)
    return read_clock()


def take_turn_to_book() -> Clock:
    locks.take(locks.Lock.BOOKER)
    return hold_the_day()


def stop_entry() -> None:
    """Waits for entry and maintenance, and keeps them out, so that no trade matches or changes unseen."""
    locks.take(locks.Lock.DAY)
