from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from portal.admin.base import ReadOnlyAdmin, StaticDataAdmin
from settlement.penalties.models import Batch, CashRate, Liquidity, Penalty, Scope, SecurityRate, SmeListing


class DatedAdmin(StaticDataAdmin):
    ordering = ["-valid_from", "id"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        """The key, then the date, then the value."""
        return self.list_display


@admin.register(SecurityRate)
class SecurityRateAdmin(DatedAdmin):
    list_display = ["rate_type", "valid_from", "basis_points"]
    list_filter = ["rate_type"]


@admin.register(CashRate)
class CashRateAdmin(DatedAdmin):
    list_display = ["currency", "valid_from", "percent"]
    list_filter = ["currency"]


class SecurityRowAdmin(DatedAdmin):
    search_fields = ["security__isin", "security__name"]
    autocomplete_fields = ["security"]


@admin.register(Liquidity)
class LiquidityAdmin(SecurityRowAdmin):
    list_display = ["security", "valid_from", "liquid"]


@admin.register(Scope)
class ScopeAdmin(SecurityRowAdmin):
    list_display = ["security", "valid_from", "penalties_apply"]


@admin.register(SmeListing)
class SmeListingAdmin(DatedAdmin):
    list_display = ["venue", "valid_from", "sme_growth"]
    search_fields = ["venue__mic", "venue__name"]


@admin.register(Penalty)
class PenaltyAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "business_date", "type", "method", "isin", "payer", "payee", "amount", "status"]
    list_filter = ["type", "status"]
    search_fields = ["=isin"]


@admin.register(Batch)
class BatchAdmin(ReadOnlyAdmin):
    list_display = ["business_date", "ran_at", "penalty_count"]
