from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from desk import overview
from portal.clock import read_clock
from portal.views.frame import actor_of, wants_fragment
from settlement.cycles.queries import business_day
from settlement.instructions.summaries import status_chip


def overview_page(request: HttpRequest) -> HttpResponse:
    actor, clock = actor_of(request), read_clock()
    steps = business_day(actor, clock, clock.business_date)
    context = {
        "clock": clock,
        "past": [step for step in steps if step.occurrence.due <= clock.now],
        "coming": [step for step in steps if step.occurrence.due > clock.now],
        "tiles": overview.tiles(actor),
        "costliest": [(row, status_chip(row)) for row in overview.costliest(actor, clock)],
        "operator": actor.is_operator,
    }
    return render(request, "desk/overview_now.html" if wants_fragment(request) else "desk/overview.html", context)


def charts(request: HttpRequest) -> HttpResponse:
    """Loaded after the rest, and less often."""
    return render(request, "desk/charts.html", {"charts": overview.charts(actor_of(request), read_clock())})
