"""What can be decided without weighing anything: the hopeless, the safe, and which of the rest interact."""

from collections.abc import Iterator

import numpy as np

from settlement.cycles.rules.programme import Indexes, Mask, Programme, marked


def possible(p: Programme) -> Mask:
    """All but the columns that would not fit even if every credit that can come did."""
    alive = np.ones(p.size, bool)
    most = p.room - p.debited_by(p.debit < 0)
    entries = np.flatnonzero(p.debit > most[p.row])
    while len(entries):
        hopeless = np.unique(p.column[entries])
        alive[hopeless] = False
        lost = p.in_columns(hopeless)
        lost = lost[p.debit[lost] < 0]
        np.add.at(most, p.row[lost], p.debit[lost])
        entries = p.in_rows(np.unique(p.row[lost]))
        entries = entries[alive[p.column[entries]] & (p.debit[entries] > most[p.row[entries]])]
    return alive


def safe(p: Programme, alive: Mask) -> Mask:
    """The columns that debit only rows which cover every claim on them. Settling them can only help."""
    debits = alive[p.column] & (p.debit > 0)
    spare = p.room - p.debited_by(debits)
    doubts = np.bincount(p.column[debits & (spare[p.row] < 0)], minlength=p.size)
    found = np.flatnonzero(alive & (doubts == 0))
    while len(found):
        credits = p.in_columns(found)
        credits = credits[(p.debit[credits] < 0) & (spare[p.row[credits]] < 0)]
        np.subtract.at(spare, p.row[credits], p.debit[credits])
        rows = np.unique(p.row[credits])
        relieved = p.in_rows(rows[spare[rows] >= 0])
        columns = p.column[relieved[debits[relieved]]]
        np.subtract.at(doubts, columns, 1)
        found = np.unique(columns[doubts[columns] == 0])
    return alive & (doubts == 0)


def parts(p: Programme, wanted: Indexes) -> Iterator[Indexes]:
    """Sets of columns that share no row with any other: those that hold a wanted column, in its order."""
    label = np.arange(p.size)
    while True:
        lowest = np.full(len(p.room), p.size)
        np.minimum.at(lowest, p.row, label[p.column])
        merged = label.copy()
        np.minimum.at(merged, label[p.column], lowest[p.row])
        while ((further := merged[merged]) != merged).any():
            merged = further
        if (merged == label).all():
            break
        label = merged
    columns = np.flatnonzero(marked(label[wanted], p.size)[label])
    columns = columns[np.argsort(label[columns], kind="stable")]
    labels = label[columns]
    for part in dict.fromkeys(label[wanted].tolist()):
        yield columns[np.searchsorted(labels, part) : np.searchsorted(labels, part, side="right")]
