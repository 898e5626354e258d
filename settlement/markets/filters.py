from django.db.models import F, Q

from portal.lists.filters import Choice, Day, Filters, Pasted, QuickView, YesNo
from settlement.markets.models import Break

UNANSWERED = Q(open=True) & (Q(nearest=None) | ~Q(differs_in=""))


class LinkFilters(Filters):
    search_fields = ["name__icontains", "bic__istartswith"]

    bic = Pasted(label="BIC", upper=True)


class OfLinkFilters(Filters):
    link = Pasted("market__bic", label="Link (BIC)", upper=True)


class AllegementFilters(OfLinkFilters):
    search_fields = ["reference__iexact", "isin__istartswith", "counterparty__istartswith"]
    quick_views = [
        QuickView("unanswered", "Unanswered", UNANSWERED, "No counterparty elsewhere is waiting for an instruction."),
        QuickView("open", "Open", Q(open=True), "No allegement is open."),
    ]

    account = Pasted("account__number", label="Account")
    counterparty = Pasted(label="Counterparty", upper=True)
    isin = Pasted(label="ISIN", upper=True)
    settlement_date = Day(label="Settlement date")
    open = YesNo(label="Open")


class PenaltyFilters(OfLinkFilters):
    search_fields = ["reference__iexact", "instruction__reference__istartswith"]
    quick_views = [QuickView("due", "Not yet passed on", ~Q(amount=F("passed_on")), "All have been passed on.")]

    account = Pasted("instruction__account__number", label="Account")
    currency = Pasted(label="Currency", upper=True)
    date_from = Day("date", "gte", label="Date from")
    date_to = Day("date", "lte", label="Date to")


class StatementFilters(OfLinkFilters):
    date = Day(label="Date")


class BreakFilters(Filters):
    search_fields = ["isin__istartswith"]
    quick_views = [QuickView("open", "Open", Q(status=Break.Status.OPEN), "No reconciled statement differs.")]

    link = Pasted("statement__market__bic", label="Link (BIC)", upper=True)
    date = Day("statement__date", label="Statement date")
    isin = Pasted(label="ISIN", upper=True)
    status = Choice(label="Status", choices=Break.Status.choices)
