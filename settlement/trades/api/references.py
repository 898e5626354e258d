from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import Endpoint
from portal.api.serializers import Day, Strict
from settlement.trades import queries


class ReferenceTerms(Strict):
    security = serializers.CharField(max_length=12, help_text="A WKN, or an ISIN.")
    venue = serializers.CharField(max_length=4, help_text="A venue's letter, or its MIC.")
    input_date = Day()
    trade_number = serializers.CharField(max_length=7)


class ComputedReferences(Strict):
    seller_reference = serializers.CharField()
    buyer_reference = serializers.CharField()
    day_number = serializers.IntegerField()
    serial_number = serializers.IntegerField(help_text="Positions 10 to 16 are this number in base 36.")


class GivenReference(Strict):
    reference = serializers.CharField(max_length=16)


class DecodedReference(Strict):
    direction = serializers.CharField()
    wkn = serializers.CharField()
    isins = serializers.ListField(child=serializers.CharField(), help_text="The securities that have this WKN.")
    letter = serializers.CharField()
    mics = serializers.ListField(child=serializers.CharField(), help_text="The venues that have this letter.")
    input_date = Day()
    trade_number = serializers.CharField()
    trade = serializers.IntegerField(allow_null=True, help_text="The exchange trade's id, if it is yours.")


class References(Endpoint):
    """The calculator for the references of exchange trades."""

    @extend_schema(request=ReferenceTerms, responses=ComputedReferences)
    @action(["post"], detail=False)
    def compute(self, request: Request) -> Response:
        """The references that a trade has, or will have."""
        return Response(ComputedReferences(queries.compute_references(**self.read_body(ReferenceTerms))).data)

    @extend_schema(request=GivenReference, responses=DecodedReference)
    @action(["post"], detail=False)
    def decode(self, request: Request) -> Response:
        """What a reference stands for."""
        return Response(DecodedReference(queries.decode_reference(self.actor, **self.read_body(GivenReference))).data)
