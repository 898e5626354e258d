"""What a member chooses for its settlement accounts, and the checks on its rules."""

from collections.abc import Mapping, Sequence

from django.db import transaction
from django.db.models import Count

from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.models import FourEyes
from portal.outcomes import Outcome, in_order
from portal.refusals import Refusal
from portal.services import approvals, journal
from settlement.clearing.models import AccountRule, SettlementAccount
from settlement.clearing.rules.locations import REGULAR

SETTING = "Deliveries are instructed"
WORDS = {True: "On hold", False: "Released"}


@transaction.atomic
def choose_hold(
    *,
    actor: Actor,
    ids: Sequence[int],
    hold: bool,
    reason: str = "",
    dry_run: bool = False,
    expected: Mapping[int, Mapping[str, str]] | None = None,
) -> list[Outcome]:
    """For deliveries that are instructed from now on. It is for the account's owner, not for the CCP."""
    actor.require(Permission.INSTRUCT)
    if not dry_run:
        approvals.refuse_if_needed(actor, FourEyes.MAINTENANCE)
    own = actor.scope(SettlementAccount.objects.select_for_update(of=["self"], no_key=True), "account__organisation_id")
    outcomes, changed = {}, []
    for account in own.filter(pk__any=ids).select_related("account"):
        before, after = {SETTING: WORDS[account.hold_deliveries]}, {SETTING: WORDS[hold]}
        outcome = outcomes[account.pk] = Outcome(account.pk, str(account), f"Settles on {account.account}")
        outcome.before, outcome.after, outcome.account = before, after, account.account.number
        if expected is not None and expected[account.pk] != before:
            outcome.code, outcome.detail = "stale", "The setting has changed since the request."
        elif before == after:
            outcome.code, outcome.detail = "unchanged", "It is already set so."
        else:
            changed.append(account)
    if changed and not dry_run:
        SettlementAccount.objects.filter(pk__any=[account.pk for account in changed]).update(hold_deliveries=hold)
        data = {"changes": {"hold deliveries": ["no", "yes"] if hold else ["yes", "no"]}}
        subject = SettlementAccount._meta.label_lower
        entries = [journal.Entry("record.changed", subject, a.pk, str(a), a.owner_id, data=data) for a in changed]
        journal.record(entries, actor=actor, clock=read_clock(), reason=reason)
    return in_order(ids, outcomes)


def refuse_rival_rules(rules: Sequence[AccountRule]) -> None:
    """Regular rules compete whatever their location, so two for one case would tie."""
    regular = AccountRule.objects.filter(clearing_member__any={r.clearing_member for r in rules}, location__in=REGULAR)
    case = [name for name in AccountRule.KEY if name != "location"]
    for rivals in regular.values_list(*case).annotate(count=Count("id")).filter(count__gt=1)[:1]:
        raise Refusal("duplicate", f"There would be two regular rules for {' '.join(rivals[:-1])}.")
