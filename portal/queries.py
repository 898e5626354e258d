"""The portal's reads, each scoped to the actor."""

from django.db.models import Q, QuerySet

from portal.actors import Actor, Permission
from portal.models import Approval, Event, Job, Organisation, SavedView, Token, User


def organisations(actor: Actor) -> QuerySet[Organisation]:
    return actor.scope(Organisation.objects.all(), "pk")


def users(actor: Actor) -> QuerySet[User]:
    actor.require(Permission.ADMINISTER)
    return actor.scope(User.objects.select_related("organisation"))


def tokens(actor: Actor) -> QuerySet[Token]:
    actor.require(Permission.ADMINISTER)
    return actor.scope(Token.objects.select_related("organisation"))


def jobs(actor: Actor) -> QuerySet[Job]:
    return actor.scope(Job.objects.defer("payload"))


def approvals(actor: Actor) -> QuerySet[Approval]:
    rows = Approval.objects.select_related("organisation", "requester", "decider")
    return actor.scope(rows.defer("shown", "outcomes", "values"))


def count_awaiting_approval(actor: Actor) -> int:
    if not actor.may(Permission.APPROVE):
        return 0
    return approvals(actor).filter(state=Approval.State.PENDING).exclude(requester=actor.user_id).count()


def events(actor: Actor) -> QuerySet[Event]:
    return actor.scope(Event.objects.select_related("organisation"), "organisation_id", "counterparty_id")


def saved_views(actor: Actor, listing: str) -> QuerySet[SavedView]:
    colleagues = Q(shared=True, user__organisation=actor.organisation_id)
    return SavedView.objects.filter(Q(user=actor.user_id) | colleagues, listing=listing)
