"""An organisation's users and API tokens."""

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from portal import queries
from portal.actors import Permission
from portal.filters import TokenFilters, UserFilters
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.models import Organisation, Token, User
from portal.services import tokens
from portal.views.frame import actor_of


class UserListing(Listing):
    name = "users"
    title = "Users"
    noun = "user"
    introduction = "Who can sign in, and in which role. The operator adds users and changes roles."
    permission = Permission.ADMINISTER
    filters = UserFilters
    default_sort = "username"
    columns = [
        Column("username", "User", sort="username"),
        Column("name", "Name"),
        Column("organisation", "Bank", "organisation.name", operator_only=True),
        Column("role", "Role", "get_role_display", sort="role"),
        Column("is_active", "Active"),
        Column("last_login", "Last signed in"),
    ]

    def rows(self) -> QuerySet[User]:
        return queries.users(self.actor)

    def links(self) -> list[Link]:
        return [Link("Add a user", reverse("admin:portal_user_add"), "plus")] if self.actor.is_operator else []


class TokenListing(Listing):
    name = "tokens"
    title = "API tokens"
    noun = "token"
    introduction = "A token lets a bank's system use REST, without four-eyes. The operator issues it."
    when_empty = "No token has been issued."
    permission = Permission.ADMINISTER
    filters = TokenFilters
    actions = ["revoke-token"]
    columns = [
        Column("name", "Name", sort="name"),
        Column("prefix", "Begins with"),
        Column("organisation", "Acts for", lambda row: str(row.organisation or "The operator")),
        Column("created_at", "Issued", sort="id"),
        Column(
            "state",
            "State",
            lambda row: "revoked" if row.revoked_at else "active",
            lambda row: cells.chip("Revoked") if row.revoked_at else cells.chip("Active", "good"),
        ),
        Column("revoked_at", "Revoked"),
    ]

    def rows(self) -> QuerySet[Token]:
        return queries.tokens(self.actor)

    def links(self) -> list[Link]:
        issue = [Link("Issue a token", reverse("issue-token"), "plus", True)] if self.actor.is_operator else []
        return [Link("REST reference", reverse("api-reference"), "book-open"), *issue]


class TokenForm(forms.Form):
    organisation = forms.ModelChoiceField(
        Organisation.objects.all(), required=False, label="Acts for", empty_label="The operator"
    )
    name = forms.CharField(max_length=60, help_text="The system that will use it.")


def issue_token(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Permission.OPERATE)
    form = TokenForm(request.POST or None)
    token, secret = tokens.issue(actor=actor, **form.cleaned_data) if form.is_valid() else (None, "")
    return render(request, "portal/issue_token.html", {"form": form, "token": token, "secret": secret})
