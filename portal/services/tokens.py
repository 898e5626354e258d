"""API tokens. A secret is shown once; being long and random, it needs no slow hash."""

import hashlib
import secrets
from collections.abc import Sequence

from django.db import transaction

from portal import queries
from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.models import Organisation, Token
from portal.outcomes import Outcome
from portal.services import journal


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def find(secret: str) -> Token | None:
    return Token.objects.filter(digest=digest_of(secret), revoked_at=None).first()


def _entry(kind: str, token: Token) -> journal.Entry:
    return journal.Entry(kind, "token", token.pk, str(token), token.organisation_id)


@transaction.atomic
def issue(*, actor: Actor, organisation: Organisation | None, name: str) -> tuple[Token, str]:
    """Only the operator issues tokens, because a token is not subject to four-eyes."""
    actor.require(Permission.OPERATE)
    clock, secret = read_clock(), f"sd_{secrets.token_urlsafe(32)}"
    token = Token.objects.create(
        organisation=organisation, name=name, prefix=secret[:9], digest=digest_of(secret), created_at=clock.now
    )
    journal.record([_entry("token.issued", token)], actor=actor, clock=clock)
    return token, secret


@transaction.atomic
def revoke(*, actor: Actor, ids: Sequence[int], reason: str = "", dry_run: bool = False) -> list[Outcome]:
    actor.require(Permission.ADMINISTER)
    found = queries.tokens(actor).select_for_update(of=["self"]).in_bulk(ids)
    active = {pk: token for pk, token in found.items() if token.revoked_at is None}
    if not dry_run:
        clock = read_clock()
        Token.objects.filter(pk__in=active).update(revoked_at=clock.now)
        entries = [_entry("token.revoked", token) for token in active.values()]
        journal.record(entries, actor=actor, clock=clock, reason=reason)

    def outcome(pk: int) -> Outcome:
        if pk in active:
            return Outcome(pk, str(found[pk]), before={"State": "Active"}, after={"State": "Revoked"})
        if pk in found:
            return Outcome(pk, str(found[pk]), code="already_revoked", detail="It is already revoked.")
        return Outcome.not_found(pk)

    return [outcome(pk) for pk in ids]
