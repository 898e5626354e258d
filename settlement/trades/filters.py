from typing import Any

from django.db.models import Q, QuerySet

from portal.lists.filters import Choice, Day, Filters, Pasted, QuickView, Whole, YesNo
from settlement.trades import queries
from settlement.trades.models import ExchangeTrade, Migration, Result

Status = ExchangeTrade.Status


class TradeNumbers(Pasted):
    def split(self, text: str) -> list[str]:
        return [number.zfill(7) for number in super().split(text)]


class TermsFilters(Filters):
    trade_number = TradeNumbers(label="Trade number")
    input_date = Day(label="Input date")
    mic = Pasted(label="Venue (MIC)", upper=True)
    isin = Pasted(label="ISIN", upper=True)
    seller = Pasted(label="Seller")
    buyer = Pasted(label="Buyer")
    currency = Pasted(label="Currency", upper=True)
    trade_date = Day(label="Trade date")
    settlement_date = Day(label="Settlement date")


class TradeFilters(TermsFilters):
    search_fields = [
        *("trade_number__endswith", "isin__istartswith", "seller", "buyer"),
        *("seller_reference__iexact", "buyer_reference__iexact"),
    ]
    quick_views = [
        QuickView("repair", "In repair", Q(status=Status.REPAIR), "No trade is waiting for repair."),
        QuickView("pending", "Pending", Q(transaction__status="matched"), "No exchange trade is pending."),
        QuickView("held", "Seller on hold", Q(transaction__status="matched", transaction__delivery_hold=True)),
        QuickView("settled", "Settled", Q(transaction__status="settled")),
        QuickView("rejected", "Rejected", Q(status=Status.REJECTED)),
    ]

    status = Choice(label="Status", choices=Status.choices)
    error_code = Pasted(label="Error code")
    migrated = YesNo("original_quantity", label="Migrated", lookup_expr="isnull", exclude=True)


class HoldReleaseFilters(Filters):
    account = Pasted("account__number", label="Account")
    date = Day(label="Date")


class MigrationFilters(Filters):
    state = Choice(label="Status", choices=Migration.State.choices)


class LineFilters(TermsFilters):
    search_fields = ["trade_number__endswith", "isin__istartswith", "seller", "buyer"]
    quick_views = [
        QuickView("to_be_migrated", "To be migrated", ~queries.LEFT_BEHIND, "No trade was selected."),
        QuickView("not_migrated", "Not migrated", queries.LEFT_BEHIND, "No trade was left behind."),
        QuickView("not_successfully_migrated", "Not successfully migrated", queries.FAILED, "No trade failed."),
    ]

    result = Choice(label="Result", choices=Result.choices)
    account = Pasted(label="Account, either side", method="either_side")

    def either_side(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        numbers = self.filters[name].split(text)
        return rows.filter(Q(seller__in=numbers) | Q(buyer__in=numbers))


class AnyLineFilters(LineFilters):
    migration = Whole(label="Migration")
