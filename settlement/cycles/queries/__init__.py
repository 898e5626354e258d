"""Reads of cycles and of the day's timetable, scoped to the actor."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db.models import QuerySet

from portal.actors import Actor, Permission
from portal.clock import Clock, Occurrence
from portal.models import Job
from portal.refusals import Refusal
from portal.services import jobs
from settlement.cycles.models import Cycle

DRY_RUN = "dry_run"
FURTHEST = timedelta(days=3653)
STATES = {
    "done": "Done",
    "running": "Running",
    "failed": "Delayed",
    "overdue": "Due",
    "coming": "To come",
    "skipped": "Not run",
}


@dataclass(frozen=True)
class StepState:
    occurrence: Occurrence
    state: str
    result: dict[str, Any] | None = None
    progress: jobs.Progress | None = None
    """Both are about the whole market, so only the operator gets them."""


def cycles(actor: Actor) -> QuerySet[Cycle]:
    actor.require(Permission.OPERATE)
    return Cycle.objects.all()


def dry_runs(actor: Actor) -> QuerySet[Job]:
    actor.require(Permission.OPERATE)
    return Job.objects.filter(kind=DRY_RUN)


def cycle_of(dry_run: Job) -> Cycle:
    """The account of a finished dry run. It has no row."""
    found = dry_run.result or {}
    return Cycle(**{f.name: f.to_python(found[f.name]) for f in Cycle._meta.concrete_fields if f.name in found})


def business_day(actor: Actor, clock: Clock, day: date) -> list[StepState]:
    if abs(day - clock.business_date) > FURTHEST or not clock.calendar.is_business_day(day):
        raise Refusal.invalid("date", f"{day.isoformat()} is not a business day within ten years of today.")
    timetable = clock.timetable(day)
    by_key = Job.objects.in_bulk([occurrence.key for occurrence in timetable], field_name="key")
    steps = []
    for occurrence in timetable:
        job = by_key.get(occurrence.key)
        state = _state(occurrence, job, clock)
        figures = (job.result, jobs.progress_of(job)) if job and actor.is_operator else ()
        steps.append(StepState(occurrence, state, *figures))
    return steps


def _state(occurrence: Occurrence, job: Job | None, clock: Clock) -> str:
    if job and job.state != Job.State.QUEUED:
        return "skipped" if job.state == Job.State.DONE and not job.attempts else job.state
    if occurrence.business_date < clock.business_date:
        return "skipped"
    return "overdue" if occurrence.due <= clock.now else "coming"
