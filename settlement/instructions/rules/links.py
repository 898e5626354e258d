"""The order that AFTE and BEFO links impose."""

from collections import defaultdict
from collections.abc import Iterable


class Precedence:
    """One organisation's references, each with those that must not settle after it."""

    def __init__(self, links: Iterable[tuple[str, str, str]] = ()) -> None:
        self.needs: dict[str, set[str]] = defaultdict(set)
        self.needed: set[str] = set()
        for link in links:
            self.add(*link)

    @staticmethod
    def _edge(holder: str, position: str, target: str) -> tuple[str, str] | None:
        """(dependant, what it needs)."""
        return {"AFTE": (holder, target), "BEFO": (target, holder)}.get(position)

    def add(self, holder: str, position: str, target: str) -> None:
        if edge := self._edge(holder, position, target):
            self.needs[edge[0]].add(edge[1])
            self.needed.add(edge[1])

    def remove(self, holder: str, position: str, target: str) -> None:
        if edge := self._edge(holder, position, target):
            self.needs[edge[0]].discard(edge[1])

    def closes_loop(self, holder: str, position: str, target: str) -> bool:
        edge = self._edge(holder, position, target)
        if edge is None or edge[0] not in self.needed:
            return False
        dependant, first = edge
        seen, frontier = {first}, [first]
        while frontier:
            further = self.needs.get(frontier.pop(), set()) - seen
            seen |= further
            frontier += further
        return dependant in seen
