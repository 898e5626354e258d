"""The administrator's view of how people sign in."""

from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from portal.actors import Permission
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.views.frame import actor_of
from signin import queries
from signin.filters import CredentialFilters
from signin.services import credentials


def _factors(user: Any) -> str:
    if user.factors:
        return cells.chip(queries.factor_names(user), "good")
    return cells.chip("To be set up", "warn") if user.needs_second_factor else cells.chip("None")


def _lock(user: Any) -> str:
    return cells.chip(cells.shown(user.locked_until), "bad") if user.locked_until else ""


class CredentialListing(Listing):
    name = "credentials"
    title = "Sign-in security"
    noun = "user"
    introduction = "Select a user to end a lockout, or to reset a second factor that has been lost."
    permission = Permission.ADMINISTER
    filters = CredentialFilters
    default_sort = "username"
    actions = ["unlock-user", "reset-second-factor"]
    columns = [
        Column("username", "User", sort="username"),
        Column("name", "Name", optional=True),
        Column("organisation", "Bank", "organisation.code", operator_only=True),
        Column("factors", "Second factor", queries.factor_names, _factors),
        Column("needs_second_factor", "Required"),
        Column("single_sign_on", "Single sign-on"),
        Column("locked_until", "Locked until", html=_lock),
        Column("last_login", "Last signed in"),
    ]

    def rows(self) -> QuerySet[Any]:
        return queries.credentials(self.actor)

    def links(self) -> list[Link]:
        if credentials.policy_holder(self.actor).requires_second_factor:
            return []
        return [Link("Require a second factor", reverse("require-second-factor"), "shield-check", True)]


def require_second_factor(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    if request.method == "POST":
        credentials.require_second_factor(actor=actor)
        messages.success(request, "A second factor is now required.")
        return redirect("credentials")
    without = queries.credentials(actor).filter(
        organisation=actor.organisation_id, is_active=True, has_second_factor=False
    )
    return render(request, "signin/require.html", {"without": without.count()})
