"""Reads of the forecast, scoped to the actor."""

from django.db.models import Max, QuerySet

from desk.models import Forecast, Need, Prediction
from portal import queries as portal_queries
from portal.actors import Actor
from portal.clock import Clock
from portal.models import Event, Job
from settlement.cycles.services import dry_runs

FORECAST, TRIAL = "forecast", "trial"
LONGEST_CHAIN = 30
THEIR_REASONS = ("CLAC", "CMON", "PRCY")


def last_event() -> int:
    return Event.objects.aggregate(last=Max("id", default=0))["last"]


def forecast(clock: Clock) -> Forecast | None:
    """Unless its night has already run."""
    return Forecast.objects.filter(business_date=dry_runs.next_cycle(clock, night=True).business_date).first()


def is_current(found: Forecast | None) -> bool:
    return found is not None and found.last_event == last_event()


def forecast_under_way(actor: Actor) -> Job | None:
    return portal_queries.jobs(actor).filter(kind=FORECAST, state__in=Job.UNFINISHED).first()


def predictions(actor: Actor, clock: Clock) -> QuerySet[Prediction]:
    rows = actor.scope(Prediction.objects.select_related("instruction__transaction"))
    return rows if forecast(clock) else rows.none()


def needs(actor: Actor, clock: Clock) -> QuerySet[Need]:
    rows = actor.scope(Need.objects.select_related("account__organisation"), "account__organisation_id")
    return rows if forecast(clock) else rows.none()


def chain(actor: Actor, clock: Clock, first: Prediction) -> list[Prediction]:
    """From a fail back to its cause. It ends at the first instruction that the actor may not see."""
    visible, found = predictions(actor, clock), {first.pk: first}
    cause = first.cause_id
    while cause and cause not in found and len(found) < LONGEST_CHAIN and (step := visible.filter(pk=cause).first()):
        found[step.pk], cause = step, step.cause_id
    return list(found.values())
