"""Jobs, approvals and the journal."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal import queries
from portal.api.base import Collection
from portal.api.serializers import JobSerializer, Key, Reason, Record
from portal.filters import ApprovalFilters, EventFilters, JobFilters
from portal.models import Approval, Event, Job
from portal.services import approvals, retrying


class Jobs(Collection):
    """Long work. Poll a job until its state is `done` or `failed`."""

    serializer_class = JobSerializer
    filterset_class = JobFilters

    def rows(self) -> QuerySet[Job]:
        return queries.jobs(self.actor)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def retry(self, request: Request, pk: str) -> Response:
        """Queues a failed job again. That is for whoever started it or, if it is the depository's, any operator."""
        (outcome,) = retrying.retry_jobs(actor=self.actor, ids=[int(pk)], **self.read_body(Reason))
        outcome.raise_if_refused()
        return self.retrieve(request, pk)


class ApprovalSerializer(Record):
    organisation = Key(queries.organisations, "code", allow_null=True)
    requester = serializers.CharField()
    decider = serializers.CharField(allow_null=True)

    class Meta:
        model = Approval
        fields = "__all__"


class Approvals(Collection):
    """Four-eyes requests. A token can read them, but only a signed-in person decides."""

    serializer_class = ApprovalSerializer
    filterset_class = ApprovalFilters

    def rows(self) -> QuerySet[Approval]:
        return queries.approvals(self.actor).defer(None)

    def _decide(self, pk: str, state: str) -> Response:
        (outcome,) = approvals.decide(actor=self.actor, ids=[int(pk)], state=state, **self.read_body(Reason))
        if not outcome.after:  # else it was decided, and the record says what became of each row
            outcome.raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def approve(self, request: Request, pk: str) -> Response:
        """Carries out a colleague's request. Rows that have changed since are refused as `stale`."""
        return self._decide(pk, Approval.State.APPROVED)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def reject(self, request: Request, pk: str) -> Response:
        """Turns down a colleague's request; needs a reason."""
        return self._decide(pk, Approval.State.REJECTED)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        """Takes back one's own request."""
        return self._decide(pk, Approval.State.WITHDRAWN)


class EventSerializer(Record):
    data = serializers.JSONField(source="visible_data")  # type: ignore[assignment]

    class Meta:
        model = Event
        exclude = ["commit_id", "organisation", "counterparty"]


class Journal(Collection):
    """The audit trail: who did what, when, through which channel and why."""

    serializer_class = EventSerializer
    filterset_class = EventFilters

    def rows(self) -> QuerySet[Event]:
        return queries.events(self.actor)
