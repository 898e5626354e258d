from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from desk.casework import filters, queries, services
from desk.casework.models import LONGEST_COMMENT, Assignment, Comment
from portal.actors import Channel, Permission
from portal.api.base import Collection, Creatable
from portal.api.serializers import Outcomes, Selection, Strict
from portal.services.actions import check_size


class CommentSerializer(Strict):
    id = serializers.IntegerField(read_only=True)
    instruction = serializers.IntegerField(source="instruction_id", min_value=0, max_value=2**63 - 1)
    text = serializers.CharField(max_length=LONGEST_COMMENT)
    kind = serializers.ChoiceField(Comment.Kind.choices, read_only=True)
    assignee = serializers.CharField(read_only=True, help_text="If its kind is `assigned`.")
    author = serializers.CharField(read_only=True)
    channel = serializers.ChoiceField(Channel.choices, read_only=True)
    at = serializers.DateTimeField(read_only=True)


class Comments(Creatable):
    """Your organisation's comments on its instructions, and each change of assignee. The operator sees none."""

    serializer_class = CommentSerializer
    filterset_class = filters.CommentFilters
    write_permission = Permission.INSTRUCT

    def rows(self) -> QuerySet[Comment]:
        return queries.comments(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[Comment]:
        remarks = [services.Remark(item["instruction_id"], item["text"]) for item in items]
        return services.comment(actor=self.actor, remarks=remarks)


class AssignmentSerializer(Strict):
    id = serializers.IntegerField(source="pk", help_text="The instruction's.")
    reference = serializers.CharField(source="instruction.reference")
    assignee = serializers.CharField()


class AssignSerializer(Selection):
    assignee = serializers.CharField(max_length=64, allow_null=True, help_text="A user name. Null: nobody.")
    reason = serializers.CharField(max_length=350, default="", allow_blank=True, help_text="For the assignee.")
    dry_run = serializers.BooleanField(default=False)


class Assignments(Collection):
    """Who looks after which of your instructions. The operator sees none."""

    serializer_class = AssignmentSerializer
    filterset_class = filters.AssignmentFilters

    def rows(self) -> QuerySet[Assignment]:
        return queries.assignments(self.actor).select_related("instruction", "assignee")

    @extend_schema(request=AssignSerializer, responses={200: Outcomes})
    def create(self, request: Request) -> Response:
        """Assigns up to 10,000 instructions. Each is done or refused alone."""
        self.actor.require(Permission.INSTRUCT)
        order = self.read_body(AssignSerializer)
        check_size(len(order["ids"]))
        outcomes = services.assign(actor=self.actor, **{**order, "assignee": order["assignee"] or ""})
        return Response(Outcomes({"results": outcomes}).data)
