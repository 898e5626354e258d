"""The one business clock, and where the timetable stands."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

from django.utils import timezone

from portal import locks
from portal.calendar import Calendar
from portal.models import Depository, Holiday, Job, Phase, Step


def load_calendar() -> Calendar:
    holidays = list(Holiday.objects.values_list("date", "every_year"))
    return Calendar(
        holidays=frozenset(day for day, _ in holidays),
        yearly_holidays=frozenset((day.month, day.day) for day, every_year in holidays if every_year),
    )


@dataclass(frozen=True)
class Occurrence:
    """One step of the timetable, for one business date."""

    step: Step
    business_date: date
    due: datetime

    @property
    def key(self) -> str:
        return f"step:{self.business_date}:{self.step.code}"


@dataclass(frozen=True)
class Clock:
    """One reading. What it loads later, it loads once."""

    now: datetime
    business_date: date
    phase: str
    bic: str
    simulated: bool

    @cached_property
    def calendar(self) -> Calendar:
        return load_calendar()

    @property
    def today(self) -> date:
        """The date on the wall, which in the evening is before the business date."""
        return timezone.localdate(self.now)

    @property
    def booking_date(self) -> date:
        """What is booked after the end of day belongs to the next business day."""
        return self.calendar.add(self.business_date, 1) if self.phase == Phase.CLOSED else self.business_date

    @cached_property
    def steps(self) -> list[Step]:
        return list(Step.objects.all())

    def timetable(self, business_date: date) -> list[Occurrence]:
        evening_before = self.calendar.add(business_date, -1)
        return [
            Occurrence(
                step,
                business_date,
                timezone.make_aware(
                    datetime.combine(evening_before if step.evening_before else business_date, step.time)
                ),
            )
            for step in self.steps
        ]

    @cached_property
    def remaining(self) -> list[Occurrence]:
        """The business date's steps that have not been done."""
        day = self.timetable(self.business_date)
        jobs = Job.objects.filter(key__in=[occurrence.key for occurrence in day], state=Job.State.DONE)
        done = set(jobs.values_list("key", flat=True))
        return [occurrence for occurrence in day if occurrence.key not in done]

    @property
    def next_step(self) -> Occurrence:
        return (self.remaining or self.timetable(self.calendar.add(self.business_date, 1)))[0]

    @property
    def next_cut_off(self) -> Occurrence | None:
        return next((occurrence for occurrence in self.remaining if occurrence.step.is_cut_off), None)

    @property
    def settles_in_real_time(self) -> bool:
        """Nothing settles while a step is overdue."""
        return self.phase == Phase.REAL_TIME and self.now < self.next_step.due


def read_clock() -> Clock:
    depository = Depository.objects.get()
    return Clock(
        now=timezone.localtime(depository.simulated_now or timezone.now()),
        business_date=depository.business_date,
        phase=depository.phase,
        bic=depository.bic,
        simulated=depository.simulated_now is not None,
    )


def hold_the_day() -> Clock:
    """Reads the clock, and keeps its date and phase from moving until the transaction ends."""
    locks.take(locks.Lock.DAY, shared=True)
    return read_clock()
