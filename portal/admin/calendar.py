from django.contrib import admin
from django.http import HttpRequest

from portal.admin.base import StaticDataAdmin
from portal.models import Depository, Holiday, Step


@admin.register(Depository)
class DepositoryAdmin(StaticDataAdmin):
    list_display = ["bic", "business_date", "phase", "four_eyes_static_data"]
    readonly_fields = ["business_date", "phase"]
    actions = None

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False


@admin.register(Holiday)
class HolidayAdmin(StaticDataAdmin):
    list_display = ["name", "date", "every_year"]
    list_filter = ["every_year"]
    search_fields = ["name"]


@admin.register(Step)
class StepAdmin(StaticDataAdmin):
    list_display = ["name", "time", "evening_before", "kind", "currencies"]
    list_filter = ["kind", "evening_before"]
    search_fields = ["name", "code"]
