"""The night cycle and the windows: everything that is due, decided together and booked as one batch."""

import time
from collections import Counter, defaultdict
from decimal import Decimal
from typing import Any

from formats.figures import plain
from portal import locks
from portal.clock import Occurrence, hold_the_day
from portal.models import Depository, Phase
from portal.services import jobs
from settlement.cycles.models import Cycle
from settlement.cycles.reading import Reading
from settlement.cycles.rules import deciding
from settlement.cycles.rules.book import Decision
from settlement.cycles.services import booking
from settlement.instructions.rules.reasons import Side, obstacle


def run_night(occurrence: Occurrence) -> dict[str, Any]:
    result = _run(occurrence, Cycle.Kind.NIGHT)
    Depository.objects.update(phase=Phase.REAL_TIME)
    return result


def run_window(occurrence: Occurrence) -> dict[str, Any]:
    return _run(occurrence, Cycle.Kind.PARTIAL)


def _run(occurrence: Occurrence, kind: str) -> dict[str, Any]:
    locks.take(locks.Lock.BOOKER)
    locks.take(locks.Lock.CYCLE)
    clock, started = hold_the_day(), time.perf_counter()
    jobs.report_progress("Reading what is due", 0, 3)
    reading = Reading.of_everything(clock, matched_before=occurrence.due)
    jobs.report_progress("Deciding", 1, 3)
    decision = deciding.in_a_cycle(reading.book)
    jobs.report_progress("Booking", 2, 3)
    booking.book(reading, decision, during=occurrence.step.name.lower(), wake=False)

    settled = sum(settlement.completes for settlement in decision.settlements)
    cycle = Cycle.objects.create(
        kind=kind,
        name=occurrence.step.name,
        business_date=occurrence.business_date,
        ran_at=clock.now,
        due_count=len(reading.book.transfers) + len(reading.barred),
        settled_count=settled,
        partial_count=len(decision.settlements) - settled,
        settled_amounts=_amounts(decision),
        pending_reasons=_pending_reasons(reading, decision),
        seconds=time.perf_counter() - started,
    )
    return {"cycle": cycle.pk, "due": cycle.due_count, "settled": settled, "in_part": cycle.partial_count}


def _amounts(decision: Decision) -> dict[str, str]:
    sums: dict[str, Decimal] = defaultdict(Decimal)
    for transfer, _, amount in decision.settlements:
        sums[transfer.currency] += amount
    return {currency: plain(total, currency) for currency, total in sums.items() if currency}


def _pending_reasons(reading: Reading, decision: Decision) -> dict[str, int]:
    counts = Counter(findings[0] for findings in decision.findings.values())
    counts.update(
        obstacle(Side(findings[0], row.delivery_hold), Side(findings[1], row.receipt_hold))
        for row, findings in reading.barred
    )
    # What is left of a delivery whose released part has settled is on hold.
    counts["PREA"] += sum(not s.completes and s.transfer.id not in decision.findings for s in decision.settlements)
    return dict(+counts)
