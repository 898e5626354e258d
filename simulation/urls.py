from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.urls import URLPattern, path

from portal.lists.views import list_view
from simulation.services.clock import require_simulation
from simulation.views import calendar, clock, demo, guided


def simulated(route: str, view: Callable[..., HttpResponseBase], name: str, **arguments: str) -> URLPattern:
    """A route that a live installation answers with 404."""

    @wraps(view)
    def guarded(request: HttpRequest, **given: Any) -> HttpResponseBase:
        require_simulation()
        return view(request, **given)

    return path(f"simulation/{route}", guarded, arguments, name=name)


urlpatterns = [
    simulated("next-step/", clock.advance, "next-step", by="step"),
    simulated("next-day/", clock.advance, "next-day", by="day"),
    simulated("advancing/<int:pk>/", clock.advancing, "advancing"),
    simulated("scenarios/", guided.scenarios_page, "scenarios"),
    simulated("scenarios/<slug:scenario>/start/", guided.start, "start-scenario"),
    simulated("focus-days/", calendar.calendar_page, "focus-days"),
    simulated("runs/", list_view(guided.RunListing), "guided-runs"),
    simulated("runs/<int:pk>/", guided.run_page, "guided-run"),
    simulated("runs/<int:pk>/answer/", guided.answer, "answer-guided-run"),
    simulated("runs/<int:pk>/advance/", guided.advance, "advance-guided-run"),
    simulated("runs/<int:pk>/restart/", guided.restart, "restart-guided-run"),
    simulated("runs/<int:pk>/stop/", guided.stop, "stop-guided-run"),
    simulated("runs/<int:pk>/hide/", guided.hide_guide, "hide-guide"),
    simulated("start-over/", demo.start_over, "start-over"),
    # Not `simulated`, which reads the clock and so would wait for the whole load.
    path("simulation/start-over/progress/", demo.starting_over, name="starting-over"),
]
