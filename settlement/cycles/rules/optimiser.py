"""The best choice that can be found for a programme, within a given effort."""

from collections.abc import Iterator

import numpy as np

from settlement.cycles.rules import greedy, presolve
from settlement.cycles.rules.book import Watcher
from settlement.cycles.rules.programme import Indexes, Mask, Programme
from settlement.cycles.rules.solver import Solver

# The solver's time grows much faster than its programme, so it is given this much at a time.
NEIGHBOURHOOD, FAILS_AT_A_TIME = 600, 150
LARGEST_BOUNDED = 200_000


def optimise(p: Programme, alive: Mask, safe: Mask, solver: Solver, watch: Watcher) -> Mask:
    """Only what is possible and not safe has to be weighed."""
    chosen = safe.copy()
    if len(contested := np.flatnonzero(alive & ~chosen)):
        rest = p.part(contested, chosen, p.slack(chosen))
        chosen[contested] = _search(rest, greedy.mend(rest, np.ones(rest.size, bool)), solver, watch)
    return chosen


def _search(p: Programme, chosen: Mask, solver: Solver, watch: Watcher) -> Mask:
    """Lets the solver reconsider one neighbourhood after another, the most important fails first."""
    fails, slack = p.by_preference(np.flatnonzero(~chosen & (p.value > 0))), p.slack(chosen)
    if not len(fails):
        return chosen
    for columns in _neighbourhoods(p, fails):
        if solver.spent:
            break
        watch("Optimising", solver.effort.choices - solver.choices_left, solver.effort.choices)
        better = solver.improve(p.part(columns, chosen, slack), chosen[columns])
        change = better.astype(np.int64) - chosen[columns]
        entries = p.in_columns(columns)
        np.subtract.at(slack, p.row[entries], p.debit[entries] * change[p.owners(columns)])
        chosen[columns] = better
    return greedy.fill(p, chosen)


def _neighbourhoods(p: Programme, fails: Indexes) -> Iterator[Indexes]:
    """A small independent part whole; of a large one, some fails at a time with what lies around them."""
    place = np.full(p.size, len(fails))
    place[fails] = np.arange(len(fails))
    plans: list[tuple[int, Indexes, bool]] = []
    for part in presolve.parts(p, fails):
        own = np.sort(place[part][place[part] < len(fails)])
        if len(part) <= NEIGHBOURHOOD:
            plans.append((own[0], part, True))
        else:
            plans += [(own[i], fails[own[i : i + FAILS_AT_A_TIME]], False) for i in range(0, len(own), FAILS_AT_A_TIME)]
    for _, columns, whole in sorted(plans, key=lambda plan: plan[0]):
        yield columns if whole else _around(p, columns)


def _around(p: Programme, fails: Indexes) -> Indexes:
    """The fewer columns share a row, the more each of them matters to the others."""
    distance = np.full(p.size, np.inf)
    distance[fails], near = 0, fails
    for _ in range(2):
        entries = p.in_columns(near)
        rows = np.full(len(p.room), np.inf)
        np.minimum.at(rows, p.row[entries], distance[p.column[entries]] + p.widths[p.row[entries]])
        reached = np.flatnonzero(rows < np.inf)
        entries = p.in_rows(reached[np.argsort(rows[reached], kind="stable")[: 2 * NEIGHBOURHOOD]])
        np.minimum.at(distance, p.column[entries], rows[p.row[entries]])
        near = np.flatnonzero(distance < np.inf)
        near = np.sort(near[np.argsort(distance[near], kind="stable")[:NEIGHBOURHOOD]])
    return near


def headroom(p: Programme, alive: Mask, chosen: Mask, solver: Solver) -> float | None:
    """At most this much more value could settle. None if finding out would take too long."""
    if not (alive & ~chosen).any():
        return 0.0
    if p.size > LARGEST_BOUNDED or solver.remarks or not solver.effort.choices:
        return None
    most = solver.most_value(p.part(np.flatnonzero(alive), np.zeros(p.size, bool), p.room))
    return None if most is None else max(most - float(p.value[chosen].sum()), 0.0)
