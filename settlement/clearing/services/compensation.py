"""Passing a CCP's monthly penalty imbalance on to its members."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

from formats.figures import LARGEST, ZERO, plain
from portal.actors import SYSTEM
from portal.clock import Clock
from portal.services import journal, set_aside
from settlement.accounts.models import Partial
from settlement.clearing.models import Imbalance, Member, Share
from settlement.clearing.queries import imbalances
from settlement.instructions.models import Instruction, Origin, Priority
from settlement.instructions.services import generated
from settlement.penalties.models import Month
from settlement.penalties.services.months import payment_security


def share_reported_months(clock: Clock) -> int:
    """Once a month is reported its penalties are final. Returns how many shares there were."""
    months = Month.objects.exclude(first_day__in=Imbalance.objects.values("month")).order_by("first_day")
    if not (ids := set_aside.ids_of(months, "imbalances")) or not Member.objects.exists():
        return 0
    return sum(
        set_aside.each("imbalances", ids, lambda some: sum(_share(m, clock) for m in months.filter(pk__any=some)))
    )


def _share(month: Month, clock: Clock) -> int:
    found = imbalances.work_out(month.first_day)
    Imbalance.objects.bulk_create(imbalance for imbalance, _ in found)
    shares = Share.objects.bulk_create(share for _, shares in found for share in shares)
    # Only an absurd trade or price makes a share too large for the books, and it must not stop the timetable.
    if due := [share for share in shares if 0 < abs(share.amount) < LARGEST]:
        _instruct(due, month, clock)
    entries = [
        journal.Entry(
            *("imbalance.shared", "imbalance_share", share.pk, str(share), share.member.owner_id),
            data={"amount": plain(share.amount, share.currency), "currency": share.currency},
        )
        for share in shares
    ]
    journal.record(entries, actor=SYSTEM, clock=clock)
    return len(shares)


def _free_references(month: Month, isin: str) -> Iterator[str]:
    """A member can instruct a payment to its CCP under any reference, and a clash would stop the timetable."""
    prefix = f"IMB{month.first_day:%y%m}"
    alike = Instruction.objects.filter(security__isin=isin, reference__startswith=prefix)
    taken = set(alike.values_list("reference", flat=True))
    return (reference for serial in itertools.count(1) if (reference := f"{prefix}{serial:09}") not in taken)


def _instruct(shares: Sequence[Share], month: Month, clock: Clock) -> None:
    """Due with the month's penalties themselves."""
    isin, today = payment_security().isin, clock.booking_date
    references = _free_references(month, isin)

    def payment(share: Share) -> generated.Trade:
        terms: dict[str, Any] = {"reference": next(references), "partial": Partial.NPAR, "priority": Priority.TOP}
        member, ccp = (
            generated.Party(account, **terms) for account in (share.member.account, share.member.ccp_account)
        )
        paid, paying = (member, ccp) if share.amount > 0 else (ccp, member)
        return generated.Trade(
            *(paid, paying, isin, ZERO, today, max(month.payment_date, today), abs(share.amount), share.currency),
            narrative=f"Share of the CCP's penalty imbalance for {month.first_day:%B %Y}",
        )

    pairs = generated.create_matched(trades=[payment(share) for share in shares], origin=Origin.PENALTY, clock=clock)
    for share, (delivery, receipt) in zip(shares, pairs, strict=True):
        share.instruction = delivery if share.amount > 0 else receipt
    Share.objects.bulk_update(shares, ["instruction"])
