"""Business days."""

from dataclasses import dataclass
from datetime import date, timedelta

ONE_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Calendar:
    """Every day is a business day but weekends and these holidays."""

    holidays: frozenset[date] = frozenset()
    yearly_holidays: frozenset[tuple[int, int]] = frozenset()
    """As (month, day)."""

    def is_business_day(self, day: date) -> bool:
        closed = day in self.holidays or (day.month, day.day) in self.yearly_holidays
        return day.weekday() < 5 and not closed

    def add(self, day: date, business_days: int) -> date:
        """The business day that lies so many after this day, or before it if negative."""
        step = ONE_DAY if business_days > 0 else -ONE_DAY
        for _ in range(abs(business_days)):
            day += step
            while not self.is_business_day(day):
                day += step
        return day

    def on_or_after(self, day: date) -> date:
        return day if self.is_business_day(day) else self.add(day, 1)

    def between(self, first: date, last: date) -> list[date]:
        """The business days from first to last, both included."""
        days = (first + ONE_DAY * count for count in range((last - first).days + 1))
        return [day for day in days if self.is_business_day(day)]
