"""Other depositories over REST. An instruction to one is an ordinary instruction with its place of settlement."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import Collection, StaticCollection
from portal.api.serializers import Figure, Key, Reason, Record
from settlement.instructions import queries as instruction_queries
from settlement.instructions.api.serializers import AnswerSerializer, InstructionSerializer
from settlement.markets import filters, queries
from settlement.markets.models import Allegement, Break, MandatoryDeadline, Market, ReportedPenalty, Statement
from settlement.markets.services import allegements, reconciliation


class MarketSerializer(Record):
    class Meta:
        model = Market
        fields = "__all__"

    def to_representation(self, instance: Any) -> dict[str, Any]:
        shown = super().to_representation(instance)
        return shown if self.context["actor"].is_operator else shown | {"agent_account": None}


class Links(StaticCollection):
    """The depositories at which instructions can settle, with each link's deadlines and limits."""

    serializer_class = MarketSerializer
    filterset_class = filters.LinkFilters

    def rows(self) -> QuerySet[Market]:
        return Market.objects.all()


class MandatoryDeadlineSerializer(Record):
    link = Key(lambda actor: Market.objects.all(), "bic", source="market")

    class Meta:
        model = MandatoryDeadline
        fields = ["id", "link", "time", "currencies"]


class MandatoryDeadlines(StaticCollection):
    """A link's earlier deadlines for payments that are for the mandatory period only."""

    serializer_class = MandatoryDeadlineSerializer
    filterset_class = filters.OfLinkFilters

    def rows(self) -> QuerySet[MandatoryDeadline]:
        return MandatoryDeadline.objects.select_related("market")


class LinkAllegementSerializer(Record):
    link = serializers.CharField(source="market.bic")
    account = serializers.CharField(allow_null=True)
    amount = Figure(currency=lambda row: row.currency)

    class Meta:
        model = Allegement
        exclude = ["market"]


class Allegements(Collection):
    """Counterparties' instructions at other depositories, each in the terms that would match it."""

    serializer_class = LinkAllegementSerializer
    filterset_class = filters.AllegementFilters

    def rows(self) -> QuerySet[Allegement]:
        return queries.allegements(self.actor)

    @extend_schema(request=AnswerSerializer, responses={201: InstructionSerializer})
    @action(["post"], detail=True)
    def instruct(self, request: Request, pk: str) -> Response:
        """Enters the instruction that matches it."""
        outcomes, entered = allegements.instruct_against(
            actor=self.actor, ids=[int(pk)], **self.read_body(AnswerSerializer)
        )
        outcomes[0].raise_if_refused()
        instruction_queries.attach_details(entered)
        return Response(InstructionSerializer(entered[0]).data, 201)


class ReportedPenaltySerializer(Record):
    link = serializers.CharField(source="market.bic")
    account = serializers.CharField(source="instruction.account")
    amount = Figure(currency=lambda row: row.currency, help_text="Negative: to pay.")
    passed_on = Figure(currency=lambda row: row.currency)

    class Meta:
        model = ReportedPenalty
        exclude = ["market"]


class Penalties(Collection):
    """Penalties that other depositories have calculated, in their own currencies."""

    serializer_class = ReportedPenaltySerializer
    filterset_class = filters.PenaltyFilters

    def rows(self) -> QuerySet[ReportedPenalty]:
        return queries.penalties(self.actor)


class LinkStatementSerializer(Record):
    link = serializers.CharField(source="market.bic")

    class Meta:
        model = Statement
        fields = ["id", "link", "date", "page_count", "reconciled_at"]


class Statements(Collection):
    """The agents' statements of holdings. One is reconciled as soon as all its pages have come."""

    serializer_class = LinkStatementSerializer
    filterset_class = filters.StatementFilters

    def rows(self) -> QuerySet[Statement]:
        return queries.statements(self.actor).defer("pages")


class BreakSerializer(Record):
    link = serializers.CharField(source="statement.market.bic")
    date = serializers.DateField(source="statement.date")
    difference = Figure(help_text="Theirs less ours.")

    class Meta:
        model = Break
        fields = "__all__"


class Breaks(Collection):
    """Where an agent's statement and the link's mirror account differ."""

    serializer_class = BreakSerializer
    filterset_class = filters.BreakFilters

    def rows(self) -> QuerySet[Break]:
        return queries.breaks(self.actor)

    def _resolve(self, pk: str, *, book: bool) -> Response:
        reconciliation.resolve(actor=self.actor, ids=[int(pk)], book=book, **self.read_body(Reason))[
            0
        ].raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def recheck(self, request: Request, pk: str) -> Response:
        """Clears it if a late confirmation has put it right."""
        return self._resolve(pk, book=False)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def book(self, request: Request, pk: str) -> Response:
        """Moves the difference between the link and deposits from outside; needs a reason."""
        return self._resolve(pk, book=True)
