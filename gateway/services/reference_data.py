"""Loading a publisher's file into the static data, a part at a time."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from formats.faults import Fault
from formats.reference_data.records import RATE, SECURITY, VENUE, Record
from gateway.services import merging
from portal.actors import Actor, Permission
from portal.models.fields import StaticData
from portal.services import jobs
from settlement.accounts.models import ExchangeRate, Security, Venue

MODELS: dict[str, type[StaticData]] = {RATE: ExchangeRate, VENUE: Venue, SECURITY: Security}
PART, MOST_FAULTS = 2000, 1000
REFUSED = "refused"


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    faults: list[Fault] = field(default_factory=list)
    """The first of them."""

    def __str__(self) -> str:
        verbs = (merging.CREATED, merging.CHANGED, merging.UNCHANGED, merging.PASSED_OVER, REFUSED)
        return ", ".join(f"{self.counts[verb]:,} {verb}" for verb in verbs if self.counts[verb]) or "no records"

    def refuse(self, *faults: Fault) -> None:
        self.counts[REFUSED] += 1
        self.faults += faults[: MOST_FAULTS - len(self.faults)]


def load(*, actor: Actor, records: Iterable[Record | Fault], tally: Tally, known_only: bool = False) -> None:
    """Each part is a transaction. Loading a file again changes nothing, so an interrupted load is just repeated."""
    actor.require(Permission.OPERATE)
    sound = _sound(records, tally)
    while part := list(islice(sound, PART)):
        for kind, model in MODELS.items():
            first: dict[tuple[object, ...], Record] = {}
            for record in (record for record in part if record.kind == kind):
                first.setdefault(tuple(record.values[name] for name in model.KEY), record)
            if first:
                _merge(actor, model, list(first.values()), tally, known_only and kind != RATE)
        jobs.report_progress(f"{tally.counts.total():,} records")


def _sound(records: Iterable[Record | Fault], tally: Tally) -> Iterator[Record]:
    for record in records:
        if isinstance(record, Fault):
            tally.refuse(record)
        else:
            yield record


def _merge(actor: Actor, model: type[StaticData], records: list[Record], tally: Tally, known_only: bool) -> None:
    drafts = [merging.Draft(record.values, None if known_only else record.if_new) for record in records]
    for record, result in zip(records, merging.merge(actor=actor, model=model, drafts=drafts), strict=True):
        if isinstance(result, list):
            tally.refuse(*(Fault(record.line, problem.field, problem.detail, problem.code) for problem in result))
        else:
            tally.counts[result.verb] += 1
