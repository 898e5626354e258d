"""Each transaction's own cut-off, read from the timetable."""

from datetime import date

from portal.clock import Clock, Occurrence
from portal.models import Step


class CutOffs:
    def __init__(self, clock: Clock, business_date: date | None = None) -> None:
        self.clock = clock
        day = clock.timetable(business_date or clock.business_date)
        self.end_of_day = next(occurrence for occurrence in day if occurrence.step.kind == Step.END)
        latest_first = [occurrence for occurrence in reversed(day) if occurrence.step.kind == Step.CUT_OFF]
        self.by_currency = {currency: found for found in latest_first for currency in found.step.currencies}
        self.others = next((found for found in latest_first[::-1] if not found.step.currencies), self.end_of_day)

    def of(self, currency: str, mandatory: bool) -> Occurrence:
        """`mandatory`: either leg is for the mandatory period only. It matters only against payment."""
        return self.by_currency.get(currency, self.others) if mandatory and currency else self.end_of_day

    def has_passed(self, currency: str, mandatory: bool) -> bool:
        return self.of(currency, mandatory) not in self.clock.remaining
