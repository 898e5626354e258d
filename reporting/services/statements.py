"""Asking for statements, on demand or by schedule. Each is made by a job of its own."""

from collections.abc import Callable, Sequence
from datetime import date, time
from functools import cache

from django.db import transaction

from portal.actors import SYSTEM, Actor
from portal.clock import Clock, Occurrence, read_clock
from portal.models import SetAsideRecord, Step
from portal.refusals import Refusal
from portal.services import background, jobs, journal, set_aside
from reporting.models import Business, Definition, Schedule, Statement
from reporting.reports import catalogue
from reporting.reports.kit import Report
from reporting.rules import periods
from reporting.services.definitions import check_scope, next_hour
from settlement.accounts.models import Account

# Asked on every round of background work, so it is one plain query.
ANY_DUE = "SELECT FROM reporting_definition, portal_depository WHERE due_at <= coalesce(simulated_now, now())"


def install_step() -> None:
    Step.objects.create(code="statements", name="Statements", kind="statements", time=time(21, 15))


def _days(report: Report, first: date | None, last: date | None, clock: Clock) -> tuple[date, date]:
    if report.covers == "now" and last not in (None, clock.business_date):
        raise Refusal.invalid("last_day", "This report shows things as they stand now, so it takes no date.")
    last = last or clock.business_date
    if last > clock.booking_date:
        raise Refusal.invalid("last_day", f"The books go up to {clock.booking_date:%d %b %Y}.")
    if report.covers != "period" and first not in (None, last):
        raise Refusal.invalid("first_day", "This report is of one moment, so it takes no first day.")
    if first and first > last:
        raise Refusal.invalid("first_day", f"The first day cannot be after the last, {last:%d %b %Y}.")
    return first or last, last


def _start(statement: Statement, actor: Actor) -> Statement:
    title = f"{catalogue.BY_NAME[statement.report].title} of {statement.account}, {statement.last_day:%d %b %Y}"
    statement.job = jobs.start(kind="statement", title=title, actor=actor, payload={})
    statement.save()
    return statement


@transaction.atomic
def request(
    *,
    actor: Actor,
    account: Account,
    report: str,
    format: str = "",
    business: str = Business.ALL,
    first_day: date | None = None,
    last_day: date | None = None,
) -> Statement:
    """Whoever may see the account may ask. By default it is of the current business date."""
    found, chosen = catalogue.resolve(report, format)
    if not isinstance(found, Report):
        raise Refusal.invalid("report", f"{report} is sent as things happen. Subscribe to it with a definition.")
    check_scope(actor, account, found, business)
    clock = read_clock()
    first_day, last_day = _days(found, first_day, last_day, clock)
    terms = {"report": found.name, "format": chosen, "business": business, "first_day": first_day, "last_day": last_day}
    statement = _start(Statement(account=account, **terms), actor)
    about = ("statement", statement.pk, statement.job.title, account.organisation_id)
    journal.record([journal.Entry("statement.requested", *about, data={"format": chosen})], actor=actor, clock=clock)
    return statement


def _start_for(definition: Definition, day: date) -> None:
    report = catalogue.statement(definition.report)
    first_day = periods.start_of_period(definition.schedule, day) if report.covers == "period" else day
    terms = {name: getattr(definition, name) for name in ("account", "report", "format", "business")}
    _start(Statement(definition=definition, first_day=first_day, last_day=day, **terms), SYSTEM)


def run_step(occurrence: Occurrence) -> dict[str, int]:
    """Only starts them, so that a long or failing statement cannot hold up the next business day."""
    day, in_force = occurrence.business_date, Definition.objects.filter(ended_at=None).defer("reported")
    definitions = list(
        in_force.exclude(schedule__in=[Schedule.REAL_TIME, Schedule.HOURLY]).select_related("account").order_by("id")
    )
    following = read_clock().calendar.add(day, 1) if definitions else day
    wanted = cache(lambda report: catalogue.statement(report).due(day))

    def is_due(row: Definition) -> bool:
        return periods.ends_period(row.schedule, day, following) and wanted(row.report)

    return {"statements": _start_each(definitions, day, is_due)}


def _start_each(definitions: Sequence[Definition], day: date, is_due: Callable[[Definition], bool]) -> int:
    by_id = {row.pk: row for row in definitions}

    def start(ids: Sequence[int]) -> int:
        due = [by_id[pk] for pk in ids if is_due(by_id[pk])]
        for definition in due:
            _start_for(definition, day)
        return len(due)

    return sum(set_aside.each("statements", list(by_id), start, part=day.isoformat()))


def start_again(row: SetAsideRecord) -> None:
    for definition in Definition.objects.filter(pk=row.subject_id, ended_at=None):
        _start_for(definition, date.fromisoformat(row.part))


@background.only_if(ANY_DUE)
def start_hourly() -> bool:
    """Hours that were missed are made up for by one statement."""
    with transaction.atomic():
        clock = read_clock()
        rows = Definition.objects.filter(due_at__lte=clock.now).select_related("account").defer("reported")
        # One that is locked is having its last statement made, and settlement must not wait for that.
        due = list(rows.select_for_update(of=["self"], no_key=True, skip_locked=True).order_by("id"))
        Definition.objects.filter(pk__any=[row.pk for row in due]).update(due_at=next_hour(clock.now))
        _start_each(due, clock.business_date, lambda _: clock.calendar.is_business_day(clock.today))
    return bool(due)
