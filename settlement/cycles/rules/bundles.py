"""Links as bundles: transfers that settle all or none, netted, and the bundles that must come first."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from settlement.cycles.rules.book import Position, Tie, Transfer


@dataclass(slots=True, eq=False)
class Bundle:
    transfers: Sequence[Transfer]
    debits: Mapping[Position, Decimal]
    """What it takes from each balance, net of what it brings."""
    after: Sequence["Bundle"] = ()
    stuck: bool = False
    """It needs something that cannot settle in this attempt."""
    settled: bool = False

    @classmethod
    def of(cls, transfers: Sequence[Transfer]) -> "Bundle":
        net: dict[Position, Decimal] = defaultdict(Decimal)
        for transfer in transfers:
            for position, change in transfer.effects():
                net[position] -= change
        return cls(transfers, {position: debit for position, debit in net.items() if debit > 0})

    @property
    def waits(self) -> bool:
        return self.stuck or any(not earlier.settled for earlier in self.after)


def circles(needs: Mapping[int, Sequence[int]]) -> Iterator[list[int]]:
    """The strongly connected components, each after those that it needs (Tarjan, without recursion)."""
    number: dict[int, int] = {}
    lowest: dict[int, int] = {}
    unfinished: list[int] = []
    for root in needs:
        path = [] if root in number else [(root, iter(needs[root]), len(unfinished))]
        while path:
            node, onward, depth = path[-1]
            if node not in number:
                number[node] = lowest[node] = len(number)
                unfinished.append(node)
            for other in onward:
                if other not in number:
                    path.append((other, iter(needs.get(other, ())), len(unfinished)))
                    break
                if other in lowest:
                    lowest[node] = min(lowest[node], number[other])
            else:
                path.pop()
                if lowest[node] < number[node]:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
                    continue
                yield unfinished[depth:]
                for member in unfinished[depth:]:
                    del lowest[member]
                del unfinished[depth:]


def bundle(transfers: Sequence[Transfer], ties: Sequence[Tie]) -> dict[int, Bundle]:
    """Each transfer's bundle, by its id. Those that need each other, however indirectly, share one."""
    by_id = {transfer.id: transfer for transfer in transfers}
    needs: dict[int, list[int]] = defaultdict(list)
    stuck = set()
    for tie in ties:
        if tie.transaction in by_id and tie.needs is not None and tie.needs in by_id:
            needs[tie.transaction].append(tie.needs)
        else:
            stuck.add(tie.transaction)

    bundles: dict[int, Bundle] = {}
    for members in circles(dict(needs)):
        together = Bundle.of([by_id[pk] for pk in sorted(members)])
        together.after = list({bundles[other] for pk in members for other in needs[pk] if other in bundles})
        together.stuck = not stuck.isdisjoint(members) or any(earlier.stuck for earlier in together.after)
        bundles.update(dict.fromkeys(members, together))
    for pk, transfer in by_id.items():
        if pk not in bundles:
            bundles[pk] = Bundle.of([transfer])
            bundles[pk].stuck = pk in stuck
    return bundles
