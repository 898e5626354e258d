from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.actors import Permission
from portal.api.base import Collection, Endpoint
from portal.api.calendar import OneObject
from portal.api.serializers import JobSerializer, Record, Strict
from portal.clock import read_clock
from settlement.cycles import queries
from settlement.cycles.filters import CycleFilters
from settlement.cycles.models import Cycle
from settlement.cycles.services import dry_runs


class CycleSerializer(Record):
    class Meta:
        model = Cycle
        fields = "__all__"


class DryRunSerializer(Strict):
    cycle = serializers.ChoiceField(["night", "next"], default="night", help_text="`next` may be a window.")


class Cycles(Collection):
    """The result of each night cycle and window, for the operator."""

    serializer_class = CycleSerializer
    filterset_class = CycleFilters

    def rows(self) -> QuerySet[Cycle]:
        return queries.cycles(self.actor)

    @extend_schema(request=DryRunSerializer, responses={202: JobSerializer})
    @action(["post"], detail=False, url_path="dry-run")
    def dry_run(self, request: Request) -> Response:
        """Decides a coming cycle on the books as they stand, and books nothing. The job's result is like a cycle."""
        self.actor.require(Permission.OPERATE)
        night = self.read_body(DryRunSerializer)["cycle"] == "night"
        return self.accepted(dry_runs.start(actor=self.actor, night=night))


class ProgressSerializer(Strict):
    label = serializers.CharField()  # type: ignore[assignment]
    done = serializers.IntegerField()
    total = serializers.IntegerField()


class StepStateSerializer(Strict):
    step = serializers.CharField(source="occurrence.step.code")
    name = serializers.CharField(source="occurrence.step.name")
    due = serializers.DateTimeField(source="occurrence.due")
    state = serializers.ChoiceField(list(queries.STATES))
    result = serializers.JSONField(allow_null=True, help_text="For the operator.")
    progress = ProgressSerializer(allow_null=True, help_text="For the operator, while the step runs.")


class DayQuery(Strict):
    date = serializers.DateField(required=False, help_text="By default, the business date.")


class BusinessDaySerializer(Strict):
    business_date = serializers.DateField()
    steps = StepStateSerializer(many=True)


class BusinessDay(Endpoint):
    """One business day's timetable, and how far it has run."""

    serializer_class = BusinessDaySerializer
    schema = OneObject()

    @extend_schema(parameters=[DayQuery])
    def list(self, request: Request) -> Response:
        query, clock = DayQuery(data=request.query_params.dict()), read_clock()
        query.is_valid(raise_exception=True)
        day = query.validated_data.get("date", clock.business_date)
        steps = queries.business_day(self.actor, clock, day)
        return Response(BusinessDaySerializer({"business_date": day, "steps": steps}).data)
