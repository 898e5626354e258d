"""What part of a year an interest period is. Its first day counts and its last does not."""

from calendar import isleap, monthrange
from collections.abc import Callable
from datetime import date
from fractions import Fraction


def _months(start: date, end: date) -> int:
    return 12 * (end.year - start.year) + end.month - start.month


def _thirty(start: date, end: date, *, european: bool) -> Fraction:
    first = min(start.day, 30)
    last = min(end.day, 30) if european or first == 30 else end.day
    return Fraction(30 * _months(start, end) + last - first, 360)


def _by_calendar_year(start: date, end: date) -> Fraction:
    def share(year: int) -> Fraction:
        days = (min(end, date(year + 1, 1, 1)) - max(start, date(year, 1, 1))).days
        return Fraction(days, 365 + isleap(year))

    return sum(map(share, range(start.year, end.year + 1)), Fraction())


def _by_coupon(start: date, end: date) -> Fraction:
    earlier = min(start, end, key=lambda day: day.day)
    if start.day != end.day and earlier.day != monthrange(earlier.year, earlier.month)[1]:
        raise ValueError("ACT/ACT-ICMA needs a period of whole months. Give an irregular coupon as its own rate.")
    return Fraction(_months(start, end), 12)


DAY_COUNTS: dict[str, Callable[[date, date], Fraction]] = {
    "30/360": lambda start, end: _thirty(start, end, european=False),
    "30E/360": lambda start, end: _thirty(start, end, european=True),
    "ACT/360": lambda start, end: Fraction((end - start).days, 360),
    "ACT/365": lambda start, end: Fraction((end - start).days, 365),
    "ACT/ACT-ICMA": _by_coupon,
    "ACT/ACT-ISDA": _by_calendar_year,
}
