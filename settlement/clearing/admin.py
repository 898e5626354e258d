from django.contrib import admin

from portal.admin.base import ReadOnlyAdmin, StaticDataAdmin
from settlement.clearing import models


@admin.register(models.Instrument)
class InstrumentAdmin(StaticDataAdmin):
    list_display = ["isin", "name", "home_csd"]
    list_filter = ["home_csd"]
    search_fields = ["isin", "name"]


@admin.register(models.RegisteredShare)
class RegisteredShareAdmin(StaticDataAdmin):
    search_fields = ["isin"]


@admin.register(models.AccountRule)
class AccountRuleAdmin(StaticDataAdmin):
    list_display = ["id", *models.AccountRule.KEY, "account", "rank"]
    list_filter = ["location"]
    search_fields = ["clearing_member", "trading_member", "account"]


@admin.register(models.Member)
class MemberAdmin(StaticDataAdmin):
    list_display = ["code", "account", "account__organisation", "ccp_account"]
    list_select_related = ["account__organisation", "ccp_account"]
    search_fields = ["code", "account__organisation__name"]
    autocomplete_fields = ["account", "ccp_account"]


@admin.register(models.SettlementAccount)
class SettlementAccountAdmin(StaticDataAdmin):
    list_display = ["number", "location", "member", "account", "hold_deliveries", "netting"]
    list_filter = ["location", "hold_deliveries"]
    list_select_related = ["member", "account"]
    search_fields = ["number", "member__code"]
    autocomplete_fields = ["member", "account"]
    ordering = ["member__code", "location", "number"]


@admin.register(models.PowerOfAttorney)
class PowerOfAttorneyAdmin(StaticDataAdmin):
    list_display = ["reference", "settlement_account__member", "settlement_account", "valid_from", "valid_until"]
    list_select_related = ["settlement_account__member"]
    search_fields = ["reference", "settlement_account__number"]
    autocomplete_fields = ["settlement_account"]


@admin.register(models.ClearedTrade)
class ClearedTradeAdmin(ReadOnlyAdmin):
    list_display = ["reference", "side", "member", "security", "settlement_account", "trade_date"]
    list_select_related = ["member", "security", "settlement_account"]
    search_fields = ["reference__exact", "member__code__exact"]
