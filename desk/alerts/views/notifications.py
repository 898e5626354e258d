"""The bell in the top bar, and the list behind it."""

from typing import Any

from django.db.models import Max, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from desk.alerts import queries
from desk.alerts.filters import NotificationFilters
from desk.alerts.models import Notification
from desk.alerts.services import notifications
from desk.alerts.views.alerts import refreshed, why_no_email
from portal.clock import Clock
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.views.actions import read_ids
from portal.views.frame import actor_of


def bell(request: HttpRequest, clock: Clock) -> str:
    return render_to_string("alerts/bell.html", {"unread": queries.count_unread(actor_of(request))})


def _address(row: Notification) -> str:
    return reverse("notification", args=[row.pk])


def _title(row: Notification) -> str:
    return cells.link(_address(row), row.title if row.read_at else format_html("<strong>{}</strong>", row.title))


def _read(row: Notification) -> str:
    button = '<button type="button" class="button small" hx-post="{}" hx-swap="none">Mark read</button>'
    return "Read" if row.read_at else format_html(button, reverse("read-notification", args=[row.pk]))


class NotificationListing(Listing):
    name = "notifications"
    title = "Notifications"
    noun = "notification"
    introduction = "What your alerts have found, and what colleagues have passed to you."
    when_empty = "Nothing yet. Set an alert to be told of new rows in a view, or of a deadline."
    filters = NotificationFilters
    template = "alerts/list.html"
    banner = "alerts/read_all.html"
    columns = [
        Column("at", "When", sort="id"),
        Column("title", "What", html=_title),
        Column("detail", "Details", html=lambda row: cells.clipped(row.detail)),
        Column("mail", "E-mail", "get_mail_display", optional=True),
        Column("read", "Read", lambda row: row.read_at is not None, _read),
    ]

    def rows(self) -> QuerySet[Notification]:
        return queries.notifications(self.actor)

    def url(self, row: Any) -> str:
        return _address(row)

    def links(self) -> list[Link]:
        return [Link("My alerts", reverse("alerts"), "bell-ring")]

    def context(self) -> dict[str, Any]:
        newest = self.rows().filter(read_at=None).aggregate(pk=Max("pk"))["pk"]
        return {"no_email": why_no_email(self.actor), "unread": queries.count_unread(self.actor), "newest": newest}


def open_notification(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    notification = get_object_or_404(queries.notifications(actor), pk=pk)
    notifications.mark_read(actor=actor, ids=[pk])
    return redirect(notification.url)


@require_POST
def mark_read(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    notifications.mark_read(actor=actor, ids=[get_object_or_404(queries.notifications(actor), pk=pk).pk])
    return refreshed()


@require_POST
def mark_all_read(request: HttpRequest) -> HttpResponse:
    notifications.mark_read(actor=actor_of(request), up_to=read_ids(request.POST.get("up_to", ""))[0])
    return refreshed()
