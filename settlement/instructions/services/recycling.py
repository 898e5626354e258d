"""Cancellation by the depository, and the recycling of instructions that never match."""

from collections.abc import Sequence

from portal.actors import SYSTEM
from portal.clock import Clock
from portal.services import journal, set_aside
from settlement.instructions.models import Instruction, Status, Transaction
from settlement.instructions.services import events, matching

RECYCLING_DAYS = 20


def cancel(instructions: Sequence[Instruction], clock: Clock, cause: str) -> None:
    """Takes every leg of some pending transactions, which the caller keeps from matching and settling.

    It does so by holding the day's lock alone, or else their pairs' locks and, if any is matched, the booker's.
    """
    rows = Transaction.objects.filter(pk__any=[instruction.transaction_id for instruction in instructions])
    rows.update(status=Status.CANCELLED, cancelled_on=clock.business_date, released_quantity=0)
    entries = (events.about_instruction("instruction.cancelled", row, because=cause) for row in instructions)
    journal.record(entries, actor=SYSTEM, clock=clock)
    matching.after_departure(instructions, clock)


def recycle(clock: Clock) -> int:
    """At the end of day. One that waits for a screening decision is left to the operator.

    One that has gone to another depository is recycled there.
    """
    last = clock.calendar.add(clock.business_date, -RECYCLING_DAYS)
    stale = Instruction.objects.filter(
        transaction__status=Status.UNMATCHED,
        transaction__parked_for="",
        transaction__stage="",
        settlement_date__lte=last,
        entered_on__lte=last,
    )

    def expire(ids: Sequence[int]) -> int:
        cancel(list(stale.filter(pk__any=ids)), clock, f"it was unmatched for {RECYCLING_DAYS} business days")
        return len(ids)

    return sum(set_aside.each("recycling", set_aside.ids_of(stale, "recycling"), expire))
