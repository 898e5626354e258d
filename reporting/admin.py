from django.contrib import admin

from portal.admin.base import StaticDataAdmin
from reporting.models import AllowedAddress


@admin.register(AllowedAddress)
class AllowedAddressAdmin(StaticDataAdmin):
    list_display = ["url", "organisation"]
    list_select_related = ["organisation"]
    search_fields = ["url", "organisation__code"]
