from collections.abc import Sequence
from typing import Any

from django.db.models import Max, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gateway.correspondence import filters, queries, services
from gateway.correspondence.models import FreeMessage, Thread
from portal import queries as portal_queries
from portal import tables
from portal.actors import Channel, Permission
from portal.api.base import Collection, Creatable
from portal.api.serializers import Key, Strict


class ThreadSerializer(Strict):
    id = serializers.IntegerField()
    organisation = serializers.CharField(source="organisation.code")
    subject = serializers.CharField(help_text="The first line of its first message.")
    started_at = serializers.DateTimeField()
    last_at = serializers.DateTimeField()
    operator_wrote_last = serializers.BooleanField()
    messages = serializers.IntegerField(source="size")
    unread = serializers.IntegerField(help_text="By this user or token.")


class Threads(Collection):
    """Free-format correspondence between a participant and the operator. `free-messages/` has the texts."""

    serializer_class = ThreadSerializer
    filterset_class = filters.ThreadFilters
    sorts = {"last_at": "last_at"}

    def rows(self) -> QuerySet[Thread]:
        return queries.threads(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        queries.attach_counts(self.actor, rows)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def read(self, request: Request, pk: str) -> Response:
        """Marks it as read, for this user or token."""
        thread = self.get_object()
        services.mark_read(actor=self.actor, thread=thread, up_to=thread.messages.aggregate(last=Max("pk"))["last"])
        return self.retrieve(request, pk)


class FreeMessageSerializer(Strict):
    id = serializers.IntegerField(read_only=True)
    text = serializers.CharField(
        trim_whitespace=False, max_length=10_000, help_text="Up to 35 lines of 50 SWIFT characters."
    )
    reference = serializers.CharField(default="", allow_blank=True, help_text="Absent: one is made up.")
    related_reference = serializers.CharField(
        default="", allow_blank=True, help_text="That of an earlier message puts this one in its thread."
    )
    thread = serializers.IntegerField(source="thread_id", default=None, min_value=0, max_value=2**63 - 1)
    organisation = Key(portal_queries.organisations, "code", default=None, help_text="Whom the operator writes to.")
    from_operator = serializers.BooleanField(read_only=True)
    author = serializers.CharField(read_only=True)
    channel = serializers.ChoiceField(Channel.choices, read_only=True)
    sent_at = serializers.DateTimeField(read_only=True)


class FreeMessages(Creatable):
    """MT599 messages between a participant and the operator. People read them; none is carried out."""

    serializer_class = FreeMessageSerializer
    filterset_class = filters.FreeMessageFilters
    write_permission = Permission.READ  # no one permission names who may write, so the service decides

    def rows(self) -> QuerySet[FreeMessage]:
        return queries.messages(self.actor)

    def create(self, request: Request) -> Response:
        services.require_writer(self.actor)
        return super().create(request)

    def write(self, items: Sequence[dict[str, Any]]) -> list[FreeMessage]:
        letters = [services.Letter(thread=item.pop("thread_id"), **item) for item in items]
        sent = services.send(actor=self.actor, letters=letters)
        tables.attach(sent, portal_queries.organisations(self.actor), "organisation")
        return sent
