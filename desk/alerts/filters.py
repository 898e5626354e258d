from django.db.models import Q

from desk.alerts.models import Kind
from portal.lists.filters import Choice, Filters, Pasted, QuickView, Whole


class AlertFilters(Filters):
    kind = Choice(label="Kind", choices=Kind.choices)


class NotificationFilters(Filters):
    search_fields = ["title__icontains", "detail__icontains"]
    quick_views = [QuickView("unread", "Unread", Q(read_at=None), "You have read everything.")]

    alert = Whole(label="Id of the alert", min_value=0, max_value=2**63 - 1)


class SavedViewFilters(Filters):
    search_fields = ["name__icontains"]

    list = Pasted("listing", label="List")
