"""Subscribing to reports, and ending subscriptions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from django.db import IntegrityError, transaction

from portal import tables
from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.models import Event
from portal.outcomes import Outcome, in_order
from portal.refusals import Problem, Refusal
from portal.services import journal
from reporting import queries
from reporting.models import Business, Definition, Schedule, Update
from reporting.reports import catalogue
from reporting.reports.kit import Advice, Report
from settlement.accounts.models import Account

CHOSEN = ("report", "format", "schedule", "update", "business")


@dataclass(frozen=True)
class Wish:
    account: Account
    report: str
    format: str = ""
    schedule: str = ""
    """By default an advice is sent as it happens, and a statement on its usual schedule."""
    update: str = Update.COMPLETE
    business: str = Business.ALL


def may_define(actor: Actor) -> bool:
    return actor.may(Permission.INSTRUCT) or actor.may(Permission.ADMINISTER)


def require_definer(actor: Actor) -> None:
    if not may_define(actor):
        raise Refusal("forbidden", "A viewer may ask for statements, but not change what is subscribed to.")


def schedules_of(report: Advice | Report) -> Sequence[str]:
    return report.schedules if isinstance(report, Report) else [Schedule.REAL_TIME]


def has_delta(report: Advice | Report) -> bool:
    return isinstance(report, Report) and report.state is not None


def check_scope(actor: Actor, account: Account, report: Advice | Report, business: str) -> None:
    if account.organisation_id is None or not actor.has_account(account):
        raise Refusal.invalid("account", f"{account} is not one of your accounts.")
    if business != Business.ALL and not report.by_business:
        raise Refusal.invalid("business", "This report is not divided by business type.")


def next_hour(now: datetime) -> datetime:
    return now.astimezone(UTC).replace(minute=0, second=0, microsecond=0) + timedelta(hours=1)


def _definition(actor: Actor, wish: Wish, now: datetime) -> Definition:
    report, chosen = catalogue.resolve(wish.report, wish.format)
    check_scope(actor, wish.account, report, wish.business)
    schedule = wish.schedule or schedules_of(report)[0]
    if schedule not in schedules_of(report):
        raise Refusal.invalid("schedule", f"For this report the schedule is {' or '.join(schedules_of(report))}.")
    if wish.update == Update.DELTA and not has_delta(report):
        raise Refusal.invalid("update", "This report is always complete.")
    return Definition(
        account=wish.account,
        report=report.name,
        format=chosen,
        schedule=schedule,
        update=wish.update,
        business=wish.business,
        created_at=now,
        listening=isinstance(report, Advice),
        due_at=next_hour(now) if schedule == Schedule.HOURLY else None,
    )


def _key(definition: Definition) -> tuple[object, ...]:
    return definition.account_id, *(getattr(definition, name) for name in CHOSEN)


def label(definition: Definition) -> str:
    return (
        f"{catalogue.BY_NAME[definition.report].title} ({catalogue.shown(definition.format)}) for {definition.account}"
    )


def _entries(kind: str, definitions: Sequence[Definition]) -> Iterator[journal.Entry]:
    for row in definitions:
        terms = {"schedule": row.schedule.replace("_", " "), "update": row.update, "business": row.business}
        yield journal.Entry(kind, "report_definition", row.pk, label(row), row.account.organisation_id, None, terms)


@transaction.atomic
def define(*, actor: Actor, wishes: Sequence[Wish]) -> list[Definition]:
    """All or none. Each counts from this moment on."""
    require_definer(actor)
    clock, problems, definitions = read_clock(), list[Problem](), list[Definition]()
    in_force = Definition.objects.filter(account__any={wish.account.pk for wish in wishes}, ended_at=None)
    taken = set(in_force.values_list("account", *CHOSEN))
    for index, wish in enumerate(wishes):
        try:
            definitions.append(definition := _definition(actor, wish, clock.now))
        except Refusal as refusal:
            problems += [Problem(problem.field, problem.detail, index) for problem in refusal.problems]
            continue
        if _key(definition) in taken:
            problems.append(Problem("report", f"{label(definition)} is already defined so.", index, "duplicate"))
        taken.add(_key(definition))
    if problems:
        raise Refusal.of(problems)
    (now_in_journal,) = tables.reserve_ids(Event, 1)
    for definition in definitions:
        definition.after_event = now_in_journal
    try:
        Definition.objects.bulk_create(definitions, batch_size=2000)
    except IntegrityError as error:
        raise Refusal("duplicate", "Someone has just defined the same report.") from error
    journal.record(_entries("report_definition.created", definitions), actor=actor, clock=clock)
    return definitions


@transaction.atomic
def end(*, actor: Actor, ids: Sequence[int], reason: str = "", dry_run: bool = False) -> list[Outcome]:
    """What happened before this moment is still advised."""
    require_definer(actor)
    rows = queries.definitions(actor).filter(pk__any=ids).order_by("id")
    found = list(rows if dry_run else rows.select_for_update(of=["self"], no_key=True))
    outcomes = {row.pk: Outcome(row.pk, label(row), row.get_schedule_display()) for row in found}
    for row in found:
        if row.ended_at:
            outcomes[row.pk].code, outcomes[row.pk].detail = "already_ended", "It has already ended."
        else:
            outcomes[row.pk].before, outcomes[row.pk].after = {"State": "In force"}, {"State": "Ended"}
    if (ending := [row for row in found if not row.ended_at]) and not dry_run:
        clock, (now_in_journal,) = read_clock(), tables.reserve_ids(Event, 1)
        Definition.objects.filter(pk__any=[row.pk for row in ending]).update(
            ended_at=clock.now, before_event=now_in_journal, due_at=None, reported=b""
        )
        journal.record(_entries("report_definition.ended", ending), actor=actor, clock=clock, reason=reason)
    return in_order(ids, outcomes)
