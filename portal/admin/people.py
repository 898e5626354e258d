from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.admin import GroupAdmin  # noqa: F401 - registers groups, so that they can be removed
from django.contrib.auth.models import Group
from django.contrib.auth.password_validation import validate_password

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


class UserForm(forms.ModelForm[User]):
    new_password = forms.CharField(
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text="At least 12 characters. Leave it empty to keep the present one.",
    )

    def clean_new_password(self) -> str:
        password = self.cleaned_data["new_password"]
        if password:
            validate_password(password, self.instance)
        elif not self.instance.pk:
            raise forms.ValidationError("A new user needs a password.")
        return password

    def save(self, commit: bool = True) -> Any:
        if self.cleaned_data["new_password"]:
            self.instance.set_password(self.cleaned_data["new_password"])
        return super().save(commit)


@admin.register(User)
class UserAdmin(StaticDataAdmin):
    form = UserForm
    fields = ["username", "name", "email", "role", "organisation", "is_active", "new_password"]
    list_display = ["username", "name", "organisation", "role", "is_active", "last_login"]
    list_filter = ["role", "is_active", "organisation"]
    list_select_related = ["organisation"]
    search_fields = ["username", "name", "email"]
    autocomplete_fields = ["organisation"]
