from django.db.models import Q, QuerySet

from gateway.models import Message
from portal.lists.filters import Choice, Day, Filters, Pasted, QuickView, Whole

LINES = r"\r\n\t;"


class MessageFilters(Filters):
    search_fields = ["reference__icontains", "account", "type__iexact", "summary__icontains"]
    quick_views = [
        QuickView("rejected", "Rejected", Q(outcome="rejected"), "No message has been rejected."),
        QuickView("accepted", "Accepted", Q(outcome="accepted"), "No message has been accepted yet."),
    ]

    type = Pasted(label="Type", separators=f"{LINES},")
    reference = Pasted(label="Reference", separators=LINES)
    account = Pasted(label="Account")
    outcome = Choice(label="Outcome", choices=Message.Outcome.choices)
    received_from = Day("received_at", "date__gte", label="Received from")
    received_to = Day("received_at", "date__lte", label="Received to")
    upload = Whole(label="Upload no.")
    instruction = Whole(label="Id of instruction", method="about", min_value=0, max_value=2**63 - 1)
    organisation = Pasted("organisation__code", label="Bank")

    def about(self, rows: QuerySet[Message], name: str, pk: int) -> QuerySet[Message]:
        return rows.filter(subject_type=name, subject_ids__contains=[pk])


class UploadFilters(Filters):
    search_fields = ["name__icontains", "sender__icontains"]
    quick_views = [
        QuickView("open", "Not submitted", Q(job=None), "Every upload has been submitted."),
        QuickView("rejections", "With rejections", Q(rejected__gt=0), "No upload has a rejected message."),
    ]

    received_from = Day("received_at", "date__gte", label="Received from")
    received_to = Day("received_at", "date__lte", label="Received to")
    organisation = Pasted("organisation__code", label="Bank")
