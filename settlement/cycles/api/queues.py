from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import Endpoint
from portal.api.calendar import OneObject
from portal.api.serializers import Figure, Strict
from portal.clock import read_clock
from settlement.accounts import queries as account_queries
from settlement.accounts.models import Security
from settlement.cycles.queries.queues import Queue


class WhichQueue(Strict):
    account = serializers.CharField()
    isin = serializers.CharField()


class PlaceSerializer(Strict):
    place = serializers.IntegerField(
        source="number", allow_null=True, help_text="Null if it is held, linked, not due or past its cut-off."
    )
    transaction = serializers.IntegerField(source="transfer.id")
    reference = serializers.CharField(source="transfer.reference")
    settlement_date = serializers.DateField(source="transfer.due")
    quantity = Figure(source="transfer.quantity")
    cumulative = Figure(help_text="The holding runs out where this passes it.")
    reserved = Figure()


class QueueSerializer(Strict):
    holding = Figure()
    reserved = Figure()
    deliveries = PlaceSerializer(source="places", many=True)


class Queues(Endpoint):
    """An account's matched deliveries in one security, in the order in which they are served."""

    serializer_class = QueueSerializer
    schema = OneObject()

    @extend_schema(parameters=[WhichQueue])
    def list(self, request: Request) -> Response:
        which = WhichQueue(data=request.query_params.dict())
        which.is_valid(raise_exception=True)
        account = get_object_or_404(account_queries.accounts(self.actor), number=which.validated_data["account"])
        security = get_object_or_404(Security, isin=which.validated_data["isin"])
        return Response(QueueSerializer(Queue.of(account, security.isin, read_clock())).data)
