"""After the drill: what is in the database, against what was acknowledged. Each check yields what is wrong."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from django.db.models import Count, QuerySet

from benchmarks.kit.books import DUE
from gateway.models import Upload
from portal.clock import read_clock
from portal.models import Event, Job, SetAsideRecord, Step
from proof.auditor.outbox import confirmation_in
from proof.drill.traffic import ACCOUNTS, ISIN, ROWS_IN_A_FILE, Request
from reporting.models import Outgoing, Statement
from settlement.accounts.models import Deposit, Movement
from settlement.cash.models import CashInstruction
from settlement.cycles.models import Cycle
from settlement.instructions.models import Instruction, Transaction
from settlement.penalties.models import Batch, Penalty

CHANGES = {
    "hold": "instruction.held",
    "release": "instruction.released",
    "cancel": "instruction.cancellation_requested",
}
# A cycle had taken the transaction, or the value date had passed while the request was being repeated.
FAIR_REFUSALS = {("release", "locked_in"), ("transfer", "back_value")}


def _tally(rows: QuerySet[Any], *fields: str) -> Counter[Any]:
    return Counter(rows.values_list(*fields, flat=len(fields) == 1))


def _differences(what: str, found: Mapping[Any, int], wanted: Mapping[Any, int]) -> Iterator[str]:
    for key in sorted({*found, *wanted}, key=str):
        if found.get(key, 0) != wanted.get(key, 0):
            yield f"{what} {key} is there {found.get(key, 0)} times, and should be {wanted.get(key, 0)}"


def _acknowledged(log: Sequence[Request], kind: str) -> Counter[str]:
    return Counter(request.name for request in log if request.kind == kind and request.answer)


def requests_once(log: Sequence[Request]) -> Iterator[str]:
    for request in log:
        if request.refusal and (request.kind, request.refusal) not in FAIR_REFUSALS:
            yield f"{request.kind} {request.name} was refused as {request.refusal}"
    files = _acknowledged(log, "file")
    rows = Counter(f"{name[:-1]}.{row}{name[-1]}" for name in files for row in range(ROWS_IN_A_FILE))
    legs = _acknowledged(log, "entry") + rows
    yield from _differences("instruction", _tally(Instruction.objects.filter(security=ISIN), "reference"), legs)
    yield from _differences("file", _tally(Upload.objects.all(), "name"), files)
    for name, result in Upload.objects.values_list("name", "job__result"):
        if (result.get("accepted"), result.get("rejected")) != (ROWS_IN_A_FILE, 0):
            yield f"file {name} ended as {result}"
    journal = Event.objects.filter(subject_label__startswith="DRILL")
    yield from _differences("the entry of", _tally(journal.filter(kind="instruction.entered"), "subject_label"), legs)
    for action, kind in CHANGES.items():
        yield from _differences(action, _tally(journal.filter(kind=kind), "subject_label"), _acknowledged(log, action))

    deposits = Deposit.objects.exclude(narrative="")
    found, unanswered = _tally(deposits, "narrative"), [r.name for r in log if r.kind == "deposit" and not r.answer]
    yield from _differences("deposit", found, _acknowledged(log, "deposit") + (found & Counter(unanswered)))
    booked = _tally(Movement.objects.filter(subject_type="deposit"), "subject_id")
    yield from _differences("the booking of deposit", booked, _tally(Deposit.objects.all(), "id"))
    transfers = CashInstruction.objects.all()
    yield from _differences("transfer", _tally(transfers, "reference"), _acknowledged(log, "transfer"))
    booked = _tally(Movement.objects.filter(subject_type="cash_instruction"), "subject_id")
    due = _tally(transfers.filter(value_date__lte=read_clock().business_date), "id")
    yield from _differences("the booking of transfer", booked, due)
    asked = Counter(request.answer["id"] for request in log if request.kind == "statement" and request.answer)
    yield from _differences("the statement of job", _tally(Statement.objects.filter(definition=None), "job"), asked)


def settled_as_asked(log: Sequence[Request]) -> Iterator[str]:
    """Every drill trade is covered, so one that is neither held nor cancelled must have settled."""
    stopped = (_acknowledged(log, "hold") - _acknowledged(log, "release")) + _acknowledged(log, "cancel")
    deliveries = Instruction.objects.filter(security=ISIN, direction="deliver")
    names = dict(deliveries.values_list("transaction", "reference"))
    moved = Counter(
        names[pk] for pk in _tally(Movement.objects.filter(asset=ISIN, kind="settlement"), "subject_id").elements()
    )
    yield from _differences("the settlement of", moved, Counter(names.values()) - stopped)


def steps_once(log: Sequence[Request]) -> Iterator[str]:
    """By what each leaves behind, since its job can exist only once anyway."""
    clock = read_clock()
    days: list[date] = list(clock.calendar.between(DUE, clock.business_date))
    due = [step for day in days for step in clock.timetable(day) if clock.timetable(DUE)[0].due < step.due <= clock.now]

    def of_kind(*kinds: str) -> list[Any]:
        return [step for step in due if step.step.kind in kinds]

    done = _tally(Job.objects.filter(key__in=[step.key for step in due], state=Job.State.DONE), "key")
    yield from _differences("step", done, Counter(step.key for step in due))
    cycles = Counter((step.business_date, step.step.name) for step in of_kind(Step.NIGHT, Step.WINDOW))
    yield from _differences("cycle", _tally(Cycle.objects.all(), "business_date", "name"), cycles)
    ends = Counter(step.business_date for step in of_kind(Step.END))
    yield from _differences("the end of", _tally(Event.objects.filter(kind="day.reconciled"), "business_date"), ends)
    batches = Counter(clock.calendar.add(step.business_date, -1) for step in of_kind("penalties"))
    yield from _differences("the penalty batch of", _tally(Batch.objects.all(), "business_date"), batches)
    charged = dict(Batch.objects.values_list("business_date", "penalty_count"))
    yield from _differences("a penalty of", _tally(Penalty.objects.all(), "business_date"), charged)
    daily = Counter((number, step.business_date) for step in of_kind("statements") for number in ACCOUNTS)
    scheduled = Statement.objects.exclude(definition=None)
    yield from _differences("the daily statement", _tally(scheduled, "account__number", "last_day"), daily)
    for job in Job.objects.exclude(state=Job.State.DONE):
        yield f"job {job.pk}, {job}, is {job.state}: {job.result}"
    for record in SetAsideRecord.objects.all():
        yield f"{record} was set aside: {record.error}"


def messages_once(log: Sequence[Request]) -> Iterator[str]:
    sent = Outgoing.objects.values("type", "content")
    confirmed = Counter(
        (found[0], found[1], found[3].quantity) for row in sent if (found := confirmation_in(dict(row)))
    )
    legs: dict[int, list[tuple[str, str]]] = {}
    subscribed = Instruction.objects.filter(account__number__in=ACCOUNTS)
    for pk, number, reference in subscribed.values_list("transaction", "account__number", "reference"):
        legs.setdefault(pk, []).append((number, reference))
    parts = Movement.objects.filter(kind="settlement", asset__regex=".{12}").values_list("subject_id", "quantity")
    settled = Counter((*leg, quantity) for pk, quantity in parts for leg in legs.get(pk, ()))
    yield from _differences("the confirmation of", confirmed, settled)
    first_pages = Outgoing.objects.filter(type="MT535", content__contains=":28E:1/")
    yield from _differences(
        "the message of statement", _tally(first_pages, "subject_id"), _tally(Statement.objects.all(), "id")
    )


CHECKS = {
    "Every acknowledged request is there exactly once, and nothing else": requests_once,
    "What was free has settled once, and nothing held or cancelled has": settled_as_asked,
    "Every step ran once, and every job is done": steps_once,
    "Every confirmation and statement was sent once": messages_once,
}


def figures() -> dict[str, int]:
    interrupted = dict(Job.objects.filter(attempts__gt=1).values_list("kind").annotate(count=Count("id")))
    return {
        "timetable steps": Job.objects.filter(kind="step", attempts__gt=0).count(),
        "steps that a kill interrupted": interrupted.pop("step", 0),
        "other jobs that a kill interrupted": sum(interrupted.values()),
        "transactions settled": Transaction.objects.filter(status="settled").count(),
        "messages sent": Outgoing.objects.count(),
    }
