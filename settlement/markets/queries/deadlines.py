"""When an instruction may be released to its market."""

from datetime import date, datetime, time, timedelta

from django.utils import timezone

from portal.clock import Clock
from portal.models import Step
from settlement.instructions.models import Instruction, Period
from settlement.markets.models import Market


def _on(day: date, at: time) -> datetime:
    return timezone.make_aware(datetime.combine(day, at))


def deadline(market: Market, instruction: Instruction, day: date) -> datetime:
    if not instruction.currency:
        return _on(day, market.free_deadline)
    earlier = list(market.mandatory_deadlines.all()) if instruction.period == Period.MANDATORY else []
    named = [row.time for row in earlier if instruction.currency in row.currencies]
    return _on(day, (named or [row.time for row in earlier if not row.currencies] or [market.payment_deadline])[0])


def _after_night(clock: Clock, day: date) -> datetime:
    return next(occurrence.due for occurrence in clock.timetable(day) if occurrence.step.kind == Step.NIGHT)


def first_day(market: Market, instruction: Instruction, clock: Clock) -> date:
    return clock.calendar.add(instruction.settlement_date, -market.provision_days)


def wait_until(market: Market, instruction: Instruction, clock: Clock) -> datetime | None:
    """None if it may go now. A request stamped exactly at the deadline is late."""
    if (first := first_day(market, instruction, clock)) > clock.business_date:
        return _after_night(clock, first)
    today = clock.business_date
    if instruction.settlement_date > today or clock.now < deadline(market, instruction, today):
        return None
    if instruction.currency and clock.now < _on(today, market.payment_deadline):
        return clock.now + timedelta(minutes=1)  # its owner may still widen its period
    return _after_night(clock, clock.calendar.add(today, 1))
