"""Keeping a transaction that cannot be read, decided or booked from stopping settlement for everyone."""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import date, datetime
from typing import Any

from portal.actors import SYSTEM
from portal.clock import Clock, read_clock
from portal.models import SetAsideRecord
from portal.services import journal, set_aside
from settlement.accounts.services import ledger
from settlement.cycles.queries.reading import BATCH, ids_due
from settlement.cycles.rules.book import Decision
from settlement.instructions.models import Status, Transaction
from settlement.instructions.rules.reasons import UNDER_REVIEW
from settlement.instructions.services import events


def settle(
    whole: Callable[[], Any], some: Callable[[Sequence[int]], Decision], clock: Clock, matched_before: datetime | None
) -> Any:
    """Returns the result of `whole`. If that fails, `some` is tried on parts of what is due, and rolled back."""
    return set_aside.together(
        BATCH,
        whole,
        lambda: ids_due(clock.business_date, matched_before),
        lambda ids: [settlement.transfer.id for settlement in some(ids).settlements],
    )


def close(work: Callable[[Sequence[int] | None], Counter[str]], day: date) -> Counter[str]:
    """Passes a cut-off for all that is due (`None`) or, failing that, by parts. Returns the sum of their counts."""
    counts, error = set_aside.attempt(work, None)
    if error is None:
        return counts
    due = Transaction.objects.filter(status=Status.MATCHED, settlement_date__lte=day, route="")
    if not (ids := sorted(due.values_list("id", flat=True))) or set_aside.attempt(work, []).error:
        raise error
    return sum(set_aside.each(BATCH, ids, work), Counter())


def put_under_review(ids: Sequence[int]) -> None:
    """So that both parties see it, and neither pays a penalty for what was last found."""
    rows = Transaction.objects.filter(pk__any=ids, status=Status.MATCHED)
    rows.update(delivery_finding=UNDER_REVIEW[0], receipt_finding=UNDER_REVIEW[1])
    data: dict[str, Any] = {"because": "the depository has it under review", "_findings": UNDER_REVIEW}
    parties = list(rows.values_list("id", "seller__organisation", "buyer__organisation"))
    entries = (events.about_transaction("transaction.pending", *row, **data) for row in parties)
    journal.record(entries, actor=SYSTEM, clock=read_clock())


def try_again(row: SetAsideRecord) -> None:
    ledger.wake_up(Transaction.objects.filter(pk=row.subject_id).values_list("seller", "isin"))
