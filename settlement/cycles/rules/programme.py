"""A book as a 0-1 programme: choose columns so that no row is debited by more than its room.

A row is a balance, a link or a reservation. In a whole book no room is negative, so choosing nothing is valid.
Debits and rooms are whole numbers, and everything that decides whether a choice fits is exact.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
Indexes = NDArray[np.intp]
Floats = NDArray[np.float64]
Exact = NDArray[Any]
"""64-bit integers where every sum has room in them, else Python's own."""


def sum_by(groups: Indexes, figures: Exact, size: int) -> Exact:
    sums = np.zeros(size, figures.dtype)
    np.add.at(sums, groups, figures)
    return sums


def marked(indexes: Indexes, size: int) -> Mask:
    mask = np.zeros(size, bool)
    mask[indexes] = True
    return mask


def firsts(groups: Indexes) -> Mask:
    """Where each run of equal numbers begins."""
    return np.diff(groups, prepend=-1) != 0


def running_sums(groups: Indexes, figures: Exact) -> Exact:
    """Cumulative sums that start again with each run. An overflow in the total cancels out."""
    total, begins = np.cumsum(figures), firsts(groups)
    return total - (total - figures)[begins][np.cumsum(begins) - 1]


def _spans(starts: Indexes, wanted: Indexes) -> Indexes:
    lengths = starts[wanted + 1] - starts[wanted]
    return np.arange(lengths.sum()) + np.repeat(starts[wanted] - np.cumsum(lengths) + lengths, lengths)


@dataclass(frozen=True, eq=False)
class Programme:
    column: Indexes
    row: Indexes
    debit: Exact
    """The entries of a sparse matrix, ordered by column. A credit is a negative debit."""
    room: Exact
    value: Floats
    grade: Indexes
    """For each column. Any value at a lower grade is preferred to all the value at higher ones."""

    @property
    def size(self) -> int:
        return len(self.value)

    @cached_property
    def column_starts(self) -> Indexes:
        return np.concatenate([[0], np.cumsum(np.bincount(self.column, minlength=self.size))])

    @cached_property
    def _by_row(self) -> tuple[Indexes, Indexes]:
        return np.argsort(self.row, kind="stable"), np.concatenate([[0], np.cumsum(self.widths)])

    def in_columns(self, columns: Indexes) -> Indexes:
        """The places of these columns' entries."""
        return _spans(self.column_starts, columns)

    def in_rows(self, rows: Indexes) -> Indexes:
        order, starts = self._by_row
        return order[_spans(starts, rows)]

    def owners(self, columns: Indexes) -> Indexes:
        """For each entry that `in_columns` gives, the place of its column among `columns`."""
        return np.repeat(np.arange(len(columns)), self.column_starts[columns + 1] - self.column_starts[columns])

    @cached_property
    def widths(self) -> Indexes:
        """How many columns touch each row."""
        return np.bincount(self.row, minlength=len(self.room))

    def by_preference(self, columns: Indexes) -> Indexes:
        return columns[np.lexsort((-self.value[columns], self.grade[columns]))]

    def entries_of(self, column: int) -> list[tuple[int, int]]:
        """Its rows and debits, for work on one column at a time."""
        span = slice(self.column_starts[column], self.column_starts[column + 1])
        return list(zip(self.row[span].tolist(), self.debit[span].tolist(), strict=True))

    def debited_by(self, entries: Indexes | Mask) -> Exact:
        return sum_by(self.row[entries], self.debit[entries], len(self.room))

    def slack(self, chosen: Mask) -> Exact:
        """What is left in each row."""
        return self.room - self.debited_by(chosen[self.column])

    def allows(self, chosen: Mask) -> bool:
        return bool((self.slack(chosen) >= 0).all())

    def gains(self, before: Mask, after: Mask) -> bool:
        """Whether `after` is preferred: the first grade at which the values differ decides."""
        changed = np.flatnonzero(before != after)
        change = np.bincount(self.grade[changed], np.where(after[changed], 1, -1) * self.value[changed])
        telling = change[np.abs(change) > 1e-12 * self.value[changed].sum()]
        return bool(len(telling) and telling[0] > 0)

    def part(self, columns: Indexes, chosen: Mask, slack: Exact) -> "Programme":
        """The choice among these columns alone, while all others stay as they are. Rows that cannot bind go.

        A room is negative where the others live on these columns' credits.
        """
        entries, column = self.in_columns(columns), self.owners(columns)
        rows, row = np.unique(self.row[entries], return_inverse=True)
        debit = self.debit[entries]
        room = slack[rows] + sum_by(row, debit * chosen[columns][column], len(rows))
        binds = sum_by(row, np.maximum(debit, 0), len(rows)) > room
        kept, renumbered = binds[row], np.cumsum(binds) - 1
        return Programme(
            column[kept], renumbered[row[kept]], debit[kept], room[binds], self.value[columns], self.grade[columns]
        )
