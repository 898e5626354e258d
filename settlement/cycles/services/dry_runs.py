"""What the next cycle would do with the books as they stand. It books nothing and takes no lock."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from django.db import connection, transaction
from django.forms import model_to_dict

from portal.actors import Actor, Permission
from portal.clock import Clock, Occurrence, read_clock
from portal.models import Job, Step
from portal.services import jobs, journal
from settlement.cycles.queries import DRY_RUN
from settlement.cycles.queries.accounting import Phases
from settlement.cycles.queries.reading import Reading
from settlement.cycles.services import cycles


def next_cycle(clock: Clock, *, night: bool) -> Occurrence:
    """The coming night cycle, or else the coming cycle of either kind."""
    coming = [*clock.remaining, *clock.timetable(clock.calendar.add(clock.business_date, 1))]
    return next(found for found in coming if found.step.kind in ([Step.NIGHT] if night else cycles.KINDS))


@transaction.atomic
def start(*, actor: Actor, night: bool = True) -> Job:
    actor.require(Permission.OPERATE)
    clock = read_clock()
    occurrence = next_cycle(clock, night=night)
    label = f"{occurrence.step.name}, {occurrence.business_date:%d %b %Y}"
    job = jobs.start(kind=DRY_RUN, title=f"Dry run: {label}", actor=actor, payload={"night": night})
    journal.record([journal.Entry("cycle.dry_run", "dry_run", job.pk, label, None)], actor=actor, clock=clock)
    return job


@contextmanager
def one_moment() -> Iterator[None]:
    """Every read within sees the books as they stood at the first, and PostgreSQL refuses any write."""
    outermost = not connection.in_atomic_block
    with transaction.atomic(), connection.cursor() as cursor:
        if outermost:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield


@jobs.in_several_transactions
@cycles.without_garbage_collection()
def run(job: Job) -> dict[str, Any]:
    phases = Phases()
    phases.enter("Reading")
    with one_moment():
        clock = read_clock()
        occurrence = next_cycle(clock, night=job.payload["night"])
        then = replace(clock, business_date=occurrence.business_date)
        reading = Reading.of_everything(then, matched_before=occurrence.due)
    decision = cycles.decide(reading, phases)
    return model_to_dict(cycles.describe(occurrence, clock, reading, decision, phases), exclude=["id"])
