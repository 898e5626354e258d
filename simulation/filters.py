from django.db.models import Q

from portal.lists.filters import Choice, Day, Filters, Pasted, QuickView
from simulation.guided.catalogue import SCENARIOS
from simulation.models import Run


class RunFilters(Filters):
    search_fields = ["title__icontains", "started_by__icontains"]
    quick_views = [QuickView("open", "Open", Q(state__in=Run.UNFINISHED), "No scenario is running or registered.")]

    scenario = Choice(label="Scenario", choices=[(key, scenario.title) for key, scenario in SCENARIOS.items()])
    state = Choice(label="Status", choices=Run.State.choices)
    starts_on = Day(label="First day")
    organisation = Pasted("organisation__code", label="Bank")
