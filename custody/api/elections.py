from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from custody.filters import ElectionFilters
from custody.models import Election
from custody.queries import records
from custody.services import electing, election_changes
from portal.actors import Permission
from portal.api.base import Creatable
from portal.api.serializers import Figure, Reason, Record, Strict
from portal.outcomes import Outcome


class ChoiceSerializer(Strict):
    event = serializers.CharField(help_text="Its reference.")
    account = serializers.CharField()
    reference = serializers.CharField(help_text="Your own, used once for each account.")
    option = serializers.IntegerField()
    quantity = Figure()


class ElectionSerializer(Record):
    event = serializers.CharField(source="event.reference")
    account = serializers.CharField(source="account.number")
    isin = serializers.CharField(source="event.isin")
    reason_code = serializers.CharField()

    class Meta:
        model = Election
        fields = "__all__"


class Elections(Creatable):
    """A holder's choices in events with options."""

    serializer_class = ElectionSerializer
    input_class = ChoiceSerializer
    filterset_class = ElectionFilters
    write_permission = Permission.INSTRUCT

    def rows(self) -> QuerySet[Election]:
        return records.elections(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[Election]:
        return electing.elect(actor=self.actor, choices=[electing.Choice(**item) for item in items])

    def _answer(self, outcomes: list[Outcome], pk: str) -> Response:
        outcomes[0].raise_if_refused()
        return self.retrieve(self.request, pk)

    def _decide(self, pk: str, *, accept: bool) -> Response:
        reason = self.read_body(Reason)
        return self._answer(election_changes.decide(actor=self.actor, ids=[int(pk)], accept=accept, **reason), pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """Cancels it or, after the deadline, asks the operator to."""
        return self._answer(election_changes.cancel(actor=self.actor, ids=[int(pk)], **self.read_body(Reason)), pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def accept(self, request: Request, pk: str) -> Response:
        """The operator accepts a late election, or a late request to cancel one."""
        return self._decide(pk, accept=True)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def reject(self, request: Request, pk: str) -> Response:
        """The operator rejects a late election, or a late request to cancel one."""
        return self._decide(pk, accept=False)
