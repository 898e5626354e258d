from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from desk import filters
from desk.queries import holdings
from formats.figures import plain
from portal.api.base import Collection
from portal.api.serializers import Figure, Strict
from portal.clock import read_clock
from settlement.instructions.models import Instruction


class ProjectedHoldingSerializer(Strict):
    id = serializers.IntegerField()
    account = serializers.CharField()
    isin = serializers.CharField(source="security_id")
    available = Figure()
    projected = serializers.DictField(source="by_day", child=serializers.CharField(), help_text="By date.")


class ProjectedHoldings(Collection):
    """Holdings at the end of each of the next three business days, if all matched trades settle when due."""

    serializer_class = ProjectedHoldingSerializer
    filterset_class = filters.ProjectionFilters

    def rows(self) -> QuerySet[Instruction]:
        return holdings.positions(self.actor, read_clock())

    def get_queryset(self) -> QuerySet[Instruction]:
        return Instruction.objects.none()

    def prepare(self, rows: list[Any]) -> None:
        holdings.attach_projections(rows, clock := read_clock())
        for row in rows:
            row.by_day = dict(zip(holdings.days(clock), map(plain, row.projected), strict=True))
