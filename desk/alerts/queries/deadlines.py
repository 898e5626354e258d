"""The deadlines that an alert can warn of, and what its owner has outstanding for each."""

from collections.abc import Callable, Iterator
from datetime import date, datetime, time
from functools import partial
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode

from custody.models import CorporateAction
from custody.queries import records
from desk.alerts.models import Alert, Kind
from portal.actors import Actor
from portal.calendar import ONE_DAY
from portal.clock import Clock, Occurrence
from settlement.cycles.queries.cut_offs import CutOffs
from settlement.instructions import queries as instruction_queries
from settlement.instructions.filters import IS_PENDING
from settlement.instructions.models import Instruction, Period
from settlement.penalties.queries import penalties
from settlement.penalties.rules.deadlines import add_months, deadlines, last_day, month_of

MOST_COUNTED = 10_000


class Deadline(NamedTuple):
    key: str
    at: datetime
    name: str
    url: str
    outstanding: Callable[[Actor], str]
    """In words; empty if the deadline is no concern of that actor's."""

    @property
    def occasion(self) -> str:
        """A deadline that has been moved is warned of again."""
        return f"{self.key} {self.at.timestamp():.0f}"


def _counted(rows: QuerySet[Any], one: str, many: str) -> str:
    count = rows.order_by().values("pk")[: MOST_COUNTED + 1].count()
    if count > MOST_COUNTED:
        return f"More than {MOST_COUNTED:,} {many}"
    return f"{count:,} {one if count == 1 else many}" if count else ""


def _stopped_by(cut_off: Occurrence, all_that_day: CutOffs) -> Q:
    """Of a cut-off before the end of day: the payments in its currencies that either leg has made mandatory."""
    named = all_that_day.by_currency
    currencies = Q(currency__in=[currency for currency, found in named.items() if found == cut_off])
    if cut_off == all_that_day.others:
        currencies |= ~Q(currency__in=["", *named])
    mandatory = Instruction.objects.filter(transaction=OuterRef("transaction"), period=Period.MANDATORY)
    return Q(Exists(mandatory), currencies, transaction__route="")


def _pending(cut_off: Occurrence, clock: Clock, actor: Actor) -> str:
    rows = instruction_queries.instructions(actor).filter(IS_PENDING, settlement_date__lte=cut_off.business_date)
    if not (counted := _counted(rows, "instruction that is due has", "instructions that are due have")):
        return "All that is due has settled."
    if cut_off == (all_that_day := CutOffs(clock, cut_off.business_date)).end_of_day:
        return f"{counted} not settled."
    stopped = _counted(rows.filter(_stopped_by(cut_off, all_that_day)), "stops", "stop") or "None stops"
    return f"{counted} not settled. {stopped} at this cut-off."


def _cut_offs(alert: Alert, clock: Clock, first: datetime, last: datetime) -> Iterator[Deadline]:
    for day in clock.calendar.between(timezone.localdate(first), clock.calendar.add(timezone.localdate(last), 1)):
        url = f"{reverse('instructions')}?view=pending&settlement_date_to={day}"
        for occurrence in clock.timetable(day):
            if occurrence.step.is_cut_off and alert.cut_off_id in (None, occurrence.step.pk):
                outstanding = partial(_pending, occurrence, clock)
                yield Deadline(occurrence.step.code, occurrence.due, occurrence.step.name, url, outstanding)


def _uninstructed(event: CorporateAction, actor: Actor) -> str:
    counted = _counted(records.uninstructed(actor).filter(event=event), "account has", "accounts have")
    return counted and f"{counted} not elected for all of {event.security}. The default option would apply."


def _elections(alert: Alert, clock: Clock, first: datetime, last: datetime) -> Iterator[Deadline]:
    for event in records.all_events().filter(records.ELECTABLE, response_deadline__range=(first, last)):
        assert event.response_deadline is not None
        name, url = f"Election deadline for {event.reference}", reverse("uninstructed")
        url += f"?{urlencode({'event': event.reference})}"
        yield Deadline(str(event.pk), event.response_deadline, name, url, partial(_uninstructed, event))


def _appealable(month: date, actor: Actor) -> str:
    rows = penalties.penalties(actor).filter(business_date__range=(month, last_day(month)))
    counted = _counted(rows, "penalty", "penalties")
    return counted and f"{counted} of that month cannot be appealed afterwards."


def _appeals(alert: Alert, clock: Clock, first: datetime, last: datetime) -> Iterator[Deadline]:
    month = add_months(month_of(timezone.localdate(first)), -1)
    while month <= last.date():
        closes = timezone.make_aware(datetime.combine(deadlines(month, clock.calendar).appeals + ONE_DAY, time()))
        url = f"{reverse('penalties')}?view=all&month={month:%Y-%m}"
        yield Deadline(f"{month:%Y-%m}", closes, f"Appeal deadline for {month:%B %Y}", url, partial(_appealable, month))
        month = add_months(month, 1)


SOURCES = {Kind.CUT_OFF: _cut_offs, Kind.ELECTION: _elections, Kind.APPEAL: _appeals}


def between(alert: Alert, clock: Clock, first: datetime, last: datetime) -> list[Deadline]:
    """The alert's deadlines after the first moment, up to and including the last."""
    found = SOURCES[Kind(alert.kind)](alert, clock, first, last)
    return sorted((deadline for deadline in found if first < deadline.at <= last), key=lambda deadline: deadline.at)
