"""The portal's reads, each scoped to the actor."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db.models import Q, QuerySet

from portal import wiring
from portal.actors import Actor, Permission
from portal.models import Approval, Event, Job, Organisation, SavedView, SetAsideRecord, Token, User

PRIVATE_ACTION = "private-action"


def organisations(actor: Actor) -> QuerySet[Organisation]:
    return actor.scope(Organisation.objects.all(), "pk")


def users(actor: Actor) -> QuerySet[User]:
    actor.require(Permission.ADMINISTER)
    return actor.scope(User.objects.select_related("organisation"))


def tokens(actor: Actor) -> QuerySet[Token]:
    actor.require(Permission.ADMINISTER)
    return actor.scope(Token.objects.select_related("organisation"))


def jobs(actor: Actor) -> QuerySet[Job]:
    if actor.is_operator:
        return Job.objects.defer("payload").exclude(kind=PRIVATE_ACTION)
    return actor.scope(Job.objects.defer("payload"))


def set_aside_records(actor: Actor) -> QuerySet[SetAsideRecord]:
    actor.require(Permission.OPERATE)
    return SetAsideRecord.objects.all()


def count_set_aside(actor: Actor) -> int:
    return set_aside_records(actor).filter(state=SetAsideRecord.State.OPEN).count()


def approvals(actor: Actor) -> QuerySet[Approval]:
    rows = Approval.objects.select_related("organisation", "requester", "decider")
    return actor.scope(rows.defer("shown", "outcomes", "values"))


def count_awaiting_approval(actor: Actor) -> int:
    if not actor.may(Permission.APPROVE):
        return 0
    return approvals(actor).filter(state=Approval.State.PENDING).exclude(requester=actor.user_id).count()


def events(actor: Actor) -> QuerySet[Event]:
    return actor.scope(Event.objects.select_related("organisation"), "organisation_id", "counterparty_id")


def saved_views(actor: Actor, listing: str = "") -> QuerySet[SavedView]:
    """Of one list, or of all."""
    colleagues = Q(shared=True, user__organisation=actor.organisation_id)
    return SavedView.objects.filter(Q(user=actor.user_id) | colleagues, Q(listing=listing) if listing else Q())


def subject_names(actor: Actor, rows: Iterable[Any]) -> dict[tuple[str, int], str]:
    """What the actor calls the subjects of some events or movements, where their apps say."""
    subjects = defaultdict(set)
    for row in rows:
        subjects[row.subject_type].add(row.subject_id)
    return {
        (subject_type, pk): label
        for subject_type, ids in subjects.items()
        for name_them in wiring.extensions(f"subject-names:{subject_type}")
        for pk, label in name_them(actor, ids).items()
    }
