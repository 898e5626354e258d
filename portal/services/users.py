"""Adding and changing users: by their organisation's administrator under four-eyes, or by the operator."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.urls import reverse

from portal import locks, queries
from portal.actors import Actor, Role
from portal.models import Depository, PasswordLink, User
from portal.models.people import UNLIMITED_ROLES
from portal.outcomes import Outcome, in_order
from portal.refusals import Refusal
from portal.services import access, passwords, static_data

Expected = Mapping[int, Mapping[str, str]] | None
CHANGEABLE = ("name", "email", "role", "accounts", "is_active")


def _begin(actor: Actor, dry_run: bool) -> None:
    access.authorise(actor, dry_run=dry_run)
    if not dry_run:
        locks.take(locks.Lock.PEOPLE)


def _outcome(user: User) -> Outcome:
    bank = user.organisation.name if user.organisation else "the depository"
    url = reverse("user", args=[user.pk]) if user.pk else ""
    return Outcome(user.pk or 0, user.username, f"{user.name or 'User'} of {bank}", url)


def _checked(user: User, values: Mapping[str, Any]) -> dict[str, Any]:
    """Only what may be changed. Nobody moves between an organisation and the depository."""
    checked = {name: values[name] for name in CHANGEABLE if name in values}
    if (checked.get("role", user.role) == Role.OPERATOR) != (user.organisation_id is None):
        raise Refusal.invalid("role", "The depository's people are operators, and an organisation's never are.")
    if "accounts" in checked:
        checked["accounts"] = access.check_accounts(user.organisation_id, checked["accounts"])
    if checked.get("accounts", user.accounts) is not None and checked.get("role", user.role) in UNLIMITED_ROLES:
        raise Refusal.invalid("accounts", "An administrator gives out access to accounts, and so has all of them.")
    return checked


@transaction.atomic
def add(*, actor: Actor, values: Mapping[str, Any], reason: str = "", dry_run: bool = False) -> Outcome:
    """The user has no password until they set one through their link."""
    _begin(actor, dry_run)
    user = User(username=values["username"], organisation=access.organisation_for(actor, values.get("organisation")))
    user.set_unusable_password()
    if User.objects.filter(username__iexact=user.username).exists():
        raise Refusal.invalid("username", "This user name is taken. Choose another.")
    for name, value in _checked(user, values).items():
        setattr(user, name, value)
    static_data.check([user])
    if not dry_run:
        static_data.store_new(actor, [user], reason=reason)
        passwords.offer(actor, [user])
    outcome = _outcome(user)
    outcome.after = static_data.state_of(user) | {"Password": passwords.delivery(actor, user)}
    return outcome


class Quorum:
    """Keeps each organisation an administrator, and the depository the operators that it needs."""

    def __init__(self) -> None:
        self.administrators = dict(queries.administrators().values_list("pk", "organisation"))
        self.counts: Counter[int | None] = Counter(self.administrators.values())
        self.operators_needed = 2 if Depository.objects.get().four_eyes_static_data else 1

    def check(self, user: User) -> None:
        if user.pk not in self.administrators or (user.is_active and user.role in UNLIMITED_ROLES):
            return
        if user.organisation_id is None and self.counts[None] <= self.operators_needed:
            needs = "an operator" if self.operators_needed == 1 else "two operators for four-eyes"
            raise Refusal("last_operator", f"The depository needs {needs}. Add another first.")
        if user.organisation_id is not None and self.counts[user.organisation_id] <= 1:
            raise Refusal("last_administrator", f"{user} is the only administrator. Appoint another first.")
        self.counts[user.organisation_id] -= 1


def _is_closing_down(actor: Actor, user: User) -> bool:
    """When an organisation leaves, the operator deactivates its people and, last of all, its administrator."""
    if not actor.is_operator or user.is_active or user.organisation_id is None:
        return False
    return not User.objects.filter(organisation=user.organisation_id, is_active=True).exclude(pk=user.pk).exists()


@transaction.atomic
def change(
    *,
    actor: Actor,
    ids: Sequence[int],
    values: Mapping[str, Any],
    reason: str = "",
    dry_run: bool = False,
    expected: Expected = None,
) -> list[Outcome]:
    """The same values for each. It holds from the user's next request, also in a session that is open."""
    _begin(actor, dry_run)
    rows, quorum = queries.users(actor).filter(pk__any=ids).order_by("id"), Quorum()
    outcomes: dict[int, Outcome] = {}
    changed, links_to_end = [], []
    for user in rows if dry_run else rows.select_for_update(of=["self"], no_key=True):
        outcome, email = outcomes.setdefault(user.pk, _outcome(user)), user.email
        try:
            static_data.propose(user, _checked(user, values), outcome, (expected or {}).get(user.pk))
            if not (user.role == Role.ADMINISTRATOR and _is_closing_down(actor, user)):
                quorum.check(user)
        except Refusal as refusal:
            if refusal.problems:
                raise
            outcome.code, outcome.detail = refusal.code, refusal.detail
        else:
            changed.append(user)
            links_to_end += [user] if not user.is_active or user.email != email else []
    if not dry_run:
        static_data.store_changes(actor, changed, reason=reason)
        PasswordLink.objects.filter(user__in=links_to_end).delete()
    return in_order(ids, outcomes)


@transaction.atomic
def renew_links(
    *, actor: Actor, ids: Sequence[int], reason: str = "", dry_run: bool = False, expected: Expected = None
) -> list[Outcome]:
    """For a forgotten password. The old one works until the link is used."""
    _begin(actor, dry_run)
    outcomes, users = {}, []
    for user in queries.users(actor).filter(pk__any=ids).order_by("id"):
        outcome = outcomes[user.pk] = _outcome(user)
        outcome.before, outcome.after = static_data.state_of(user), {"Password": passwords.delivery(actor, user)}
        try:
            static_data.check_fresh(outcome.before, (expected or {}).get(user.pk))
            if not user.is_active:
                raise Refusal("inactive", f"{user} is deactivated.")
        except Refusal as refusal:
            outcome.code, outcome.detail = refusal.code, refusal.detail
        else:
            users.append(user)
    if not dry_run:
        passwords.offer(actor, users, reason)
    return in_order(ids, outcomes)
