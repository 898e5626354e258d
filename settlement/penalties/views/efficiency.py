"""Settlement efficiency: a participant's own against the market's, and for the operator everyone's."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from portal.clock import read_clock
from portal.views.frame import actor_of
from settlement.penalties.filters import month_asked
from settlement.penalties.queries import efficiency as queries
from settlement.penalties.rules.efficiency import MEASURES, POINTS_BELOW_MARKET, Score
from settlement.penalties.views.months import month_links


def efficiency_page(request: HttpRequest) -> HttpResponse:
    actor, clock = actor_of(request), read_clock()
    first_day = month_asked(request.GET, queries.latest_month(clock.today))
    month, year = queries.of_month(actor, first_day), queries.of_year_to(actor, first_day, clock.calendar)
    own_days = month.own_days.get(actor.organisation_id or 0, {})
    context = {
        **month_links(first_day),
        "period": month,
        "year": year,
        "points": POINTS_BELOW_MARKET,
        "is_operator": actor.is_operator,
        "own": None if actor.is_operator else next(iter(month.standings), None),
        "days": [(day, own_days.get(day, Score()), market) for day, market in reversed(month.market_days.items())],
        "largest": {
            measure: [
                (standing, standing.score.share(month.market, measure)) for standing in month.largest_failing(measure)
            ]
            for measure in MEASURES
        },
        "twelve_months": sorted(year.standings, key=lambda row: (not row.consistently_failing, row.score.by_count)),
    }
    return render(request, "penalties/efficiency.html", context)
