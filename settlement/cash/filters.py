from django.db.models import Q

from portal.clock import read_clock
from portal.lists.filters import Choice, Day, Figure, Filters, Pasted, QuickView
from settlement.cash import queries
from settlement.cash.models import OPEN, Kind, Status


def needs_action() -> Q:
    overdue = queries.uncovered() & Q(value_date__lt=read_clock().business_date)
    return overdue | Q(status=Status.PENDING) & ~Q(obstacle="")


def settled_today() -> Q:
    return Q(settled_on__gte=read_clock().business_date)


class CashFilters(Filters):
    quick_views = [
        QuickView("needs_action", "Needs action", needs_action, "No payment is stuck, and no funds are overdue."),
        QuickView("open", "Open", Q(status__in=OPEN), "Nothing is waiting to be paid in or out."),
        QuickView("uncovered", "Awaiting funds", queries.uncovered(), "No pre-advice is waiting for its funds."),
        QuickView("in_review", "In review", Q(status=Status.IN_REVIEW), "Nothing is waiting for the operator."),
        QuickView("settled_today", "Settled today", settled_today, "Nothing has been booked today."),
    ]
    search_fields = ["reference__icontains", "related_reference__iexact", "beneficiary__icontains"]

    reference = Pasted(label="Reference", separators=r"\n\r\t")
    account = Pasted(field_name="account__number", label="Account")
    organisation = Pasted(field_name="organisation__code", label="Bank")
    kind = Choice(label="Kind", choices=Kind.choices)
    status = Choice(label="Status", choices=Status.choices)
    currency = Pasted(label="Currency", upper=True)
    value_date = Day(label="Value date")
    value_date_from = Day(field_name="value_date", lookup_expr="gte", label="Value date from")
    value_date_to = Day(field_name="value_date", lookup_expr="lte", label="Value date to")
    amount_from = Figure(field_name="amount", lookup_expr="gte", label="Amount from")
    amount_to = Figure(field_name="amount", lookup_expr="lte", label="Amount to")


class CurrencyFilters(Filters):
    search_fields = ["currency__istartswith"]

    currency = Pasted(label="Currency", upper=True)


class OptionFilters(Filters):
    account = Pasted(field_name="account__number", label="Account")
