"""The month's deadlines. They are counted in penalty business days, which no local holiday moves."""

from calendar import monthrange
from datetime import date
from typing import NamedTuple

from portal.calendar import ONE_DAY, Calendar

PENALTY_DAYS = Calendar(yearly_holidays=frozenset({(1, 1), (12, 25)}))
REGIME_BEGAN = date(2022, 2, 1)


def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def month_of(day: date) -> date:
    """A month is named by its first day."""
    return day.replace(day=1)


def last_day(month: date) -> date:
    return add_months(month, 1) - ONE_DAY


class Deadlines(NamedTuple):
    appeals: date
    corrections: date
    report: date
    instructions: date
    trade_date: date
    payment: date


def deadlines(day: date, calendar: Calendar) -> Deadlines:
    """For the penalties of that day's month. If the depository is closed, appeals end earlier and payment is later."""

    def numbered(number: int) -> date:
        return PENALTY_DAYS.add(last_day(month_of(day)), number)

    def at_the_latest(number: int) -> date:
        return calendar.add(numbered(number) + ONE_DAY, -1)

    return Deadlines(
        appeals=at_the_latest(10),
        corrections=numbered(12),
        report=at_the_latest(14),
        instructions=at_the_latest(15),
        trade_date=numbered(16),
        payment=calendar.on_or_after(numbered(18)),
    )


def oldest_open_month(today: date, calendar: Calendar, deadline: str) -> date:
    """This month or, until the named deadline has passed, the one before."""
    before = add_months(month_of(today), -1)
    return before if today <= getattr(deadlines(before, calendar), deadline) else month_of(today)
