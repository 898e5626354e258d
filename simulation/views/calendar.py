"""Four weeks of focus days."""

from datetime import timedelta

from django.forms import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from portal.actors import Permission
from portal.forms import DateField
from portal.refusals import Refusal
from portal.views.frame import actor_of
from simulation import queries
from simulation.services.clock import require_simulation

WEEKS = 4


def calendar_page(request: HttpRequest) -> HttpResponse:
    actor, clock = actor_of(request), require_simulation()
    try:
        asked = DateField(required=False).clean(request.GET.get("from")) or clock.booking_date
    except ValidationError:
        raise Refusal.invalid("from", "Give the first day as YYYY-MM-DD, between 1900 and 2199.") from None
    monday = asked - timedelta(days=asked.weekday())
    weekdays = [monday + timedelta(weeks=week, days=day) for week in range(WEEKS) for day in range(5)]
    days = queries.focus_days(actor, weekdays, clock)
    context = {
        "weeks": [days[first : first + 5] for first in range(0, len(days), 5)],
        "first": monday,
        "last": weekdays[-1],
        "earlier": monday - timedelta(weeks=WEEKS),
        "later": monday + timedelta(weeks=WEEKS),
        "today": clock.booking_date,
        "may_instruct": actor.may(Permission.INSTRUCT),
        "is_operator": actor.is_operator,
    }
    return render(request, "simulation/calendar.html", context)
