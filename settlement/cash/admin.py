from django.contrib import admin

from portal.admin.base import StaticDataAdmin
from settlement.cash.models import CashOption, Currency, CurrencyHoliday


@admin.register(Currency)
class CurrencyAdmin(StaticDataAdmin):
    list_display = ["currency", "time_zone", "days_before", "pre_advice_deadline", "withdrawal_deadline", "lapse_days"]
    search_fields = ["currency"]


@admin.register(CurrencyHoliday)
class CurrencyHolidayAdmin(StaticDataAdmin):
    list_display = ["date", "currency", "name"]
    list_filter = ["currency"]


@admin.register(CashOption)
class CashOptionAdmin(StaticDataAdmin):
    list_display = ["account", "repair", "principal"]
    list_select_related = ["account"]
    raw_id_fields = ["account"]
    search_fields = ["account__number"]
