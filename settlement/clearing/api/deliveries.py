from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import Collection, Creatable
from portal.api.serializers import Day, Figure, JobSerializer, Strict
from settlement.clearing import filters, queries
from settlement.clearing.models import ClearedTrade, Delivery, NetPosition, Share
from settlement.clearing.rules.trades import Report
from settlement.clearing.services import capture, netting
from settlement.trades.api.trades import CURRENCY


class ClearedTradeTerms(Strict):
    reference = serializers.CharField(help_text="The venue's. Both sides of a trade may have the same.")
    side = serializers.ChoiceField(ClearedTrade.Side.choices, help_text="The member's.")
    clearing_member = serializers.CharField()
    trading_member = serializers.CharField()
    account_type = serializers.CharField()
    position_account = serializers.CharField()
    isin = serializers.CharField()
    quantity = Figure()
    amount = Figure(currency=CURRENCY)
    currency = serializers.CharField()
    trade_date = Day()
    settlement_date = Day()
    mic = serializers.CharField(required=False, allow_blank=True)


class ClearedTradeSerializer(ClearedTradeTerms):
    id = serializers.IntegerField()
    clearing_member = serializers.CharField(source="member.code")
    location = serializers.CharField(source="settlement_account.location")
    account = serializers.CharField(source="settlement_account.number")
    routing = serializers.CharField(help_text="Which rule won, and why.")
    position = serializers.IntegerField(source="position_id", allow_null=True)


class ClearedTrades(Creatable):
    """One member's side of a trade, against the CCP. It is routed at once and netted that evening."""

    serializer_class = ClearedTradeSerializer
    input_class = ClearedTradeTerms
    filterset_class = filters.TradeFilters

    def rows(self) -> QuerySet[ClearedTrade]:
        return queries.trades(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[ClearedTrade]:
        return capture.capture(actor=self.actor, reports=[Report(**item) for item in items])

    @extend_schema(request=None, responses={202: JobSerializer})
    @action(["post"], detail=False)
    def net(self, request: Request) -> Response:
        """Nets and instructs now, without waiting for the evening."""
        return self.accepted(netting.start(actor=self.actor))


class NetPositionSerializer(Strict):
    id = serializers.IntegerField()
    net_position_trade_id = serializers.CharField(source="*")
    clearing_member = serializers.CharField(source="member.code")
    trading_member = serializers.CharField()
    account_type = serializers.CharField()
    location = serializers.CharField(source="settlement_account.location")
    account = serializers.CharField(source="settlement_account.number")
    isin = serializers.CharField()
    quantity = Figure(help_text="What the member receives is positive.")
    cash = Figure(currency=CURRENCY)
    currency = serializers.CharField()
    trade_date = Day()
    settlement_date = Day()
    trade_count = serializers.IntegerField()
    result = serializers.ChoiceField(["against_payment", "free", "cash_only", "split", "flat"])


class NetPositions(Collection):
    """The results of trade-date netting."""

    serializer_class = NetPositionSerializer
    filterset_class = filters.NetPositionFilters

    def rows(self) -> QuerySet[NetPosition]:
        return queries.positions(self.actor)


class NetDeliverySerializer(Strict):
    id = serializers.IntegerField()
    reference = serializers.CharField(source="*", help_text="Of the member's leg.")
    position = serializers.IntegerField(source="position_id")
    clearing_member = serializers.CharField(source="position.member.code")
    trading_member = serializers.CharField(source="position.trading_member")
    location = serializers.CharField()
    account = serializers.CharField(source="position.settlement_account.number")
    direction = serializers.CharField(help_text="Of the member's leg.")
    type = serializers.CharField()
    isin = serializers.CharField(source="position.isin")
    quantity = Figure()
    amount = Figure(currency=CURRENCY)
    currency = serializers.CharField()
    trade_date = Day(source="position.trade_date")
    settlement_date = Day(source="position.settlement_date")
    status = serializers.CharField(help_text="`waiting`, or that of its instructions.")
    reasons = serializers.SerializerMethodField()
    waits_for = serializers.CharField()
    settled_quantity = Figure()
    settled_amount = Figure(currency=CURRENCY)
    settled_on = Day(source="transaction.settled_on", allow_null=True)
    power_of_attorney = serializers.CharField(source="power", allow_null=True)
    references = serializers.DictField(source="message_fields", child=serializers.CharField())

    def get_reasons(self, delivery: Delivery) -> list[str]:
        leg = queries.member_leg(delivery)
        return leg.reasons if leg else []


class Deliveries(Collection):
    """Net deliveries. `view=pending` and `view=settled` are the two delivery reports."""

    serializer_class = NetDeliverySerializer
    filterset_class = filters.DeliveryFilters
    sorts = {"settlement_date": "position__settlement_date"}

    def rows(self) -> QuerySet[Delivery]:
        return queries.deliveries(self.actor)


class ImbalanceShareSerializer(Strict):
    id = serializers.IntegerField(allow_null=True)
    month = serializers.DateField(source="imbalance.month", format="%Y-%m")
    clearing_member = serializers.CharField(source="member.code")
    imbalance = Figure(source="imbalance.amount", help_text="The CCP's. Negative: it paid more than it received.")
    paid = Figure(currency=CURRENCY, help_text="The member's penalties to the CCP.")
    received = Figure(currency=CURRENCY, help_text="The CCP's penalties to the member.")
    amount = Figure(currency=CURRENCY, help_text="The member's share. Negative: to pay.")
    currency = serializers.CharField()
    status = serializers.CharField(source="instruction.status", allow_null=True, help_text="Of its payment.")


class Shares(Collection):
    """Members' shares of their CCP's monthly penalty imbalance."""

    serializer_class = ImbalanceShareSerializer
    filterset_class = filters.ShareFilters

    def rows(self) -> QuerySet[Share]:
        return queries.shares(self.actor)

    @extend_schema(responses=inline_serializer("ProvisionalShares", {"results": ImbalanceShareSerializer(many=True)}))
    @action(["get"], detail=False, pagination_class=None, filter_backends=[])
    def provisional(self, request: Request) -> Response:
        """For the months that have not been reported, as their penalties stand now."""
        return Response({"results": self.present(queries.provisional_shares(self.actor))})
