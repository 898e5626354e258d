from collections.abc import Sequence
from operator import attrgetter
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.actors import Permission
from portal.api.base import Creatable, StaticCollection
from portal.api.serializers import Figure, Key, Reason, Record
from settlement.accounts.queries import accounts
from settlement.trades import filters, queries
from settlement.trades.models import ExchangeTrade, HoldReleaseDay
from settlement.trades.rules.deals import FIELDS, Deal
from settlement.trades.services import intake, repair

CURRENCY = attrgetter("currency")


class DealSerializer(Record):
    amount = Figure(currency=CURRENCY, help_text="What settles, with accrued interest.")
    accrued_interest = Figure(currency=CURRENCY, required=False, allow_null=True)

    class Meta:
        model = ExchangeTrade
        fields = list(FIELDS)


class ExchangeTradeSerializer(DealSerializer):
    settlement_status = serializers.CharField(source="transaction.status", allow_null=True)

    class Meta:
        model = ExchangeTrade
        fields = [
            *("id", *FIELDS, "status", "error_code", "error", "seller_reference", "buyer_reference"),
            *("settlement_status", "original_quantity", "remarks", "received_at", "tried_at"),
        ]


class TradeCorrectionSerializer(DealSerializer):
    reason = serializers.CharField(max_length=350)

    class Meta:
        model = ExchangeTrade
        fields = [*repair.CORRECTABLE, "released_quantity", "reason"]


class ExchangeTrades(Creatable):
    """Each becomes two matched instructions. One that fails validation is kept, with the status `repair`."""

    serializer_class = ExchangeTradeSerializer
    input_class = DealSerializer
    filterset_class = filters.TradeFilters
    sorts = {"trade_date": "trade_date", "settlement_date": "settlement_date"}

    def rows(self) -> QuerySet[ExchangeTrade]:
        return queries.trades(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[ExchangeTrade]:
        return intake.receive(actor=self.actor, deals=[Deal(**item) for item in items])

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def retry(self, request: Request, pk: str) -> Response:
        """Validates a trade in repair again. If it still fails, the answer is 409 with the error's code."""
        repair.retry(actor=self.actor, ids=[self.get_object().pk], **self.read_body(Reason))[0].raise_if_refused()
        return self.retrieve(request, pk)

    @extend_schema(request=TradeCorrectionSerializer(partial=True))
    @action(["post"], detail=True)
    def correct(self, request: Request, pk: str) -> Response:
        """Changes the terms that are given and tries it again; needs a reason."""
        trade = self.get_object()
        self.actor.require(Permission.OPERATE)
        terms = self.read_body(TradeCorrectionSerializer, partial=True)
        reason, released = terms.pop("reason", ""), terms.pop("released_quantity", None)
        repair.correct(actor=self.actor, pk=trade.pk, terms=terms, released_quantity=released, reason=reason)
        return self.retrieve(request, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def reject(self, request: Request, pk: str) -> Response:
        """Takes a trade out of the repair queue for good; needs a reason."""
        repair.reject(actor=self.actor, ids=[self.get_object().pk], **self.read_body(Reason))[0].raise_if_refused()
        return self.retrieve(request, pk)


class HoldReleaseDaySerializer(Record):
    account = Key(accounts, "number")

    class Meta:
        model = HoldReleaseDay
        fields = "__all__"


class HoldReleaseDays(StaticCollection):
    """Days on which the depository lifts an account's own holds on its pending exchange trades."""

    serializer_class = HoldReleaseDaySerializer
    filterset_class = filters.HoldReleaseFilters

    def rows(self) -> QuerySet[HoldReleaseDay]:
        return queries.hold_release_days(self.actor)
