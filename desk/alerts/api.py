from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from desk.alerts import filters, queries
from desk.alerts.models import Alert, Kind, Notification
from desk.alerts.services import alerts, notifications
from portal.actors import Permission
from portal.api.base import Collection, Creatable
from portal.api.serializers import Key, Strict
from portal.models import SavedView
from portal.refusals import Problem, Refusal

ID: dict[str, Any] = {"min_value": 0, "max_value": 2**63 - 1}


class SavedViewSerializer(Strict):
    id = serializers.IntegerField()
    name = serializers.CharField()
    list = serializers.CharField(source="listing")
    query = serializers.CharField(help_text="Its filters, as in the address of the list's screen.")
    shared = serializers.BooleanField()
    owner = serializers.CharField(source="user")


class SavedViews(Collection):
    """The views on which you can set an alert: your own, and those that your organisation's users share."""

    serializer_class = SavedViewSerializer
    filterset_class = filters.SavedViewFilters

    def rows(self) -> QuerySet[SavedView]:
        return queries.watchable_views(self.actor).select_related("user")


class EmailChoice(Strict):
    by_email = serializers.BooleanField()


class AlertSerializer(Strict):
    id = serializers.IntegerField(read_only=True)
    kind = serializers.ChoiceField(Kind.choices)
    view = serializers.IntegerField(
        source="view_id", default=None, allow_null=True, help_text="The id of one of `saved-views/`.", **ID
    )
    threshold = serializers.IntegerField(
        default=None, allow_null=True, help_text="It tells when the count exceeds this."
    )
    cut_off = Key(
        queries.cut_offs, "code", default=None, allow_null=True, help_text="A step's code. Null: each cut-off."
    )
    minutes_before = serializers.IntegerField(default=None, allow_null=True)
    by_email = serializers.BooleanField(default=True, help_text="Only a user with an address gets e-mail.")
    description = serializers.CharField(source="__str__", read_only=True)
    problem = serializers.CharField(read_only=True, help_text="Why it cannot be checked; empty if it can.")
    created_at = serializers.DateTimeField(read_only=True)
    checked_at = serializers.DateTimeField(read_only=True)


class Alerts(Creatable):
    """The alerts of this user or token. Nobody else sees them."""

    serializer_class = AlertSerializer
    filterset_class = filters.AlertFilters
    write_permission = Permission.READ

    def rows(self) -> QuerySet[Alert]:
        return queries.alerts(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[Alert]:
        ids = [item.pop("view_id") for item in items]
        views = {None: None, **queries.watchable_views(self.actor).in_bulk(set(ids) - {None})}
        if unknown := [index for index, pk in enumerate(ids) if pk not in views]:
            raise Refusal.of([Problem("view", "This saved view is unknown, or not yours to use.", n) for n in unknown])
        wishes = [alerts.Wish(view=views[pk], **item) for pk, item in zip(ids, items, strict=True)]
        return alerts.set_alerts(actor=self.actor, wishes=wishes)

    @extend_schema(request=EmailChoice)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Switches its e-mail on or off."""
        alerts.choose_email(actor=self.actor, pk=self.get_object().pk, **self.read_body(EmailChoice))
        return self.retrieve(request, pk)

    def destroy(self, request: Request, pk: str) -> Response:
        alerts.remove(actor=self.actor, pk=int(pk))
        return Response(status=204)


class NotificationSerializer(Strict):
    id = serializers.IntegerField()
    at = serializers.DateTimeField()
    title = serializers.CharField()
    detail = serializers.CharField()
    url = serializers.CharField(help_text="The screen that it leads to.")
    alert = serializers.IntegerField(source="alert_id", allow_null=True)
    read_at = serializers.DateTimeField(allow_null=True)
    mail = serializers.ChoiceField(Notification.Mail.choices)


class UpTo(Strict):
    up_to = serializers.IntegerField(required=False, help_text="The last id that you saw. Absent: all.", **ID)


class Unread(Strict):
    unread = serializers.IntegerField(help_text="Counted up to 1,000.")


class Notifications(Collection):
    """What the alerts of this user or token have found, and what colleagues have assigned to the user."""

    serializer_class = NotificationSerializer
    filterset_class = filters.NotificationFilters

    def rows(self) -> QuerySet[Notification]:
        return queries.notifications(self.actor)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def read(self, request: Request, pk: str) -> Response:
        """Marks it as read."""
        notifications.mark_read(actor=self.actor, ids=[int(pk)])
        return self.retrieve(request, pk)

    @extend_schema(request=UpTo, responses=Unread)
    @action(["post"], detail=False, url_path="read-all", pagination_class=None, filter_backends=[])
    def read_all(self, request: Request) -> Response:
        """Marks them all as read."""
        notifications.mark_read(actor=self.actor, **self.read_body(UpTo))
        return Response(Unread({"unread": queries.count_unread(self.actor)}).data)
