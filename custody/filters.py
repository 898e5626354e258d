from typing import Any

from django.db.models import F, Q, QuerySet
from django.db.models.functions import Coalesce

from custody.models import Compensation, CorporateAction, Election, Payment
from custody.queries.records import AWAITS_OPERATOR, ELECTABLE
from custody.rules.detection import CLAIMS, NOTHING, TRANSFORMATION
from custody.rules.event_types import TYPES
from portal.lists.filters import Choice, Day, Filters, Pasted, QuickView, YesNo

Stage = CorporateAction.Status
TYPE_CHOICES = sorted(((code, f"{kind.name} ({code})") for code, kind in TYPES.items()), key=lambda pair: pair[1])
NEEDS_OPERATOR = ~Q(problem="") | Q(status__in=(Stage.ENTITLED, Stage.REVERSED), needs_receipt=True, received_at=None)


class EventFilters(Filters):
    search_fields = ["reference__icontains", "security__isin__istartswith", "security__name__icontains"]
    quick_views = [
        QuickView("open", "Open", Q(status__in=(*CorporateAction.UNPAID, Stage.REVERSING)), "No event is under way."),
        QuickView(
            "elective",
            "Open for elections",
            ELECTABLE,
            "No event offers a choice at present.",
        ),
        QuickView("awaiting", "Awaiting receipt", NEEDS_OPERATOR, "No event waits for its proceeds to be confirmed."),
        QuickView("paid", "Paid", Q(status=Stage.PAID), "No event has been paid yet."),
    ]

    reference = Pasted(label="Reference", separators=r"\n,;")
    isin = Pasted("security_id", label="ISIN", upper=True)
    type = Choice(label="Type", choices=TYPE_CHOICES)
    status = Choice(label="Status", choices=Stage.choices)
    participation = Choice(label="Participation", choices=CorporateAction.Participation.choices)
    processing = Choice(label="Processing", choices=CorporateAction.Processing.choices)
    record_date = Day(label="Record date")
    payment_date = Day(label="Payment date")
    payment_date_from = Day("payment_date", "gte", label="Payable from")
    payment_date_to = Day("payment_date", "lte", label="Payable to")


class OfEventFilters(Filters):
    search_fields = [
        "event__reference__icontains",
        "event__security__isin__istartswith",
        "event__security__name__icontains",
    ]

    event = Pasted("event__reference", label="Event", separators=r"\n,;")
    isin = Pasted("event__security_id", label="ISIN", upper=True)
    type = Choice("event__type", label="Event type", choices=TYPE_CHOICES)


class HolderFilters(OfEventFilters):
    search_fields = [*OfEventFilters.search_fields, "account__number__startswith"]

    account = Pasted("account__number", label="Account")
    organisation = Pasted("account__organisation__code", label="Bank")
    payment_date = Day("event__payment_date", label="Payment date")


class PositionFilters(HolderFilters):
    event = Pasted(label="Event", separators=r"\n,;", method="of_events")

    def of_events(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        """By id, so that only these events' holders are summed."""
        events = CorporateAction.objects.filter(reference__in=self.filters[name].split(text))
        return rows.filter(event__any=list(events.values_list("pk", flat=True)))


class ElectionFilters(HolderFilters):
    search_fields = ["reference__icontains", *HolderFilters.search_fields]
    quick_views = [
        QuickView("open", "Open", Q(status__in=Election.OPEN), "No election is open."),
        QuickView(
            "waiting",
            "Waiting",
            Q(status__in=(*Election.IN_SUSPENSE, Election.Status.UNFUNDED)),
            "No election waits for securities or cash.",
        ),
        QuickView("late", "For the operator", AWAITS_OPERATOR, "Nothing that came late waits for a decision."),
    ]

    reference = Pasted(label="Reference", separators=r"\n,;")
    status = Choice(label="Status", choices=Election.Status.choices)


class PaymentFilters(HolderFilters):
    asset = Pasted(label="ISIN or currency paid", upper=True)
    kind = Choice(label="Kind", choices=Payment.Kind.choices)
    paid_on = Day(label="Paid on")
    reversed = YesNo("reversed_on", "isnull", label="Reversed", exclude=True)


class CompensationFilters(OfEventFilters):
    quick_views = [
        QuickView("compensated", "Compensated", ~Q(kind=NOTHING), "No event has met a pending trade yet."),
        QuickView("claims", "Claims", Q(kind__in=CLAIMS), "No claim has been detected."),
        QuickView("transformations", "Transformations", Q(kind=TRANSFORMATION), "No trade has been transformed."),
        QuickView("waiting", "Waiting", Q(status=Compensation.Status.WAITING), "Nothing waits to be raised."),
    ]

    kind = Choice(label="Kind", choices=Compensation.Kind.choices)
    status = Choice(label="Status", choices=Compensation.Status.choices)
    account = Pasted(label="Account", method="of_accounts")
    detected_on = Day(label="Detected on")

    def of_accounts(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        numbers = self.filters[name].split(text)
        return rows.filter(Q(seller__number__in=numbers) | Q(buyer__number__in=numbers))


class AccountSecurityFilters(Filters):
    search_fields = ["security__isin__istartswith", "security__name__icontains", "account__number__startswith"]

    account = Pasted("account__number", label="Account")
    organisation = Pasted("account__organisation__code", label="Bank")
    isin = Pasted("security_id", label="ISIN", upper=True)
    currency = Pasted(label="Currency", upper=True)


class CompensationTotalFilters(AccountSecurityFilters):
    quick_views = [
        QuickView("proceeds", "Income and redemptions", Q(of_price=False)),
        QuickView("prices", "Transaction prices", Q(of_price=True)),
    ]

    value_date = Day(label="Value date")


class CompensationLineFilters(AccountSecurityFilters):
    quick_views = [
        QuickView("purchases", "From purchases", Q(account=F("transaction__part__compensation__buyer"))),
        QuickView("sales", "From sales", Q(account=F("transaction__part__compensation__seller"))),
    ]

    event = Pasted("transaction__part__compensation__event__reference", label="Event", separators=r"\n,;")
    value_date = Day(label="Value date", method="of_value_date")
    of_price = YesNo("transaction__part__of_price", label="Transaction price")

    def of_value_date(self, rows: QuerySet[Any], name: str, day: Any) -> QuerySet[Any]:
        return rows.alias(value_date=Coalesce("transaction__settled_on", "settlement_date")).filter(value_date=day)


class IncomeTransferFilters(Filters):
    account = Pasted("account__number", label="Account")


class MarketRuleFilters(Filters):
    isin = Pasted("security_id", label="ISIN", upper=True)
