"""Loading the CCP's eligibility file, and putting it in force."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db import transaction

from portal.actors import SYSTEM, Actor, Permission
from portal.clock import Clock
from portal.models import FourEyes
from portal.outcomes import Outcome, in_order
from portal.refusals import Problem, Refusal
from portal.services import approvals, journal, set_aside, static_data
from settlement.clearing.models import EligibilityFile, Instrument
from settlement.clearing.rules import eligibility_file
from settlement.clearing.services import capture

State = EligibilityFile.State
MOST_PROBLEMS = 200


class Differences(NamedTuple):
    added: list[str]
    changed: list[str]
    removed: list[str]


def _compare(file: EligibilityFile) -> Differences:
    """With the instruments as they are now. The counts are noted on the file."""
    stored = {isin: [name, home] for isin, name, home in Instrument.objects.values_list("isin", "name", "home_csd")}
    found = Differences(
        added=sorted(file.entries.keys() - stored.keys()),
        changed=sorted(isin for isin, entry in file.entries.items() if stored.get(isin, entry) != entry),
        removed=sorted(stored.keys() - file.entries.keys()),
    )
    file.added, file.changed, file.removed = map(len, found)
    return found


def _journal(kind: str, file: EligibilityFile, actor: Actor, clock: Clock, reason: str = "") -> None:
    data = {"added": file.added, "changed": file.changed, "removed": file.removed}
    entry = journal.Entry(kind, "eligibility_file", file.pk, file.name, None, data=data)
    journal.record([entry], actor=actor, clock=clock, reason=reason)


@transaction.atomic
def load(*, actor: Actor, name: str, content: bytes) -> EligibilityFile:
    """All or none, since what a file leaves out stops being eligible. It replaces a file that still waits."""
    actor.require(Permission.OPERATE)
    approvals.refuse_if_needed(actor, FourEyes.STATIC_DATA)
    entries, faults = eligibility_file.read(content)
    if faults:
        raise Refusal.of([Problem(f.field, f"Line {f.line}: {f.detail}") for f in faults[:MOST_PROBLEMS]])
    clock = capture.lock_clearing()
    for earlier in EligibilityFile.objects.filter(state=State.WAITING):
        _withdraw(earlier, actor, clock, f"Replaced by {name}")
    file = EligibilityFile(name=name, loaded_at=clock.now, entries=entries, count=len(entries))
    file.valid_from = clock.calendar.add(clock.today, 1)
    _compare(file)
    file.save()
    _journal("eligibility.loaded", file, actor, clock)
    if file.valid_from <= clock.booking_date:  # the day before it has ended
        _apply(file, actor, clock)
    return file


def _withdraw(file: EligibilityFile, actor: Actor, clock: Clock, reason: str) -> None:
    file.state = State.WITHDRAWN
    file.save(update_fields=["state"])
    _journal("eligibility.withdrawn", file, actor, clock, reason)


def _apply(file: EligibilityFile, actor: Actor, clock: Clock, reason: str = "") -> None:
    added, changed, removed = _compare(file)
    records = [
        Instrument(isin=isin, name=file.entries[isin][0], home_csd=file.entries[isin][1]) for isin in added + changed
    ]
    static_data.create(actor=actor, records=records)
    gone, subject = Instrument.objects.filter(isin__any=removed), Instrument._meta.label_lower
    entries = [journal.Entry("record.deleted", subject, row.pk, str(row), None) for row in gone]
    gone.delete()
    journal.record(entries, actor=actor, clock=clock, reason=f"Not in {file}")
    file.state, file.valid_from = State.APPLIED, clock.booking_date
    file.save()
    _journal("eligibility.applied", file, actor, clock, reason)


def apply_due(clock: Clock) -> int:
    """The caller has locked with `lock_clearing`."""
    due = EligibilityFile.objects.filter(state=State.WAITING, valid_from__lte=clock.booking_date)

    def apply(ids: Sequence[int]) -> int:
        for file in due.filter(pk__any=ids):
            _apply(file, SYSTEM, clock)
        return len(ids)

    return sum(set_aside.each("eligibility", set_aside.ids_of(due, "eligibility"), apply))


def _some(isins: Sequence[str]) -> str:
    return ", ".join(isins[:10]) + (f" and {len(isins) - 10:,} more" if len(isins) > 10 else "")


@transaction.atomic
def decide(*, actor: Actor, ids: Sequence[int], apply: bool, reason: str = "", dry_run: bool = False) -> list[Outcome]:
    """Puts a waiting file in force before its day, or withdraws it."""
    actor.require(Permission.OPERATE)
    if not dry_run:
        approvals.refuse_if_needed(actor, FourEyes.STATIC_DATA)
    clock, outcomes = capture.lock_clearing(), {}
    for file in EligibilityFile.objects.filter(pk__any=ids):
        outcome = outcomes[file.pk] = Outcome(file.pk, file.name, f"{file.count:,} instruments")
        if file.state != State.WAITING:
            outcome.code, outcome.detail = "not_waiting", f"It has already been {file.state}."
            continue
        outcome.before, outcome.after = {"State": "Waiting"}, {"State": "Applied" if apply else "Withdrawn"}
        if apply:
            outcome.after |= {name.capitalize(): _some(isins) for name, isins in _compare(file)._asdict().items()}
        if not dry_run:
            (_apply if apply else _withdraw)(file, actor, clock, reason)
    return in_order(ids, outcomes)
