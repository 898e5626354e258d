"""Reads of guided runs, scoped to the actor."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from django.db.models import QuerySet

from portal.actors import Actor
from portal.clock import Clock
from simulation.guided.catalogue import focus_of
from simulation.guided.script import Scenario
from simulation.models import Run


def runs(actor: Actor) -> QuerySet[Run]:
    return actor.scope(Run.objects.select_related("organisation", "account"))


def latest_runs(actor: Actor) -> dict[str, Run]:
    """The organisation's last loaded run of each scenario."""
    own = runs(actor).filter(organisation=actor.organisation_id).exclude(steps=[])
    return {run.scenario: run for run in own.order_by("scenario", "-starts_on", "-id").distinct("scenario")}


class KeyDate(NamedTuple):
    what: str
    run: Run


class FocusDay(NamedTuple):
    date: date
    is_business_day: bool
    focus: type[Scenario] | None
    key_dates: list[KeyDate]

    @property
    def taken(self) -> bool:
        """Whether a run of the day's own scenario starts on it."""
        key = self.focus and self.focus.key
        return any((run.scenario, run.starts_on) == (key, self.date) for _, run in self.key_dates)


def focus_days(actor: Actor, days: list[date], clock: Clock) -> list[FocusDay]:
    """The programme, with the dates of the runs that the actor may see."""
    dates = defaultdict(list)
    shown = runs(actor).filter(starts_on__lte=days[-1]).exclude(state__in=[Run.State.STOPPED, Run.State.FAILED])
    for run in shown.exclude(ended_at__date__lt=days[0]).defer("steps", "facts").order_by("id"):
        dates[run.starts_on].append(KeyDate("Registered" if run.state == Run.State.REGISTERED else "Loaded", run))
        for what, day in run.dates:
            dates[day].append(KeyDate(what, run))
    calendar = clock.calendar
    return [FocusDay(day, calendar.is_business_day(day), focus_of(day, calendar), dates[day]) for day in days]
