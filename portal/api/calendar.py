from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import Endpoint, StaticCollection
from portal.api.schema import Schema
from portal.api.serializers import Record, Strict
from portal.clock import read_clock
from portal.lists.filters import Day, Filters, Pasted
from portal.models import Holiday, Phase, Step


class OccurrenceSerializer(Strict):
    step = serializers.CharField(source="step.code")
    business_date = serializers.DateField()
    due = serializers.DateTimeField()


class ClockSerializer(Strict):
    now = serializers.DateTimeField()
    business_date = serializers.DateField()
    phase = serializers.ChoiceField(Phase.choices)
    bic = serializers.CharField()
    simulated = serializers.BooleanField()
    next_step = OccurrenceSerializer()
    next_cut_off = OccurrenceSerializer(allow_null=True)


class OneObject(Schema):
    def _is_list_view(self, serializer: object = None) -> bool:
        return False


class ClockView(Endpoint):
    """The business clock and the next step of the timetable."""

    serializer_class = ClockSerializer
    schema = OneObject()

    def list(self, request: Request) -> Response:
        return Response(ClockSerializer(read_clock()).data)


class HolidaySerializer(Record):
    class Meta:
        model = Holiday
        fields = "__all__"


class HolidayFilters(Filters):
    date = Day()


class Holidays(StaticCollection):
    """Weekdays that are not business days."""

    serializer_class = HolidaySerializer
    filterset_class = HolidayFilters

    def rows(self) -> QuerySet[Holiday]:
        return Holiday.objects.all()


class StepSerializer(Record):
    class Meta:
        model = Step
        fields = "__all__"


class StepFilters(Filters):
    code = Pasted()
    kind = Pasted()


class Steps(StaticCollection):
    """The timetable of every business day."""

    serializer_class = StepSerializer
    filterset_class = StepFilters

    def rows(self) -> QuerySet[Step]:
        return Step.objects.all()
