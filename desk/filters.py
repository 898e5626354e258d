from django.db.models import Q

from desk.queries import THEIR_REASONS
from portal.lists.filters import Choice, Filters, Pasted, QuickView
from settlement.instructions.filters import BETWEEN_REFERENCES
from settlement.instructions.rules.reasons import UNMATCHED, WORDS

THEIRS = Q(reason__in=THEIR_REASONS)


class PredictionFilters(Filters):
    quick_views = [
        QuickView("own", "Own fails", ~THEIRS, "Nothing is forecast to fail through a lack or a hold of yours."),
        QuickView("theirs", "Counterparty fails", THEIRS, "No counterparty is forecast to fail you."),
    ]

    search_fields = [
        "instruction__reference__istartswith",
        "instruction__security__isin__istartswith",
        "instruction__security__name__icontains",
    ]

    reference = Pasted("instruction__reference", label="Reference", separators=BETWEEN_REFERENCES)
    account = Pasted("instruction__account__number", label="Account")
    isin = Pasted("instruction__security_id", label="ISIN", upper=True)
    currency = Pasted("instruction__currency", label="Currency", upper=True)
    reason = Choice(label="Reason", choices=[pair for pair in WORDS.items() if pair[0] not in UNMATCHED])
    organisation = Pasted("organisation__code", label="Bank")


class NeedFilters(Filters):
    account = Pasted("account__number", label="Account")
    asset = Pasted(label="ISIN or currency", upper=True)
    organisation = Pasted("account__organisation__code", label="Bank")


class ProjectionFilters(Filters):
    search_fields = ["security__isin__istartswith", "security__name__icontains", "account__number"]

    account = Pasted("account__number", label="Account")
    isin = Pasted("security_id", label="ISIN", upper=True)
    organisation = Pasted("organisation__code", label="Bank")
