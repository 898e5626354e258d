from typing import Any

from django.db.models import Q, QuerySet

from gateway.correspondence import queries
from gateway.correspondence.models import FreeMessage
from portal.lists.filters import Filters, Pasted, QuickView, Whole, YesNo

BETWEEN_REFERENCES = r"\r\n\t;"


def _saying(text: str) -> Q:
    return Q(text__icontains=text) | Q(reference__iexact=text) | Q(related_reference__iexact=text)


class ThreadFilters(Filters):
    search_fields = ["subject"]
    quick_views = [
        QuickView("unread", "Unread", Q(), "You have read everything."),
        QuickView("theirs", "They wrote last", Q(), "Every message has been answered."),
    ]

    organisation = Pasted("organisation__code", label="Bank")

    def filter_view(self, rows: QuerySet[Any], name: str, key: str) -> QuerySet[Any]:
        """Both depend on who asks."""
        if key == "unread":
            return rows.filter(pk__in=queries.unread(self.actor).values("thread"))
        return rows.filter(operator_wrote_last=not self.actor.is_operator)

    def search(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        return rows.filter(pk__in=queries.messages(self.actor).filter(_saying(text)).values("thread"))


class FreeMessageFilters(Filters):
    search_fields = ["text"]

    thread = Whole("thread_id", label="Thread id", min_value=0, max_value=2**63 - 1)
    reference = Pasted(label="Reference", separators=BETWEEN_REFERENCES)
    from_operator = YesNo(label="From the operator")
    organisation = Pasted("organisation__code", label="Bank")

    def search(self, rows: QuerySet[FreeMessage], name: str, text: str) -> QuerySet[FreeMessage]:
        return rows.filter(_saying(text))
