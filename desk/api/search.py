from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from desk.queries import search
from portal.api.base import Endpoint
from portal.api.calendar import OneObject
from portal.api.serializers import Strict


class SearchSerializer(Strict):
    q = serializers.CharField(max_length=140)


class HitSerializer(Strict):
    kind = serializers.ChoiceField(list(search.KINDS))
    id = serializers.IntegerField()
    label = serializers.CharField()  # type: ignore[assignment]
    description = serializers.CharField()
    status = serializers.CharField(source="status_in_words", help_text="In words, where it has one.")


class HitsSerializer(Strict):
    results = HitSerializer(many=True)


class Search(Endpoint):
    """The first few instructions, securities, accounts, events and penalties that a text names."""

    serializer_class = HitsSerializer
    schema = OneObject()

    @extend_schema(parameters=[SearchSerializer])
    def list(self, request: Request) -> Response:
        asked = SearchSerializer(data=request.query_params.dict())
        asked.is_valid(raise_exception=True)
        groups = search.search(self.actor, asked.validated_data["q"])
        hits = [
            {"kind": group.kind, **hit._asdict(), "status_in_words": "".join(hit.status[:1])}
            for group in groups
            for hit in group.hits
        ]
        return Response(HitsSerializer({"results": hits}).data)
