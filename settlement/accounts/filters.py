from portal.lists.filters import Choice, Day, Filters, Pasted, YesNo
from settlement.accounts.models import Account, Partial, Security


class AccountFilters(Filters):
    search_fields = ["number__startswith", "name__icontains", "organisation__name__icontains"]

    number = Pasted(label="Account")
    organisation = Pasted("organisation__code", label="Bank")
    partial = Choice(label="Partial settlement", choices=Partial.choices)
    sequence = Choice(label="Sequence", choices=Account.Sequence.choices)


class CashLimitFilters(Filters):
    account = Pasted("account__number", label="Account")
    currency = Pasted(label="Currency", upper=True)


class SecurityFilters(Filters):
    search_fields = ["isin__istartswith", "name__icontains", "wkn__iexact"]

    isin = Pasted(label="ISIN", upper=True)
    wkn = Pasted(label="WKN", upper=True)
    cfi = Pasted(label="CFI", upper=True)
    currency = Pasted(label="Currency", upper=True)
    quantity_type = Choice(label="Quantity type", choices=Security.QuantityType.choices)
    liquid = YesNo(label="Liquid")


class VenueFilters(Filters):
    mic = Pasted(label="MIC", upper=True)
    sme_growth = YesNo(label="SME growth market")


class PriceFilters(Filters):
    isin = Pasted("security_id", label="ISIN", upper=True)
    date = Day(label="Date")


class ExchangeRateFilters(Filters):
    currency = Pasted(label="Currency", upper=True)
    date = Day(label="Date")


class AssetFilters(Filters):
    account = Pasted("account__number", label="Account")
    asset = Pasted(label="ISIN or currency", upper=True)
