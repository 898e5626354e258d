"""One's alerts: the list, the form, and the bell beside each saved view."""

from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import format_html
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from desk.alerts import queries
from desk.alerts.filters import AlertFilters
from desk.alerts.forms import EXPLAINED, AlertForm
from desk.alerts.models import ON_A_VIEW, Alert, Kind
from desk.alerts.queries import watching
from desk.alerts.services import alerts
from portal.actors import Actor
from portal.forms import showing_refusal
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.models import SavedView, User
from portal.views.frame import actor_of

TABS = {
    Kind.NEW_ROWS: "New rows",
    Kind.COUNT: "Count",
    Kind.CUT_OFF: "Cut-off",
    Kind.ELECTION: "Election",
    Kind.APPEAL: "Appeal",
}


def refreshed() -> HttpResponse:
    return trigger_client_event(HttpResponse(status=204), "refresh")


def why_no_email(actor: Actor) -> str:
    if not settings.EMAIL_ON:
        return "E-mail is off in this installation, so alerts come only to the bell."
    if User.objects.filter(pk=actor.user_id or 0, email="").exists():
        return "You have no e-mail address, so alerts come only to the bell. Your administrator can add one."
    return ""


def _state(alert: Alert) -> str:
    if alert.problem or alert.count is None:
        return alert.problem or "Watching"
    if alert.count > settings.LARGEST_LIST:
        return f"Watching the newest {settings.LARGEST_LIST:,} rows"
    return f"Watching {alert.count:,} row{'' if alert.count == 1 else 's'}"


def _state_cell(alert: Alert) -> str:
    return format_html("{} {}", cells.chip("Cannot be checked", "bad") if alert.problem else "", _state(alert))


def _email_box(alert: Alert) -> str:
    box = '<input type="checkbox" name="by_email" aria-label="By e-mail" hx-post="{}" hx-swap="none"{}>'
    return format_html(box, reverse("alert-email", args=[alert.pk]), " checked" if alert.by_email else "")


def _remove_button(alert: Alert) -> str:
    button = '<button type="button" class="button small" hx-post="{}" hx-swap="none">Remove</button>'
    return format_html(button, reverse("remove-alert", args=[alert.pk]))


def _address(alert: Alert) -> str:
    return watching.address_of(alert.view) if alert.view else ""


def _list_title(alert: Alert) -> str:
    return watching.lists()[alert.view.listing][0].title if alert.view and _address(alert) else ""


class AlertListing(Listing):
    name = "alerts"
    title = "Alerts"
    noun = "alert"
    introduction = "What you want to be told of. Only you see these."
    when_empty = "You have no alerts. Set one here, or press the bell beside a saved view on any list."
    filters = AlertFilters
    template = "alerts/list.html"
    columns = [
        Column("alert", "Alert", str, lambda row: cells.link(_address(row), row)),
        Column("list", "List", _list_title),
        Column("state", "Status", _state, _state_cell),
        Column("checked_at", "Checked"),
        Column("created_at", "Set", sort="id", optional=True),
        Column("by_email", "By e-mail", html=_email_box),
    ]

    def rows(self) -> QuerySet[Alert]:
        return queries.alerts(self.actor)

    def url(self, row: Any) -> str:
        return _address(row)

    def links(self) -> list[Link]:
        return [Link("New alert", reverse("new-alert"), "plus", primary=True)]

    def context(self) -> dict[str, Any]:
        return {"no_email": why_no_email(self.actor)}

    def available_columns(self) -> list[Column]:
        buttons = [] if "format" in self.query else [Column("remove", "Remove", lambda row: None, _remove_button)]
        return [*super().available_columns(), *buttons]


def new_alert(request: HttpRequest) -> HttpResponse:
    actor, asked = actor_of(request), request.GET.get("kind", "")
    kind = Kind(asked) if asked in Kind.values else Kind.NEW_ROWS
    form = AlertForm(request.POST if request.method == "POST" else None, actor=actor, kind=kind)
    if form.is_valid():
        with showing_refusal(form):
            (alert,) = alerts.set_alerts(actor=actor, wishes=[alerts.Wish(kind, **form.cleaned_data)])
            messages.success(request, f"Alert set: {alert}.")
            return redirect("alerts")
    context = {
        "form": form,
        "kind": kind,
        "tabs": TABS,
        "explanation": EXPLAINED[kind],
        "no_views": kind in ON_A_VIEW and not queries.watchable_views(actor).exists(),
        "no_email": why_no_email(actor),
    }
    return render(request, "alerts/new_alert.html", context)


@require_POST
def remove_alert(request: HttpRequest, pk: int) -> HttpResponse:
    alerts.remove(actor=actor_of(request), pk=pk)
    return refreshed()


@require_POST
def choose_email(request: HttpRequest, pk: int) -> HttpResponse:
    alerts.choose_email(actor=actor_of(request), pk=pk, by_email="by_email" in request.POST)
    return HttpResponse(status=204)


def view_buttons(actor: Actor, views: Sequence[SavedView]) -> dict[int, str]:
    watched = set(queries.alerts(actor).filter(kind=Kind.NEW_ROWS).values_list("view", flat=True))
    return {
        view.pk: render_to_string("alerts/view_button.html", {"view": view, "on": view.pk in watched})
        for view in views
        if view.listing in watching.lists()
    }


@require_POST
def switch_view_alert(request: HttpRequest, pk: int) -> HttpResponse:
    """The button says which way, so that a second click or a stale page does not undo the first."""
    actor = actor_of(request)
    view = get_object_or_404(queries.watchable_views(actor), pk=pk)
    alert, wanted = queries.alerts(actor).filter(kind=Kind.NEW_ROWS, view=view).first(), "on" in request.POST
    if wanted and not alert:
        alerts.set_alerts(actor=actor, wishes=[alerts.Wish(Kind.NEW_ROWS, view)])
    elif alert and not wanted:
        alerts.remove(actor=actor, pk=alert.pk)
    return HttpResponse(view_buttons(actor, [view])[view.pk])
