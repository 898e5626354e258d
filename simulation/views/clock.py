"""The simulation clock in the top bar."""

from datetime import datetime, time

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from portal import queries
from portal.clock import Clock
from portal.models import Job
from portal.refusals import Refusal
from portal.views.frame import actor_of
from simulation.services import clock as simulated

MORNING = time(9)


def next_morning(clock: Clock) -> datetime:
    """09:00 on the next business day, by when its night cycle has run."""
    day = clock.business_date if clock.today < clock.business_date else clock.calendar.add(clock.business_date, 1)
    return timezone.make_aware(datetime.combine(day, MORNING))


def clock_widget(request: HttpRequest, clock: Clock) -> str:
    if not clock.simulated:
        return ""
    actor = actor_of(request)
    moving = queries.jobs(actor).filter(kind=simulated.ADVANCE, state__in=Job.UNFINISHED).first()
    context = {"clock": clock, "may_advance": simulated.may_advance(actor), "job": moving}
    return render_to_string("simulation/clock.html", {**context, "morning": next_morning(clock)})


@require_POST
def advance(request: HttpRequest, by: str) -> HttpResponse:
    clock = simulated.require_simulation()
    to = max(clock.next_step.due, clock.now) if by == "step" else next_morning(clock)
    job = simulated.advance(actor=actor_of(request), to=to)
    return render(request, "simulation/clock.html", {"clock": clock, "job": job})


def advancing(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(queries.jobs(actor_of(request)), pk=pk, kind=simulated.ADVANCE)
    if job.state == Job.State.FAILED:
        raise Refusal(**job.result)
    clock = simulated.require_simulation()
    if not job.finished:
        return render(request, "simulation/clock.html", {"clock": clock, "job": job})
    return trigger_client_event(HttpResponse(clock_widget(request, clock)), "changed", after="settle")
