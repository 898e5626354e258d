"""What users and tokens have in common: who may give out access, to which accounts, and its secrets."""

import hashlib
from collections.abc import Collection

from portal import queries
from portal.actors import Actor, Permission
from portal.models import FourEyes, Organisation
from portal.refusals import Refusal
from portal.services import approvals


def authorise(actor: Actor, *, dry_run: bool = False) -> None:
    actor.require(Permission.ADMINISTER)
    if not dry_run:
        approvals.refuse_if_needed(actor, FourEyes.ADMINISTRATION)


def organisation_for(actor: Actor, code: str | None) -> Organisation | None:
    """Without a code it is the actor's own, which for the operator is none."""
    rows = queries.organisations(actor)
    if not code:
        return None if actor.is_operator else rows.get()
    if organisation := rows.filter(code=code).first():
        return organisation
    raise Refusal.invalid("organisation", f"{code[:40]!r} is unknown, or not yours to use.")


def check_accounts(organisation_id: int | None, numbers: Collection[str] | None) -> list[str] | None:
    if numbers is None:
        return None
    if not numbers:
        raise Refusal.invalid("accounts", "Name at least one account, or give null for all of them.")
    if unknown := set(numbers) - queries.account_names(organisation_id).keys():
        raise Refusal.invalid("accounts", f"{min(unknown)[:40]} is not an account of this organisation.")
    return sorted(set(numbers))


def digest_of(secret: str) -> str:
    """Being long and random, a secret needs no slow hash."""
    return hashlib.sha256(secret.encode()).hexdigest()
