"""The party hold release day, on which the depository releases exchange trades in their holder's name."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from django.db import transaction
from django.db.models import Q, QuerySet

from formats.figures import ZERO
from portal import locks, tables
from portal.actors import SYSTEM, Role
from portal.clock import Occurrence, read_clock
from portal.models import Job, SetAsideRecord
from portal.refusals import Refusal
from portal.services import jobs, set_aside
from settlement.instructions.filters import sided
from settlement.instructions.models import Instruction, Origin, Status
from settlement.instructions.services import maintenance
from settlement.trades.models import HoldReleaseDay
from settlement.trades.services import repair

REASON = "Party hold release day"


class LiftHold(maintenance.Change):
    """Unlike its owner's release, this leaves links as they are."""

    event = "instruction.released"

    def check(self, instruction: Instruction, bench: maintenance.Bench) -> None:
        if not instruction.hold:
            raise Refusal("not_on_hold", "It is not on hold.")

    def apply(self, instruction: Instruction, bench: maintenance.Bench) -> str:
        bench.tell_counterparty(instruction, "instruction.counterparty_released")
        if instruction.delivers:
            instruction.transaction.delivery_hold, instruction.transaction.released_quantity = False, ZERO
        else:
            instruction.transaction.receipt_hold = False
        return ""


@transaction.atomic
def release_due(job: Job | None = None) -> dict[str, int]:
    due = HoldReleaseDay.objects.filter(released_at=None, date__lte=read_clock().booking_date)
    if not due.exists():
        return {"released": 0}
    locks.take(locks.Lock.TRADES)
    # A participant would be refused while a cycle runs. Nobody is there to try again, so this waits.
    locks.take(locks.Lock.CYCLE, shared=True)
    ids = set_aside.ids_of(due, "hold_release")
    return {"released": sum(set_aside.each("hold_release", ids, lambda some: _release(due.filter(pk__any=some))))}


def release_again(row: SetAsideRecord) -> None:
    release_due()


def _release(due: QuerySet[HoldReleaseDay]) -> int:
    days = list(due.select_for_update())
    held = Instruction.objects.filter(
        Q(account__any={day.account_id for day in days}, origin=Origin.EXCHANGE, transaction__status=Status.MATCHED),
        sided(own_hold=True),
    )
    accounts, by_organisation = {}, defaultdict(list)
    for pk, account, organisation in held.order_by("id").values_list("id", "account", "organisation"):
        accounts[pk] = account
        by_organisation[organisation].append(pk)
    clock, _ = maintenance.lock(SYSTEM, list(accounts), links=False)

    released: Counter[int] = Counter()
    for organisation, ids in by_organisation.items():
        on_its_behalf = replace(SYSTEM, role=Role.CLERK, organisation_id=organisation)
        outcomes = maintenance.maintain(actor=on_its_behalf, ids=ids, change=LiftHold(), reason=REASON)
        released.update(accounts[outcome.id] for outcome in outcomes if outcome.done)
    for day in days:
        day.released_at, day.released_count = clock.now, released[day.account_id]
    tables.update_records(days, ["released_at", "released_count"])
    return released.total()


def days_changed(days: Sequence[HoldReleaseDay]) -> None:
    """One that is registered on the day itself has missed the timetable's step."""
    today = read_clock().booking_date
    if any(day.date <= today for day in days):
        jobs.start(kind="release_holds", title=REASON, actor=SYSTEM, payload={})


def run_step(occurrence: Occurrence) -> dict[str, int]:
    """After the end of day, so that what is repaired or released takes part in the next night cycle."""
    locks.take(locks.Lock.TRADES)
    locks.take(locks.Lock.CYCLE, shared=True)  # before the day's lock, which the retry takes
    return {**repair.retry_all(), **release_due()}
