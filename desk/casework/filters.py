from typing import Any

import django_filters
from django.db.models import QuerySet

from desk.casework import queries
from desk.casework.models import Comment
from portal.actors import Actor
from portal.lists.filters import Choice, Filters, Pasted, Whole
from settlement.instructions.filters import BETWEEN_REFERENCES


class Assigned(Choice):
    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        if not value:
            return qs
        actor = self.parent.actor
        assigned = queries.assignments(actor).filter(**{"assignee": actor.user_id} if value == "me" else {})
        return (qs.exclude if value == "nobody" else qs.filter)(pk__in=assigned.values("pk"))


class Assignee(Pasted):
    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        if not value:
            return qs
        assigned = queries.assignments(self.parent.actor).filter(assignee__username__in=self.split(value))
        return qs.filter(pk__in=assigned.values("pk"))


def for_instructions(actor: Actor | None) -> dict[str, django_filters.Filter]:
    if actor and actor.is_operator:
        return {}
    choices = [("me", "To me"), ("anyone", "To anyone"), ("nobody", "To nobody")]
    return {"assigned": Assigned(label="Assigned", choices=choices), "assignee": Assignee(label="Assignee")}


class CaseFilters(Filters):
    instruction = Whole("instruction_id", label="Instruction id", min_value=0, max_value=2**63 - 1)
    reference = Pasted("instruction__reference", label="Reference", separators=BETWEEN_REFERENCES)


class AssignmentFilters(CaseFilters):
    assignee = Pasted("assignee__username", label="Assignee")


class CommentFilters(CaseFilters):
    search_fields = ["text__icontains"]

    kind = Choice(label="Kind", choices=Comment.Kind.choices)
    author = Pasted(label="Author", separators=BETWEEN_REFERENCES)
