"""Guided simulation on screen: the scenarios, a run's page, and the guide that stays in sight on every other."""

from datetime import datetime
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from portal import queries as portal_queries
from portal.actors import Actor, Permission
from portal.clock import Clock
from portal.forms import DateField, FigureField
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.refusals import Refusal
from portal.views.frame import actor_of
from portal.views.journal import timeline
from simulation import queries
from simulation.filters import RunFilters
from simulation.guided.catalogue import SCENARIOS, next_focus_days
from simulation.models import Run
from simulation.services import clock as simulated
from simulation.services import runs

FOLLOWED, HIDDEN = "guided_run", "guided_run_hidden"
"""Session keys: the run that the guide shows, and the one whose guide the user has closed."""
TONES = {"registered": "", "running": "info", "passed": "good", "failed": "bad", "stopped": ""}


class StartForm(forms.Form):
    starts_on = DateField(required=False)


class AnswerForm(forms.Form):
    amount = FigureField(places=2, error_messages={"required": "Give the amount."})


def _read(form: forms.Form) -> dict[str, Any]:
    for name, errors in form.errors.items():
        raise Refusal.invalid(name, " ".join(map(str, errors)))
    return form.cleaned_data


def state_chip(run: Run) -> str:
    return cells.chip(run.get_state_display(), TONES[run.state])


class RunListing(Listing):
    name = "guided-runs"
    title = "Runs"
    noun = "run"
    introduction = "Each go at a guided scenario, and how far it came."
    when_empty = "No scenario has been started yet."
    filters = RunFilters
    columns = [
        Column("title", "Scenario", html=lambda run: cells.link(run.get_absolute_url(), run)),
        Column("organisation", "Bank", "organisation.code", operator_only=True),
        Column("state", "Status", "get_state_display", state_chip),
        Column("steps", "Steps passed", lambda run: f"{run.steps_passed} of {len(run.steps)}" if run.steps else ""),
        Column("starts_on", "First day", sort="starts_on"),
        Column("started_by", "Started by"),
        Column("detail", "Where it stands", html=lambda run: cells.clipped(run.detail)),
        Column("ended_at", "Ended", optional=True),
    ]

    def rows(self) -> QuerySet[Run]:
        return queries.runs(self.actor)

    def url(self, row: Any) -> str:
        return row.get_absolute_url()

    def links(self) -> list[Link]:
        return [Link("Scenarios", reverse("scenarios"), "graduation-cap", primary=True)]


def scenarios_page(request: HttpRequest) -> HttpResponse:
    actor, clock = actor_of(request), simulated.require_simulation()
    latest, focus_days = queries.latest_runs(actor), next_focus_days(clock.booking_date, clock.calendar)
    cards = [
        {"scenario": scenario, "run": run, "chip": run and state_chip(run), "focus_day": focus_days.get(key)}
        for key, scenario in SCENARIOS.items()
        for run in [latest.get(key)]
    ]
    context = {"cards": cards, "may_instruct": actor.may(Permission.INSTRUCT), "is_operator": actor.is_operator}
    return render(request, "simulation/scenarios.html", context)


def _clock_to(run: Run) -> datetime | None:
    step = None if run.finished else run.present_step
    return timezone.localtime(datetime.fromisoformat(step["clock_to"])) if step and step["clock_to"] else None


def _context(actor: Actor, run: Run, place: str) -> dict[str, Any]:
    clock_to = _clock_to(run)
    return {
        "run": run,
        "place": place,
        "step": run.present_step,
        "chip": state_chip(run),
        "tone": TONES[run.state],
        "clock_to": clock_to,
        "may_advance": clock_to and simulated.may_advance(actor),
        "may_instruct": actor.may(Permission.INSTRUCT),
        "may_stop": actor.may(Permission.INSTRUCT) or actor.is_operator,
    }


def _page_context(actor: Actor, run: Run) -> dict[str, Any]:
    events = portal_queries.events(actor).filter(subject_type="guided_run", subject_id=run.pk)
    four_eyes = run.organisation.four_eyes_entry or run.organisation.four_eyes_maintenance
    more = {"scenario": SCENARIOS[run.scenario], "lines": timeline(events.order_by("-id")), "four_eyes": four_eyes}
    return _context(actor, run, "page") | more


def _fragment(request: HttpRequest, actor: Actor, run: Run) -> HttpResponse:
    if request.GET.get("place") == "guide":
        return render(request, "simulation/guide.html", _context(actor, run, "guide"))
    return render(request, "simulation/run_body.html", _page_context(actor, run))


def run_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    run = get_object_or_404(queries.runs(actor), pk=pk)
    if "seen" in request.GET:
        # With nothing new nothing is swapped, so that the focus and a half-typed answer stay.
        return HttpResponse(status=204) if request.GET["seen"] == str(run.revision) else _fragment(request, actor, run)
    if run.state == Run.State.RUNNING and not actor.is_operator:
        request.session.update({FOLLOWED: run.pk, HIDDEN: None})
    return render(request, "simulation/run.html", _page_context(actor, run))


def guide(request: HttpRequest, clock: Clock) -> str:
    """The run that the user last opened, or else the latest that a colleague has running."""
    actor = actor_of(request)
    if not clock.simulated or actor.is_operator:
        return ""
    own = queries.runs(actor)
    followed = own.filter(pk=request.session[FOLLOWED]).first() if request.session.get(FOLLOWED) else None
    if followed is None or followed.state == Run.State.STOPPED:
        followed = own.filter(state=Run.State.RUNNING).order_by("id").last()
    if followed is None or followed.pk == request.session.get(HIDDEN) or request.path == followed.get_absolute_url():
        return ""
    return render_to_string("simulation/guide_strip.html", _context(actor, followed, "guide"))


@require_POST
def hide_guide(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(queries.runs(actor_of(request)), pk=pk)
    request.session.update({FOLLOWED: None, HIDDEN: run.pk})
    return HttpResponse()


@require_POST
def start(request: HttpRequest, scenario: str) -> HttpResponse:
    run = runs.start(actor=actor_of(request), scenario=scenario, **_read(StartForm(request.POST)))
    if run.state == Run.State.RUNNING:
        return redirect(run)
    messages.success(request, f"You are registered for {run.title}. {run.detail}")
    return redirect(f"{reverse('focus-days')}?from={request.POST.get('from', '')[:10]}")


@require_POST
def restart(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(runs.restart(actor=actor_of(request), run_id=pk))


@require_POST
def stop(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(runs.stop(actor=actor_of(request), run_id=pk))


@require_POST
def answer(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    return _fragment(request, actor, runs.answer(actor=actor, run_id=pk, **_read(AnswerForm(request.POST))))


@require_POST
def advance(request: HttpRequest, pk: int) -> HttpResponse:
    """Moves the clock to where the present step wants it."""
    actor, clock = actor_of(request), simulated.require_simulation()
    if (to := _clock_to(get_object_or_404(queries.runs(actor), pk=pk))) is None:
        raise Refusal("nothing_to_do", "The present step does not need the clock to move.")
    job = simulated.advance(actor=actor, to=max(to, clock.now))
    return render(request, "simulation/clock.html", {"clock": clock, "job": job})
