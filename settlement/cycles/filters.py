from django.db.models import Q

from portal.lists.filters import Choice, Day, Filters, QuickView
from settlement.cycles.models import Cycle


class CycleFilters(Filters):
    quick_views = [
        QuickView("nights", "Night cycles", Q(kind=Cycle.Kind.NIGHT), "No night cycle has run yet."),
        QuickView("windows", "Windows", Q(kind=Cycle.Kind.PARTIAL), "No window has run yet."),
    ]

    kind = Choice(label="Kind", choices=Cycle.Kind.choices)
    business_date = Day(label="Business date")
