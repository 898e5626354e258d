from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from formats.figures import plain
from portal.api.base import Endpoint
from portal.api.serializers import Figure, Strict
from portal.clock import read_clock
from settlement.accounts import queries as account_queries
from settlement.cash.queries import projection


class ProjectionQuery(Strict):
    account = serializers.CharField(required=False)
    currency = serializers.CharField(default="", max_length=3)


class ProjectionSerializer(Strict):
    account = serializers.CharField()
    currency = serializers.CharField()
    available = Figure(currency=lambda row: row.currency)
    limit = Figure(currency=lambda row: row.currency)
    days = serializers.SerializerMethodField(
        help_text=f"Each has date, opening, {', '.join(projection.LINES)}, uncertain, closing and shortfall."
    )

    def get_days(self, row: projection.Projection) -> list[dict[str, str]]:
        return [
            {"date": day.date.isoformat(), **{name: plain(amount, row.currency) for name, amount in figures.items()}}
            for day in row.days
            for figures in [{"opening": day.opening, **day.flows, "closing": day.closing, "shortfall": day.shortfall}]
        ]


class ProjectionList(Strict):
    results = ProjectionSerializer(many=True)
    next = serializers.URLField(allow_null=True, help_text="Always null.")


class Projection(Endpoint):
    """Each account's cash, by currency, for five business days."""

    @extend_schema(parameters=[ProjectionQuery], responses=ProjectionList)
    def list(self, request: Request) -> Response:
        query = ProjectionQuery(data=request.query_params.dict())
        query.is_valid(raise_exception=True)
        accounts = account_queries.accounts(self.actor)
        if number := query.validated_data.get("account"):
            accounts = accounts.filter(number=number)
        rows = projection.project(accounts, read_clock(), query.validated_data["currency"].upper())
        return Response(ProjectionList({"results": rows, "next": None}).data)
