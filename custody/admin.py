from django.contrib import admin

from custody.models import IncomeTransfer, MarketRule
from portal.admin.base import StaticDataAdmin


@admin.register(IncomeTransfer)
class IncomeTransferAdmin(StaticDataAdmin):
    list_display = ["account", "transfer_account"]
    search_fields = ["account__number", "transfer_account__number"]
    autocomplete_fields = ["account", "transfer_account"]


@admin.register(MarketRule)
class MarketRuleAdmin(StaticDataAdmin):
    list_display = ["security", "claims", "transformations", "claim_days", "transformation_days", "lapse_days"]
    list_filter = ["claims", "transformations"]
    search_fields = ["security__isin", "security__name"]
    autocomplete_fields = ["security"]
