from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.actors import Permission
from portal.api.base import Collection
from portal.api.serializers import Outcomes, Strict
from portal.outcomes import Outcome
from portal.refusals import Refusal
from portal.services.actions import check_size
from settlement.instructions.filters import IS_PENDING, InstructionFilters
from settlement.instructions.models import Instruction
from settlement.instructions.queries import instructions
from settlement.penalties.api import serializers
from settlement.penalties.filters import PenaltyFilters, VersionFilters
from settlement.penalties.models import Appeal, Penalty, Version
from settlement.penalties.queries import costs
from settlement.penalties.queries import penalties as queries
from settlement.penalties.rules.sums import Amendment
from settlement.penalties.services import decisions

KINDS = {"remove": Appeal.Kind.REMOVAL, "reinclude": Appeal.Kind.REINCLUSION, "amend": Appeal.Kind.AMENDMENT}


def change_of(kind: str, values: Mapping[str, Any]) -> decisions.Change:
    return decisions.Change(kind, values.get("ground", ""), Amendment.of(values.get("amendment", {})))


class Penalties(Collection):
    """Both parties see a penalty. `lines` shows how each day was calculated."""

    serializer_class = serializers.PenaltySerializer
    filterset_class = PenaltyFilters
    sorts = {"business_date": "business_date", "amount": "amount"}

    def rows(self) -> QuerySet[Penalty]:
        return queries.penalties(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        queries.attach_details(rows, self.actor)

    def _decide(self, name: str, ids: Sequence[int], body: Mapping[str, Any]) -> list[Outcome]:
        return decisions.decide(actor=self.actor, ids=ids, change=change_of(KINDS[name], body), reason=body["reason"])

    def _decide_one(self, name: str, pk: str, serializer_class: type[Strict]) -> Response:
        self.actor.require(Permission.OPERATE)
        self._decide(name, [int(pk)], self.read_body(serializer_class))[0].raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=serializers.RemovalSerializer)
    @action(["post"], detail=True)
    def remove(self, request: Request, pk: str) -> Response:
        """The operator stops charging it."""
        return self._decide_one("remove", pk, serializers.RemovalSerializer)

    @extend_schema(request=serializers.Explained)
    @action(["post"], detail=True)
    def reinclude(self, request: Request, pk: str) -> Response:
        """The operator charges a removed penalty again."""
        return self._decide_one("reinclude", pk, serializers.Explained)

    @extend_schema(request=serializers.AmendingSerializer)
    @action(["post"], detail=True)
    def amend(self, request: Request, pk: str) -> Response:
        """The operator puts other terms in place of the reference data. With none, it is recalculated now."""
        return self._decide_one("amend", pk, serializers.AmendingSerializer)

    @extend_schema(request=serializers.DecidingSerializer, responses=Outcomes)
    @action(["post"], detail=False)
    def bulk(self, request: Request) -> Response:
        """The same decision on many penalties, each of which stands alone."""
        self.actor.require(Permission.OPERATE)
        body = self.read_body(serializers.DecidingSerializer)
        check_size(len(body["ids"]))
        return Response(Outcomes({"results": self._decide(body["action"], body["ids"], body)}).data)

    @extend_schema(
        parameters=[OpenApiParameter("by", enum=list(queries.GROUPINGS))], responses=serializers.TotalsSerializer
    )
    @action(["get"], detail=False)
    def totals(self, request: Request) -> Response:
        """Sums of the active penalties. It takes the list's filters."""
        filters = PenaltyFilters(request.query_params, self.rows(), actor=self.actor)
        if unknown := sorted(request.query_params.keys() - filters.filters.keys() - {"by"}):
            raise Refusal.invalid(unknown[0], "No such filter.")
        by = request.query_params.get("by", "counterparty")
        found = queries.totals(filters.matching(), self.actor, by)
        return Response(serializers.TotalsSerializer({"by": by, "results": found}).data)


class Versions(Collection):
    """What penalties were, before they were recalculated, amended, removed or re-included."""

    serializer_class = serializers.VersionSerializer
    filterset_class = VersionFilters

    def rows(self) -> QuerySet[Version]:
        return queries.versions(self.actor)


class Costs(Collection):
    """What each pending instruction has cost its owner, and what it will if it fails today, in euro."""

    serializer_class = serializers.CostSerializer
    filterset_class = InstructionFilters
    sorts = {"so_far": "penalty_so_far", "today": "penalty_today"}

    def rows(self) -> QuerySet[Instruction]:
        rows = instructions(self.actor).filter(IS_PENDING)
        sort = self.request.query_params.get("sort", "").removeprefix("-") if self.request else ""
        annotate = {"so_far": costs.with_penalty_so_far, "today": costs.with_penalty_today}.get(sort)
        return annotate(rows) if annotate else rows

    def prepare(self, rows: list[Any]) -> None:
        costs.load_so_far(rows)
        costs.load_today(rows)
