"""The decisions: given a book, what settles and why the rest does not."""

from settlement.cycles.rules.book import Book, Decision
from settlement.cycles.rules.gross import Attempt


def in_real_time(book: Book) -> Decision:
    attempt = Attempt(book)
    attempt.settle_gross()
    return attempt.decision()


def in_a_cycle(book: Book) -> Decision:
    """The night cycle, and each window by day: whole transactions first, and then parts."""
    attempt = Attempt(book)
    attempt.settle_gross()
    attempt.settle_parts()
    return attempt.decision()
