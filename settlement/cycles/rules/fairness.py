"""No delivery loses its place to later ones in its queue, unless other settlements depend on those."""

from collections.abc import Iterable
from functools import cache, partial

import numpy as np

from settlement.cycles.rules import greedy
from settlement.cycles.rules.formulation import Formulation
from settlement.cycles.rules.programme import Mask, marked


class Queue:
    """The columns of one queue in order, and all that they debit."""

    def __init__(self, formulation: Formulation, source: int) -> None:
        p, self.columns = formulation.programme, np.array(list(formulation.queue(source)), np.intp)
        entries = p.in_columns(self.columns)
        debits = p.debit[entries] > 0
        self.places, self.rows = p.owners(self.columns)[debits], p.row[entries[debits]]
        self.debits = p.debit[entries[debits]]


class Places:
    """A valid choice, changed one exchange at a time."""

    def __init__(self, formulation: Formulation, chosen: Mask) -> None:
        self.formulation, self.programme = formulation, formulation.programme
        self.chosen = chosen.copy()
        # An open gate that nothing goes through would pass for a settlement that depends on others.
        self.chosen[formulation.without_reservations.size :] = False
        self.chosen[[gate for column, gates in formulation.gates.items() if chosen[column] for gate in gates]] = True
        self.slack = self.programme.slack(self.chosen)
        self.entries_of = cache(self.programme.entries_of)

    def _exchange(self, column: int, later: Iterable[int]) -> bool:
        """Settles a column in place of as few of the later ones as it takes, or changes nothing."""
        entering = [column, *(gate for gate in self.formulation.gates.get(column, ()) if not self.chosen[gate])]
        slack: dict[int, int] = {}
        for row, debit in (entry for new in entering for entry in self.entries_of(new)):
            slack[row] = slack.get(row, self.slack[row]) - debit
        overdrawn, leaving = {row for row, left in slack.items() if left < 0}, []
        for other in later:
            if not overdrawn:
                break
            entries = self.entries_of(other)
            after = {row: slack.get(row, self.slack[row]) + debit for row, debit in entries}
            helps = any(debit > 0 and row in overdrawn for row, debit in entries)
            if helps and not any(debit < 0 and after[row] < 0 for row, debit in entries):
                slack |= after
                overdrawn = {row for row in overdrawn if slack[row] < 0}
                leaving.append(other)
        if overdrawn:
            return False
        self.chosen[entering], self.chosen[leaving] = True, False
        self.slack[list(slack)] = list(slack.values())
        return True

    def _enough_behind(self, queue: Queue, place: int) -> bool:
        """Whether the later ones took all that it lacks. Mostly it lacks cash, and they did not."""
        for row, debit in self.programme.entries_of(queue.columns[place]):
            if (lacking := debit - self.slack[row]) > 0:
                claims = (queue.rows == row) & (queue.places > place)
                if queue.debits[claims][self.chosen[queue.columns[queue.places[claims]]]].sum() < lacking:
                    return False
        return True

    def restore(self, queue: Queue, alive: Mask, alone: Mask) -> bool:
        """Gives each pending delivery the place of the last that can yield it. Says whether any did."""
        changed = False
        for place, column in enumerate(queue.columns.tolist()):
            if alive[column] and not self.chosen[column] and self._enough_behind(queue, place):
                behind = queue.columns[:place:-1]
                later = behind[self.chosen[behind] & alone[behind]].tolist()
                # Small ones that yield first can use up what a larger one would need in order to.
                largest_first = sorted(later, key=self.programme.value.__getitem__, reverse=True)
                changed |= bool(later) and (self._exchange(column, later) or self._exchange(column, largest_first))
        return changed


def restore_places(formulation: Formulation, alive: Mask, chosen: Mask) -> Mask:
    """It ends, because each exchange moves one queue forward and takes nothing from any other."""
    p, source, column_of = formulation.programme, formulation.source, formulation.column_of
    alone = np.bincount(column_of, minlength=p.size) == 1
    queue = cache(partial(Queue, formulation))
    while True:
        has_settled = marked(source[(chosen & alone)[column_of]], len(p.room))
        doubtful = np.unique(source[(alive & ~chosen)[column_of] & has_settled[source]]).tolist()
        if not doubtful:
            return chosen
        places = Places(formulation, chosen)
        if not sum(places.restore(queue(row), alive, alone) for row in doubtful):
            return chosen
        chosen = greedy.fill(p, places.chosen)
