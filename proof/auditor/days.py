"""The calendar and the timetable as they are shipped."""

from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

ZONE = ZoneInfo("Europe/Luxembourg")
NIGHT, PENALTIES, END_OF_DAY, NEXT_DAY = time(22, 30), time(8), time(20), time(21, 30)
CUT_OFF, LATE_CUT_OFF = time(16), time(18)
LATE_CURRENCIES = ("ARS", "CAD", "GBP", "MXN", "PEN", "USD")
WINDOWS = (time(6, 5), time(7, 5), time(13, 40), time(15, 10), time(16, 40), time(18, 20), END_OF_DAY, NIGHT)
# The auditor must look at each of these. It sees the first window with the second, and the evening's steps at 21:30.
LOOKS = sorted({*WINDOWS[1:], PENALTIES, CUT_OFF, LATE_CUT_OFF, NEXT_DAY})


def is_open(day: date) -> bool:
    return day.weekday() < 5 and (day.month, day.day) not in ((1, 1), (12, 25))


def add(day: date, count: int) -> date:
    """That many business days later or earlier."""
    step = timedelta(1 if count > 0 else -1)
    for _ in range(abs(count)):
        day += step
        while not is_open(day):
            day += step
    return day


def at(day: date, moment: time) -> datetime:
    return datetime.combine(day, moment, ZONE)


def local(stamp: str) -> datetime:
    return datetime.fromisoformat(stamp).astimezone(ZONE)


def business_date(now: datetime) -> date:
    today = now.date()
    return today if is_open(today) and now.time() < NEXT_DAY else add(today, 1)


def booking_date(now: datetime) -> date:
    day = business_date(now)
    return day if now < at(day, END_OF_DAY) else add(day, 1)


def opening(day: date) -> datetime:
    """When settlement for that business date begins."""
    return at(add(day, -1), NIGHT)


def of_next_month(day: date, number: int) -> date:
    """The business day with that number in the month after this day's."""
    following = (day.replace(day=1) + timedelta(31)).replace(day=1)
    return add(following - timedelta(1), number)
