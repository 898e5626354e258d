import re
from datetime import date
from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.http import QueryDict

from portal.forms import DateField
from portal.lists.filters import Choice, Day, Figure, Filters, Pasted, QuickView, Whole
from portal.refusals import Refusal
from settlement.accounts.models import Security
from settlement.instructions.models import Instruction
from settlement.penalties.models import Appeal, BuyIn, Penalty
from settlement.penalties.queries.penalties import ACTIVE, lacks_data, open_to
from settlement.penalties.rules.classes import RATE_TYPES
from settlement.penalties.rules.deadlines import last_day
from settlement.penalties.rules.liability import METHODS, REASONS
from settlement.penalties.rules.sums import MISSING


class MonthField(DateField):
    widget = forms.DateInput({"type": "month"}, format="%Y-%m")
    input_formats = ["%Y-%m"]
    default_error_messages = {"invalid": "Write a month as YYYY-MM."}


def month_asked(query: QueryDict, usual: date, *, alone: bool = False) -> date:
    """The `month` of an address. `alone` refuses any other parameter, as REST does."""
    if alone and (unknown := sorted(query.keys() - {"month"})):
        raise Refusal.invalid(unknown[0], "No such filter. There is only: month.")
    try:
        return MonthField(required=False).clean(query.get("month")) or usual
    except forms.ValidationError as error:
        raise Refusal.invalid("month", " ".join(error.messages)) from None


class InMonth(django_filters.Filter):
    field_class = MonthField

    def filter(self, qs: QuerySet[Any], value: date | None) -> QuerySet[Any]:
        return qs.filter(**{f"{self.field_name}__range": (value, last_day(value))}) if value else qs


class EitherSide(Pasted):
    """Matches the payer or the payee."""

    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        either = ((f"{self.field_name.format(side)}__in", self.split(value)) for side in ("payer", "payee"))
        return qs.filter(Q(*either, _connector=Q.OR)) if value else qs


def _numbered(text: str) -> list[int]:
    """The id in a penalty's reference."""
    found = re.fullmatch(r"(?:PEN)?([0-9]{1,18})", text.upper())
    return [int(found[1])] if found else []


class WorklistFilters(Filters):
    search_fields = ["isin__istartswith"]

    isin = Pasted(label="ISIN", upper=True)
    missing = Choice(label="Waiting for", choices=list(MISSING.items()))
    business_date = Day(label="Day")


class PenaltyFilters(WorklistFilters):
    quick_views = [
        QuickView("active", "Active", ACTIVE, "There are no penalties. A day's fails are charged the next morning."),
        QuickView("appealable", "Open to appeal", lambda: open_to("appeals"), "No penalty can be appealed now."),
        QuickView("waiting", "Waiting for data", lacks_data, "No penalty waits for a price or a rate."),
        QuickView("changed", "Changed", Q(version__gt=1), "No penalty has changed since it was calculated."),
        QuickView("removed", "Removed", ~ACTIVE, "No penalty has been removed."),
    ]

    side = Choice(label="Side", choices=[("payer", "To pay"), ("payee", "To receive")], method="by_side")
    account = EitherSide("{}__number", label="Account on either side")
    payer = Pasted("payer__number", label="Payer")
    payee = Pasted("payee__number", label="Payee")
    organisation = EitherSide("{}_organisation__code", label="Bank")
    type = Choice(label="Type", choices=Penalty.Type.choices)
    method = Choice(label="Method", choices=[(code, code) for code in METHODS])
    reason = Choice(label="Reason", choices=list(REASONS.items()))
    status = Choice(label="Status", choices=Penalty.Status.choices)
    month = InMonth("business_date", label="Month")
    business_date_from = Day("business_date", "gte", label="Day from")
    business_date_to = Day("business_date", "lte", label="Day to")
    amount_from = Figure("amount", "gte", label="Amount from")
    instruction = Whole(label="Instruction's id", method="by_instruction")

    leading = ["side", "account", "payer", "payee", "isin", "type", "reason", "month"]

    def _own_legs(self, **conditions: Any) -> Q:
        """The other party's references are not the actor's to search."""
        trades = self.actor.scope(Instruction.objects.filter(**conditions)).values("transaction")
        legs = Instruction.objects.filter(transaction__in=trades).values_list("pk", flat=True)
        return Q(payer_instruction__in=list(legs))

    def search(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        securities = Security.objects.filter(Q(isin__startswith=text.upper()) | Q(name__icontains=text))
        named = Q(isin__in=list(securities.values_list("isin", flat=True))) | Q(pk__in=_numbered(text))
        return rows.filter(named | self._own_legs(reference__in=[text, text.upper()]))

    def by_side(self, rows: QuerySet[Any], name: str, side: str) -> QuerySet[Any]:
        return self.actor.scope(rows, f"{side}_organisation_id")

    def by_instruction(self, rows: QuerySet[Any], name: str, pk: int) -> QuerySet[Any]:
        return rows.filter(self._own_legs(pk=pk))


class VersionFilters(Filters):
    penalty = Whole("penalty__id", label="Penalty")


class AppealFilters(Filters):
    search_fields = ["reason"]
    quick_views = [
        QuickView("open", "Open", Q(status=Appeal.Status.OPEN), "No appeal is waiting for a decision."),
        QuickView("accepted", "Accepted", Q(status=Appeal.Status.ACCEPTED)),
        QuickView("rejected", "Rejected", Q(status=Appeal.Status.REJECTED)),
    ]

    penalty = Whole("penalty__id", label="Penalty's id")
    kind = Choice(label="Kind", choices=Appeal.Kind.choices)
    status = Choice(label="Status", choices=Appeal.Status.choices)
    isin = Pasted("penalty__isin", label="ISIN", upper=True)
    month = InMonth("penalty__business_date", label="Month of the penalty")
    organisation = Pasted("organisation__code", label="Bank")

    def search(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        return rows.filter(Q(reason__icontains=text) | Q(penalty__in=_numbered(text)))


class NetFilters(Filters):
    account = Pasted("account__number", label="Account")
    month = InMonth("month__first_day", label="Month")


class BilateralNetFilters(NetFilters):
    counterparty = Pasted("counterparty__number", label="Counterparty")


class BuyInFilters(Filters):
    search_fields = ["instruction__reference__istartswith", "instruction__security__isin__istartswith"]

    instruction = Whole("instruction__id", label="Instruction's id")
    account = Pasted("instruction__account__number", label="Account")
    isin = Pasted("instruction__security_id", label="ISIN", upper=True)
    result = Choice(label="Result", choices=BuyIn.Result.choices)
    organisation = Pasted("instruction__organisation__code", label="Bank")


class DatedFilters(Filters):
    valid_from = Day(label="Valid from")


class SecurityRateFilters(DatedFilters):
    rate_type = Choice(label="Rate type", choices=list(RATE_TYPES.items()))


class CashRateFilters(DatedFilters):
    currency = Pasted(label="Currency", upper=True)


class SecurityRowFilters(DatedFilters):
    isin = Pasted("security_id", label="ISIN", upper=True)


class SmeListingFilters(DatedFilters):
    mic = Pasted("venue_id", label="MIC", upper=True)
