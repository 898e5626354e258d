from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from portal.actors import Permission
from portal.api.base import Creatable, Endpoint
from portal.api.serializers import Day, Figure, Record, Strict
from portal.clock import read_clock
from settlement.penalties.api.months import MONTH
from settlement.penalties.api.serializers import euros, record_id
from settlement.penalties.filters import BuyInFilters, month_asked
from settlement.penalties.models import BuyIn
from settlement.penalties.queries import efficiency
from settlement.penalties.queries import penalties as queries
from settlement.penalties.rules.efficiency import MEASURES
from settlement.penalties.services import buy_ins


class ScoreSerializer(Strict):
    eligible_count = serializers.IntegerField()
    eligible_value = euros()
    failed_count = serializers.IntegerField()
    failed_value = euros()
    by_count = Figure(allow_null=True, help_text="Efficiency, in percent.")
    by_value = Figure(allow_null=True)


class StandingSerializer(Strict):
    organisation = serializers.CharField(source="organisation.code")
    lei = serializers.CharField(source="organisation.lei")
    score = ScoreSerializer()


class MonthStandingSerializer(StandingSerializer):
    working_arrangement = serializers.BooleanField(help_text="It caused at least 0.1% of all fails.")


class YearStandingSerializer(StandingSerializer):
    failing_days = serializers.DictField(child=serializers.IntegerField(), help_text="By count and by value.")
    relevant_days = Figure()
    consistently_failing = serializers.BooleanField()
    to_be_contacted = serializers.BooleanField(help_text="It caused at least 3.5% of all fails.")


class EfficiencySerializer(Strict):
    month = serializers.CharField()
    market = ScoreSerializer()
    participants = MonthStandingSerializer(many=True)
    largest_failing = serializers.DictField(
        child=serializers.ListField(child=serializers.CharField()),
        allow_null=True,
        help_text="For the operator: the top ten by count and by value.",
    )
    market_twelve_months = ScoreSerializer()
    participants_twelve_months = YearStandingSerializer(many=True)


class Efficiency(Endpoint):
    """For one month, and the twelve that end with it. A participant gets its own figures and the market's."""

    serializer_class = EfficiencySerializer

    @extend_schema(parameters=[MONTH], responses=EfficiencySerializer)
    def list(self, request: Request) -> Response:
        clock = read_clock()
        first_day = month_asked(request.query_params, efficiency.latest_month(clock.today), alone=True)
        month = efficiency.of_month(self.actor, first_day)
        year = efficiency.of_year_to(self.actor, first_day, clock.calendar)
        largest = {name: [row.organisation.code for row in month.largest_failing(name)] for name in MEASURES}
        values = {
            "month": f"{first_day:%Y-%m}",
            "market": month.market,
            "participants": month.standings,
            "largest_failing": largest if self.actor.is_operator else None,
            "market_twelve_months": year.market,
            "participants_twelve_months": year.standings,
        }
        return Response(EfficiencySerializer(values).data)


class NoticeSerializer(Strict):
    instruction = record_id()
    result = serializers.ChoiceField(BuyIn.Result.choices)
    deferred = serializers.BooleanField(required=False)
    quantity = Figure(required=False, help_text="What was bought in.")
    price = Figure(required=False)
    compensation = Figure(required=False)
    currency = serializers.CharField(required=False, help_text="Absent: the security's.")
    settlement_date = Day(required=False)


class BuyInSerializer(Record):
    reference = serializers.CharField(source="instruction.reference")
    isin = serializers.CharField(source="instruction.security_id")
    quantity = Figure(allow_null=True)
    price = Figure(allow_null=True)
    compensation = Figure(currency=lambda row: row.currency, allow_null=True)

    class Meta:
        model = BuyIn
        fields = "__all__"


class BuyIns(Creatable):
    """Notices of executed buy-ins. They are kept on record, and change no instruction."""

    serializer_class = BuyInSerializer
    input_class = NoticeSerializer
    filterset_class = BuyInFilters
    write_permission = Permission.INSTRUCT

    def rows(self) -> QuerySet[BuyIn]:
        return queries.buy_ins(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[BuyIn]:
        return buy_ins.record(actor=self.actor, notices=[buy_ins.Notice.from_values(item) for item in items])
