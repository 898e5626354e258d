"""Which value date an instruction can still have."""

from dataclasses import dataclass
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from portal.calendar import Calendar


@dataclass(frozen=True)
class Deadline:
    """One currency's deadline for one kind of instruction."""

    calendar: Calendar
    """Open days of both the depository and the currency's country."""
    at: time
    zone: str
    days_before: int = 0

    def for_value(self, value_date: date) -> datetime:
        return self.on(self.calendar.add(value_date, -self.days_before))

    def on(self, day: date) -> datetime:
        return datetime.combine(day, self.at, ZoneInfo(self.zone))

    def first_value_date(self, wanted: date, now: datetime) -> date:
        """An instruction stamped exactly at a deadline is late."""
        day = self.calendar.on_or_after(max(wanted, now.date()))
        while self.for_value(day) <= now:
            day = self.calendar.add(day, 1)
        return day
