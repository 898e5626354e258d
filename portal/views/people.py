"""An organisation's users, and their passwords."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import SetPasswordForm
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from portal import queries
from portal.actors import Permission
from portal.filters import UserFilters
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.models import FourEyes, User
from portal.services import approvals, passwords
from portal.views.access_forms import UserForm
from portal.views.buttons import buttons_for
from portal.views.frame import actor_of
from portal.views.journal import timeline

LINES_SHOWN = 50


def accounts_of(holder: Any) -> str:
    return ", ".join(holder.accounts or ["All"])


def _state(user: Any) -> tuple[str, str]:
    """Needs `link`."""
    if not user.is_active:
        return "Deactivated", ""
    if user.link and user.link.collector_id and not user.link.digest:
        return "Password link to collect", "warn"
    return ("Active", "good") if user.has_usable_password() else ("No password yet", "info")


def _attach_links(users: list[Any]) -> None:
    links = {link.user_id: link for link in passwords.open_links().filter(user__in=users)}
    for user in users:
        user.link = links.get(user.pk)


class UserListing(Listing):
    name = "users"
    title = "Users"
    noun = "user"
    introduction = "Who can sign in, in which role and on which accounts."
    permission = Permission.ADMINISTER
    filters = UserFilters
    default_sort = "username"
    search_hint = "User name or name"
    actions = ["renew-password-link", "deactivate-user", "reactivate-user"]
    columns = [
        Column("username", "User", html=lambda row: cells.link(reverse("user", args=[row.pk]), row), sort="username"),
        Column("name", "Name", html=lambda row: cells.clipped(row.name)),
        Column("organisation", "Bank", "organisation.code", operator_only=True),
        Column("role", "Role", "get_role_display", sort="role"),
        Column("accounts", "Accounts", accounts_of, lambda row: cells.capped(accounts_of(row))),
        Column("state", "Status", lambda row: _state(row)[0], lambda row: cells.chip(*_state(row))),
        Column("email", "E-mail", optional=True),
        Column("last_login", "Last signed in"),
    ]

    def rows(self) -> QuerySet[User]:
        return queries.users(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        _attach_links(rows)

    def url(self, row: Any) -> str:
        return reverse("user", args=[row.pk])

    def links(self) -> list[Link]:
        return [Link("Add a user", reverse("add-user"), "plus", primary=True)]


def add_user(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Permission.ADMINISTER)
    form = UserForm(actor, request.POST or None)
    context = {"form": form, "needs_approval": approvals.is_needed(actor, FourEyes.ADMINISTRATION)}
    return form.submit(request, actor, "add-user") or render(request, "portal/add_user.html", context)


def user_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    person = get_object_or_404(queries.users(actor), pk=pk)
    form = UserForm(actor, request.POST or None, user=person)
    if response := form.submit(request, actor, "change-user", pk):
        return response
    _attach_links([person])
    history = queries.events(actor).filter(subject_type="portal.user", subject_id=pk).order_by("-id")
    offered = ["renew-password-link", "deactivate-user"] if person.is_active else ["reactivate-user"]
    context = {
        "person": person,
        "state": cells.chip(*_state(person)),
        "form": form,
        "needs_approval": approvals.is_needed(actor, FourEyes.ADMINISTRATION),
        "buttons": buttons_for(actor, offered, pk),
        "lines": timeline(history[:LINES_SHOWN]),
    }
    return render(request, "portal/user.html", context)


@require_POST
def collect_link(request: HttpRequest, pk: int) -> HttpResponse:
    link, path = passwords.collect(actor=actor_of(request), user_id=pk)
    return render(request, "portal/password_link.html", {"link": link, "address": request.build_absolute_uri(path)})


@login_not_required
@sensitive_post_parameters()
def set_password(request: HttpRequest) -> HttpResponse:
    secret = request.GET.get("key", "")
    form = SetPasswordForm(passwords.find(secret).user, request.POST or None)
    if done := form.is_valid():
        passwords.set_password(secret=secret, password=form.cleaned_data["new_password1"])
    return render(request, "portal/set_password.html", {"form": form, "done": done})
