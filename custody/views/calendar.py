"""A month of key dates."""

from calendar import Calendar
from collections import defaultdict
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from custody.models import CorporateAction
from custody.queries import records
from custody.views.event_lists import announce_link
from portal.clock import read_clock
from portal.refusals import Refusal
from portal.views.frame import actor_of

SHOWN_A_DAY = 6


class Entry(NamedTuple):
    words: str
    tone: str
    event: CorporateAction


class Day(NamedTuple):
    date: date
    entries: list[Entry]
    more: list[Entry]


def _month(text: str, today: date) -> date:
    try:
        first = date.fromisoformat(f"{text}-01") if text else today.replace(day=1)
    except ValueError:
        first = date.min
    if not 1900 <= first.year < 2200:
        raise Refusal.invalid("month", "Give the month as YYYY-MM.")
    return first


def _entries(events: list[CorporateAction]) -> dict[date | None, list[Entry]]:
    """Deadlines come first on their day."""
    entries: dict[date | None, list[Entry]] = defaultdict(list)
    for event in events:
        if deadline := event.terms.response_deadline:
            entries[deadline.date()].append(Entry(f"Elect by {deadline:%H:%M}", "warn", event))
    for name, words, tone in (
        ("payment_date", "Payment", "good"),
        ("record_date", "Record", "info"),
        ("ex_date", "Ex", ""),
    ):
        for event in events:
            entries[getattr(event, name)].append(Entry(words, tone, event))
    return entries


def calendar_page(request: HttpRequest) -> HttpResponse:
    clock = read_clock()
    first = _month(request.GET.get("month", ""), clock.business_date)
    weeks = Calendar().monthdatescalendar(first.year, first.month)
    period = weeks[0][0], weeks[-1][-1]
    dates = ("ex_date", "record_date", "payment_date", "response_deadline__date")
    within = Q(*((f"{name}__range", period) for name in dates), _connector=Q.OR)
    events = records.all_events().filter(within).exclude(status__in=CorporateAction.CALLED_OFF)
    entries = _entries(list(events.order_by("id")))
    # A weekend gets its columns only if something falls on one.
    width = 7 if any(entries.get(day) for week in weeks for day in week[5:]) else 5
    context = {
        "month": first,
        "weeks": [[Day(d, entries[d][:SHOWN_A_DAY], entries[d][SHOWN_A_DAY:]) for d in week[:width]] for week in weeks],
        "earlier": first - timedelta(days=1),
        "later": first + timedelta(days=31),
        "today": clock.business_date,
        "links": announce_link(actor_of(request)),
    }
    return render(request, "custody/calendar.html", context)
