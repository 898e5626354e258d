from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import Collection, Endpoint
from portal.api.serializers import Day, Strict
from portal.clock import read_clock
from settlement.penalties.api.serializers import euros
from settlement.penalties.filters import BilateralNetFilters, NetFilters, month_asked
from settlement.penalties.models import BilateralNet, Net
from settlement.penalties.queries import months as queries
from settlement.penalties.rules.deadlines import deadlines, oldest_open_month

MONTH = OpenApiParameter("month", description="YYYY-MM")


class NetAmountSerializer(Strict):
    id = serializers.IntegerField()
    account = serializers.CharField()
    month = serializers.CharField()
    currency = serializers.CharField()
    amount = euros(help_text="Negative: to pay.")
    penalty_count = serializers.IntegerField()


class NetSerializer(NetAmountSerializer):
    payment_date = Day(source="month.payment_date")
    status = serializers.ChoiceField(["nothing_due", "reported", "pending", "paid"], source="payment_status")
    instruction = serializers.IntegerField(source="instruction_id", allow_null=True)


class Nets(Collection):
    """Each account's global net amount, from the monthly report on."""

    serializer_class = NetSerializer
    filterset_class = NetFilters

    def rows(self) -> QuerySet[Net]:
        return queries.nets(self.actor)


class BilateralNetSerializer(NetAmountSerializer):
    counterparty = serializers.CharField()


class BilateralNets(Collection):
    """The parts of a global net amount: one for each counterparty."""

    serializer_class = BilateralNetSerializer
    filterset_class = BilateralNetFilters

    def rows(self) -> QuerySet[BilateralNet]:
        return queries.bilateral_nets(self.actor)


class DeadlinesSerializer(Strict):
    month = serializers.CharField()
    appeals = Day(help_text="The last day for appeals.")
    corrections = Day(help_text="The last day on which reference data can be corrected.")
    report = Day()
    instructions = Day()
    trade_date = Day()
    payment = Day()


class PenaltyCalendar(Endpoint):
    """The deadlines for one month's penalties; by default, for the month that is paid next."""

    serializer_class = DeadlinesSerializer

    @extend_schema(parameters=[MONTH], responses=DeadlinesSerializer)
    def list(self, request: Request) -> Response:
        clock = read_clock()
        usual = oldest_open_month(clock.today, clock.calendar, "payment")
        month = month_asked(request.query_params, usual, alone=True)
        values = {"month": f"{month:%Y-%m}", **deadlines(month, clock.calendar)._asdict()}
        return Response(DeadlinesSerializer(values).data)
