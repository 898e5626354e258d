from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.actors import Permission
from portal.api.base import Creatable
from portal.api.serializers import Outcomes, Reason, Strict
from portal.outcomes import Outcome
from portal.services.actions import check_size
from settlement.penalties.api import serializers
from settlement.penalties.api.penalties import change_of
from settlement.penalties.filters import AppealFilters
from settlement.penalties.models import Appeal
from settlement.penalties.queries import penalties as queries
from settlement.penalties.rules.sums import Amendment
from settlement.penalties.services import appeals

STATUSES = {"accept": Appeal.Status.ACCEPTED, "reject": Appeal.Status.REJECTED, "withdraw": Appeal.Status.WITHDRAWN}


class Appeals(Creatable):
    """Either party can appeal until the end of the 10th penalty business day of the next month."""

    serializer_class = serializers.AppealSerializer
    input_class = serializers.PleaSerializer
    filterset_class = AppealFilters
    write_permission = Permission.INSTRUCT

    def rows(self) -> QuerySet[Appeal]:
        return queries.appeals(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[Appeal]:
        pleas = [appeals.Plea(item["penalty"], change_of(item["kind"], item), item["reason"]) for item in items]
        raised = appeals.appeal(actor=self.actor, pleas=pleas)
        return list(self.rows().filter(pk__any=[appeal.pk for appeal in raised]).order_by("id"))

    def _close(self, name: str, ids: Sequence[int], body: Mapping[str, Any]) -> list[Outcome]:
        terms = Amendment.of(body.get("amendment", {}))
        return appeals.close(actor=self.actor, ids=ids, status=STATUSES[name], reason=body["reason"], terms=terms)

    def _close_one(self, name: str, pk: str, serializer_class: type[Strict] = Reason) -> Response:
        self._close(name, [int(pk)], self.read_body(serializer_class))[0].raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=serializers.AcceptanceSerializer)
    @action(["post"], detail=True)
    def accept(self, request: Request, pk: str) -> Response:
        """The operator changes the penalty as asked."""
        return self._close_one("accept", pk, serializers.AcceptanceSerializer)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def reject(self, request: Request, pk: str) -> Response:
        """The operator lets the penalty stand."""
        return self._close_one("reject", pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        """The participant takes its appeal back."""
        return self._close_one("withdraw", pk)

    @extend_schema(request=serializers.ClosingSerializer, responses=Outcomes)
    @action(["post"], detail=False)
    def bulk(self, request: Request) -> Response:
        """The same decision on many appeals, each of which stands alone."""
        self.actor.require(Permission.OPERATE if self.actor.is_operator else Permission.INSTRUCT)
        body = self.read_body(serializers.ClosingSerializer)
        check_size(len(body["ids"]))
        return Response(Outcomes({"results": self._close(body["action"], body["ids"], body)}).data)
