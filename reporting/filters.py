from typing import Any

from django.db.models import Q, QuerySet

from portal.lists.filters import Choice, Day, Filters, Pasted, QuickView, Whole
from reporting.models import Business, Outgoing, Schedule
from reporting.reports import catalogue
from reporting.reports.kit import Advice

REPORTS = [(report.name, report.title) for report in catalogue.BY_NAME.values()]
ADVICES = [report.name for report in catalogue.ALL if isinstance(report, Advice)]


class OutboxFilters(Filters):
    quick_views = [
        QuickView("advices", "Advices", Q(report__in=ADVICES), "No advice has been sent. Define a report to get some."),
        QuickView("statements", "Statements", Q(subject_type="statement"), "No statement has been made."),
        QuickView("rejections", "Rejections", Q(report="rejections"), "No message of yours has been rejected."),
    ]
    search_fields = ["related_reference__icontains", "reference__iexact"]

    after = Whole("id", "gt", label="After id", min_value=0, help_text="The id of the last message that you have.")
    account = Pasted("account__number", label="Account")
    type = Pasted(label="Type")
    report = Choice(label="Report", choices=REPORTS)
    related_reference = Pasted(label="Concerns", separators=r"\n\t,;")
    business_date_from = Day("business_date", "gte", label="From")
    business_date_to = Day("business_date", "lte", label="To")
    instruction = Whole(label="Instruction id", method="about")
    statement = Whole(label="Statement id", method="about")
    organisation = Pasted("organisation__code", label="Organisation")

    def about(self, rows: QuerySet[Outgoing], name: str, pk: int) -> QuerySet[Outgoing]:
        return rows.filter(subject_type=name, subject_id=pk)


class ReportFilters(Filters):
    search_fields = ["account__number__istartswith", "report__icontains", "format__icontains"]

    account = Pasted("account__number", label="Account")
    report = Pasted(label="Report or message type", method="named")
    business = Choice(label="Business", choices=Business.choices)
    organisation = Pasted("account__organisation__code", label="Organisation")

    def named(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        names = self.filters[name].split(text)
        return rows.filter(Q(report__in=names) | Q(format__in=names))


class DefinitionFilters(ReportFilters):
    quick_views = [
        QuickView("in_force", "In force", Q(ended_at=None), "Nothing is subscribed to. Define a report to begin."),
        QuickView("ended", "Ended", Q(ended_at__isnull=False), "No definition has been ended."),
    ]

    schedule = Choice(label="Schedule", choices=Schedule.choices)


class StatementFilters(ReportFilters):
    quick_views = [
        QuickView("scheduled", "Scheduled", Q(definition__isnull=False), "No scheduled statement has been made yet."),
        QuickView("on_demand", "On demand", Q(definition=None), "Nobody has asked for a statement."),
        QuickView("failed", "Failed", Q(job__state="failed"), "No statement has failed."),
    ]

    date_from = Day("last_day", "gte", label="From")
    date_to = Day("first_day", "lte", label="To")
    definition = Whole(label="Definition id")


class WebhookFilters(Filters):
    quick_views = [
        QuickView("in_force", "In force", Q(ended_at=None), "There is no webhook. Your systems can poll the outbox."),
        QuickView("failing", "Failing", Q(ended_at=None, failures__gt=0), "Every webhook is answering."),
    ]
    search_fields = ["url__icontains"]

    organisation = Pasted("organisation__code", label="Organisation")


class AddressFilters(Filters):
    organisation = Pasted("organisation__code", label="Organisation")
