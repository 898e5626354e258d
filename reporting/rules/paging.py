"""Cutting a statement into pages that fit a message."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

Row = TypeVar("Row")
FULL_ENOUGH = 0.85


def pages(rows: Iterable[Row], write: Callable[[Sequence[Row], int, bool], str], limit: int) -> Iterator[str]:
    """`write` makes a page from its rows, its number and whether it is the last. There is always a page.

    A page is measured whole, since its rows may share headings. Rows are much alike, so the count
    that suited one page is the first guess for the next, and most pages are written once.
    """
    source, number, count = iter(rows), 1, 16
    waiting: list[Row] = []
    shrunk = False
    while True:
        waiting += islice(source, max(count + 1 - len(waiting), 0))
        taken, last = min(count, len(waiting)), len(waiting) <= count
        text = write(waiting[:taken], number, last)
        if len(text) > limit:
            if taken <= 1:
                raise ValueError(f"One line of the statement is longer than a message's {limit:,} characters.")
            count, shrunk = max(taken * limit // len(text), 1), True
        elif not last and not shrunk and len(text) < FULL_ENOUGH * limit:
            count = max(int(0.95 * taken * limit / len(text)), taken + 1)
        else:
            yield text
            if last:
                return
            del waiting[:taken]
            number, shrunk = number + 1, False
