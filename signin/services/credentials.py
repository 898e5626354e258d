"""What an administrator does about other people's sign-in."""

from collections.abc import Callable, Sequence
from typing import Any

from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from django.db import transaction

from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.models import Depository, Organisation
from portal.outcomes import Outcome, in_order
from portal.security import encryption
from portal.services import journal
from signin import queries
from signin.services import lockout, sessions, tallies, trail


def _judge(actor: Actor, ids: Sequence[int], judge: Callable[[Any, Outcome], None]) -> tuple[list[Outcome], list[Any]]:
    """Each row's outcome, and the users to whom it is to be done."""
    users = {user.pk: user for user in queries.credentials(actor).filter(pk__any=ids)}
    outcomes = {pk: Outcome(pk, user.username, user.name) for pk, user in users.items()}
    for pk, outcome in outcomes.items():
        judge(users[pk], outcome)
    return in_order(ids, outcomes), [users[pk] for pk in users if outcomes[pk].done]


def _finish(kind: str, users: Sequence[Any], actor: Actor, reason: str) -> None:
    tallies.clear(*(lockout.key_of(user.username) for user in users))
    journal.record([trail.entry(kind, user) for user in users], actor=actor, clock=read_clock(), reason=reason)


@transaction.atomic
def unlock(*, actor: Actor, ids: Sequence[int], reason: str = "", dry_run: bool = False) -> list[Outcome]:
    def judge(user: Any, outcome: Outcome) -> None:
        if user.pk == actor.user_id:  # else whoever found a session open could guess its password without end
            outcome.code, outcome.detail = "own_user", "Someone else must unlock you."
        elif user.locked_until:
            outcome.before, outcome.after = {"Sign-in": "Locked"}, {"Sign-in": "Open"}
        else:
            outcome.code, outcome.detail = "not_locked", "This user is not locked out."

    outcomes, users = _judge(actor, ids, judge)
    if not dry_run:
        _finish("signin.unlocked", users, actor, reason)
    return outcomes


@transaction.atomic
def reset(*, actor: Actor, ids: Sequence[int], reason: str, dry_run: bool = False) -> list[Outcome]:
    """For a lost device: whatever it could have held stops working, its sessions included."""

    def judge(user: Any, outcome: Outcome) -> None:
        if user.pk == actor.user_id:
            outcome.code, outcome.detail = "own_user", "Someone else must reset your second factor."
        elif user.factors or user.single_sign_on:
            outcome.before, outcome.after = {"Second factor": queries.factor_names(user)}, {"Second factor": "None"}
            outcome.detail = "Single sign-on is linked afresh at the next sign-in." if user.single_sign_on else ""
        else:
            outcome.code, outcome.detail = "no_second_factor", "This user has no second factor."

    outcomes, users = _judge(actor, ids, judge)
    if users and not dry_run:
        Authenticator.objects.filter(user__in=users).delete()
        SocialAccount.objects.filter(user__in=users).delete()
        sessions.end_all([user.pk for user in users])
        _finish("factor.reset", users, actor, reason)
    return outcomes


def policy_holder(actor: Actor) -> Organisation | Depository:
    """The record that says whether the actor's colleagues need a second factor."""
    return Depository.objects.get() if actor.is_operator else Organisation.objects.get(pk=actor.organisation_id or 0)


@transaction.atomic
def require_second_factor(*, actor: Actor) -> None:
    """Of the actor's colleagues. Lifting it again is a change of static data, and so the operator's."""
    actor.require(Permission.ADMINISTER)
    holder = policy_holder(actor)
    if type(holder).objects.filter(pk=holder.pk, requires_second_factor=False).update(requires_second_factor=True):
        entry = journal.Entry("factor.required", holder._meta.label_lower, holder.pk, str(holder), holder.owner_id)
        journal.record([entry], actor=actor, clock=read_clock())


def reencrypt() -> int:
    rows = list(Authenticator.objects.exclude(type=Authenticator.Type.WEBAUTHN).select_for_update())
    for row in rows:
        for name in row.data.keys() & {"secret", "seed"}:
            row.data[name] = encryption.encrypt(encryption.decrypt(row.data[name]))
    return Authenticator.objects.bulk_update(rows, ["data"], batch_size=500)
