"""The settings of an account that its organisation's administrator may change."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.urls import reverse

from portal.actors import Actor
from portal.outcomes import Outcome, in_order
from portal.refusals import Refusal
from portal.services import access, static_data
from settlement.accounts import queries

DEFAULTS = ("partial", "sequence", "hold_exchange_deliveries")


@transaction.atomic
def change(
    *,
    actor: Actor,
    ids: Sequence[int],
    values: Mapping[str, Any],
    reason: str = "",
    dry_run: bool = False,
    expected: Mapping[int, Mapping[str, str]] | None = None,
) -> list[Outcome]:
    """A setting that is not given stays as it is."""
    access.authorise(actor, dry_run=dry_run)
    given = {name: values[name] for name in DEFAULTS if values.get(name) not in (None, "")}
    rows, listed = queries.accounts(actor).filter(pk__any=ids).order_by("id"), reverse("accounts")
    outcomes, changed = {}, []
    for account in rows if dry_run else rows.select_for_update(of=["self"], no_key=True):
        url = f"{listed}?number={account.number}"
        outcome = outcomes[account.pk] = Outcome(account.pk, account.number, account.name, url, account=account.number)
        try:
            static_data.propose(account, given, outcome, (expected or {}).get(account.pk))
        except Refusal as refusal:
            outcome.code, outcome.detail = refusal.code, refusal.detail
        else:
            changed.append(account)
    if not dry_run:
        static_data.store_changes(actor, changed, reason=reason)
    return in_order(ids, outcomes)
