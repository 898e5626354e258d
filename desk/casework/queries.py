"""Reads of comments and assignees. Unlike all other business, they are closed to the operator."""

from django.db.models import QuerySet

from desk.casework.models import Assignment, Comment
from portal.actors import PERMISSIONS, Actor, Permission
from portal.models import User


def comments(actor: Actor) -> QuerySet[Comment]:
    return Comment.objects.none() if actor.is_operator else actor.scope(Comment.objects.all())


def assignments(actor: Actor) -> QuerySet[Assignment]:
    return Assignment.objects.none() if actor.is_operator else actor.scope(Assignment.objects.all())


def assignable(actor: Actor) -> QuerySet[User]:
    """The colleagues who can work on an instruction."""
    roles = [role for role, permissions in PERMISSIONS.items() if Permission.INSTRUCT in permissions]
    return User.objects.filter(organisation=actor.organisation_id, is_active=True, role__in=roles)
