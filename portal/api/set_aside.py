from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal import queries
from portal.api.base import Collection
from portal.api.serializers import Reason, Record
from portal.filters import SetAsideFilters
from portal.models import SetAsideRecord
from portal.services import retrying


class SetAsideRecordSerializer(Record):
    meanwhile = serializers.CharField(source="source.meanwhile", help_text="What being set aside means for it.")

    class Meta:
        model = SetAsideRecord
        fields = "__all__"


class SetAsideRecords(Collection):
    """Records that a batch could not handle, and went on without. For the operator."""

    serializer_class = SetAsideRecordSerializer
    filterset_class = SetAsideFilters

    def rows(self) -> QuerySet[SetAsideRecord]:
        return queries.set_aside_records(self.actor)

    def _decide(self, pk: str, *, retry: bool) -> Response:
        (outcome,) = retrying.decide(actor=self.actor, ids=[int(pk)], retry=retry, **self.read_body(Reason))
        outcome.raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def retry(self, request: Request, pk: str) -> Response:
        """Has its batch take it up again. If it still fails, it becomes `open` again."""
        return self._decide(pk, retry=True)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def leave(self, request: Request, pk: str) -> Response:
        """Ends the alarm, and keeps it out of its batch; needs a reason."""
        return self._decide(pk, retry=False)
