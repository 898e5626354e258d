"""Which settlements owe nothing to netting. This informs the cycle's account, and decides nothing."""

from collections import defaultdict
from heapq import heappop, heappush

import numpy as np

from settlement.cycles.rules.programme import Mask, Programme


def one_by_one(p: Programme, chosen: Mask, safe: Mask) -> Mask:
    """Those of the chosen that are covered in turn, each by what is there before it settles."""
    left, covered = p.slack(safe).tolist(), safe.copy()
    starts, rows = p.column_starts.data, np.ascontiguousarray(p.row).data
    debits = p.debit.tolist() if p.debit.dtype == object else np.ascontiguousarray(p.debit).data
    waiting: dict[int, list[tuple[int, int]]] = defaultdict(list)
    credited: list[int] = []

    def attempt(column: int) -> None:
        entries = range(starts[column], starts[column + 1])
        for entry in entries:
            if debits[entry] > left[rows[entry]]:
                heappush(waiting[rows[entry]], (debits[entry], column))
                return
        covered[column] = True
        for entry in entries:
            left[row := rows[entry]] -= debits[entry]
            if debits[entry] < 0 and row in waiting:
                credited.append(row)

    for column in np.flatnonzero(chosen & ~safe).tolist():
        attempt(column)
    while credited:
        queue = waiting[row := credited.pop()]
        while queue and queue[0][0] <= left[row]:
            attempt(heappop(queue)[1])
    return covered
