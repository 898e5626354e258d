"""The business day: its timetable, where the clock stands in it, and what has run."""

from datetime import date
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from portal.clock import read_clock
from portal.lists import cells
from portal.models import Step
from portal.refusals import Refusal
from portal.views.frame import actor_of, wants_fragment
from settlement.cycles import queries
from settlement.cycles.queries import StepState

TONES = {"done": "good", "running": "info", "failed": "bad", "overdue": "warn"}
PURPOSES = {
    Step.START: "The business date begins. Nothing settles until the night cycle.",
    Step.NIGHT: "All that is due is netted, then settled in parts. Real-time settlement follows.",
    Step.WINDOW: "What is pending is netted, then settled in parts.",
    Step.END: "Last cut-off. Fails are recorded and the books reconciled.",
    "proceeds": "Events that are payable, and whose funds have been received, are booked.",
    "penalties": "The day before's fails are charged, and any monthly deadline is dealt with.",
    "record_dates": "Entitlements are fixed, and claims and transformations detected.",
    "clearing": "The day's cleared trades are netted and instructed.",
    "exchange_trades": "Trades in repair are tried again, and holds lifted for hold release days.",
    "statements": "Scheduled statements go to the outbox.",
}


class Line(NamedTuple):
    step: StepState
    chip: str
    purpose: str
    outcome: str
    url: str


def purpose(step: Step) -> str:
    if step.kind == Step.CUT_OFF:
        currencies = ", ".join(step.currencies) or "any currency with no cut-off of its own"
        return f"For mandatory-period payments in {currencies}."
    return PURPOSES.get(step.kind, "")


def outcome(step: StepState) -> str:
    result = step.result if isinstance(step.result, dict) else {}
    if step.state == "failed":
        return result.get("detail", "")
    if "cycle" in result:
        parts = f", {result['in_part']:,} in part" if result["in_part"] else ""
        return f"{result['settled']:,} of {result['due']:,} settled{parts}" if result["due"] else "Nothing was due"
    counts = {name.replace("_", " "): count for name, count in result.items() if isinstance(count, int) and count}
    return ", ".join(f"{name} {count:,}" for name, count in counts.items()).capitalize()


def _line(step: StepState) -> Line:
    cycle = step.result.get("cycle") if isinstance(step.result, dict) else None
    chip = cells.chip(queries.STATES[step.state], TONES.get(step.state, ""))
    url = reverse("cycle", args=[cycle]) if cycle else ""
    return Line(step, chip, purpose(step.occurrence.step), outcome(step), url)


def business_day(request: HttpRequest) -> HttpResponse:
    actor, clock = actor_of(request), read_clock()
    try:
        day = date.fromisoformat(request.GET["date"]) if request.GET.get("date") else clock.business_date
    except ValueError:
        raise Refusal.invalid("date", "Write the date as YYYY-MM-DD.") from None
    lines = [_line(step) for step in queries.business_day(actor, clock, day)]
    past = [line for line in lines if line.step.occurrence.due <= clock.now]
    context = {
        "clock": clock,
        "day": day,
        "earlier": clock.calendar.add(day, -1),
        "later": clock.calendar.add(day, 1),
        "past": past,
        "coming": lines[len(past) :],
        "busy": any(line.step.state in ("running", "overdue") for line in lines),
        "operator": actor.is_operator,
    }
    return render(request, "cycles/timetable.html" if wants_fragment(request) else "cycles/day.html", context)
