from typing import Any

from django.contrib import admin
from django.contrib.auth.admin import GroupAdmin  # noqa: F401 - registers groups, so that they can be removed
from django.contrib.auth.models import Group
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from portal.admin.base import StaticDataAdmin
from portal.models import Organisation, User
from portal.models.people import SWITCHED_BY_ORGANISATION

admin.site.unregister(Group)  # roles take the place of groups


@admin.register(Organisation)
class OrganisationAdmin(StaticDataAdmin):
    list_display = ["code", "name", "bic", "lei", "four_eyes"]
    list_filter = ["four_eyes_entry", "four_eyes_maintenance", "four_eyes_uploads"]
    search_fields = ["code", "name", "bic", "lei"]

    @admin.display(description="four-eyes for")
    def four_eyes(self, row: Organisation) -> str:
        return ", ".join(service for service in SWITCHED_BY_ORGANISATION if getattr(row, f"four_eyes_{service}"))


@admin.register(User)
class UserAdmin(StaticDataAdmin):
    """Users are added and changed on the portal's own pages, which keep its rules for passwords and access."""

    list_display = ["username", "name", "organisation", "role", "is_active", "last_login"]
    list_filter = ["role", "is_active", "organisation"]
    list_select_related = ["organisation"]
    search_fields = ["username", "name", "email"]

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return redirect("add-user")

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        return redirect("user", get_object_or_404(User, pk=object_id if object_id.isdecimal() else None).pk)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False  # the audit trail names them, so they are deactivated instead
