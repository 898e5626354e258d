from operator import attrgetter
from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from custody.filters import CompensationFilters, CompensationTotalFilters
from custody.models import Compensation, CompensationTotal
from custody.queries import links, records
from portal.api.base import Collection
from portal.api.serializers import Figure, Record, Strict

CURRENCY = attrgetter("currency")


class UnderlyingLegSerializer(Strict):
    id = serializers.IntegerField()
    reference = serializers.CharField()
    direction = serializers.CharField()
    status = serializers.CharField()


class CompensatingLegSerializer(UnderlyingLegSerializer):
    role = serializers.CharField(source="part.role")
    isin = serializers.CharField(source="security_id")
    quantity = Figure()
    amount = Figure(currency=CURRENCY)
    currency = serializers.CharField()
    settlement_date = serializers.DateField()
    booking_text = serializers.CharField(source="transaction.narrative")


class CompensationSerializer(Record):
    event = serializers.CharField(source="event.reference")
    isin = serializers.CharField(source="event.isin")
    seller = serializers.CharField(source="seller.number")
    buyer = serializers.CharField(source="buyer.number")
    underlying = UnderlyingLegSerializer(many=True, help_text="Your legs of the trade.")
    instructions = CompensatingLegSerializer(many=True, source="made", help_text="Your legs of what it made.")

    class Meta:
        model = Compensation
        exclude = ["transaction", "amount", "reminded"]


class Compensations(Collection):
    """What each event did to each pending trade: claims, transformations and cancellations."""

    serializer_class = CompensationSerializer
    filterset_class = CompensationFilters

    def rows(self) -> QuerySet[Compensation]:
        return records.compensations(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        links.attach_instructions(self.actor, rows)


class CompensationTotalSerializer(Record):
    account = serializers.CharField(source="account.number")
    isin = serializers.CharField(source="security_id")
    purchases = Figure(currency=CURRENCY)
    sales = Figure(currency=CURRENCY)
    balance = Figure(currency=CURRENCY)

    class Meta:
        model = CompensationTotal
        exclude = ["security"]


class CompensationTotals(Collection):
    """Cash compensations by account, security and value date. What the account pays is negative."""

    serializer_class = CompensationTotalSerializer
    filterset_class = CompensationTotalFilters
    sorts = {"value_date": "value_date"}

    def rows(self) -> QuerySet[CompensationTotal]:
        return records.compensation_totals(self.actor)
