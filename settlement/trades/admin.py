from django.contrib import admin

from portal.admin.base import ReadOnlyAdmin, StaticDataAdmin
from settlement.trades.models import ExchangeTrade, HoldReleaseDay


@admin.register(HoldReleaseDay)
class HoldReleaseDayAdmin(StaticDataAdmin):
    list_display = ["date", "account", "released_at", "released_count"]
    list_select_related = ["account"]
    search_fields = ["account__number"]
    ordering = ["-date", "account__number"]


@admin.register(ExchangeTrade)
class ExchangeTradeAdmin(ReadOnlyAdmin):
    list_display = ["trade_number", "input_date", "mic", "isin", "seller", "buyer", "settlement_date", "status"]
    list_filter = ["status"]
    search_fields = ["trade_number__exact", "isin__exact", "seller__exact", "buyer__exact"]
