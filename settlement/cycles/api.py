from django.db.models import QuerySet

from portal.api.base import Collection
from portal.api.serializers import Record
from settlement.cycles import queries
from settlement.cycles.filters import CycleFilters
from settlement.cycles.models import Cycle


class CycleSerializer(Record):
    class Meta:
        model = Cycle
        fields = "__all__"


class Cycles(Collection):
    """The result of each night cycle and window, for the operator."""

    serializer_class = CycleSerializer
    filterset_class = CycleFilters

    def rows(self) -> QuerySet[Cycle]:
        return queries.cycles(self.actor)
