"""The scenarios, and the fortnightly programme that gives each its focus day."""

from datetime import date

from portal.calendar import Calendar
from portal.refusals import Refusal
from simulation.guided.scenarios.dividend import Dividend
from simulation.guided.scenarios.gridlock import Gridlock
from simulation.guided.scenarios.hold_release import HoldRelease
from simulation.guided.scenarios.late_match import LateMatch
from simulation.guided.scenarios.linking import Linking
from simulation.guided.scenarios.partial_release import PartialRelease
from simulation.guided.scenarios.redemption import Redemption
from simulation.guided.script import Scenario

# By the day of a fortnight that begins on a Monday. Each is over before the next begins or on that day.
PROGRAMME: dict[int, type[Scenario]] = {
    0: HoldRelease,
    2: PartialRelease,
    3: Linking,
    4: Gridlock,
    7: LateMatch,
    8: Dividend,
    10: Redemption,
}
SCENARIOS = {scenario.key: scenario for scenario in PROGRAMME.values()}


def scenario_named(key: str) -> type[Scenario]:
    if key not in SCENARIOS:
        raise Refusal.invalid("scenario", f"Must be one of {', '.join(SCENARIOS)}.")
    return SCENARIOS[key]


def focus_of(day: date, calendar: Calendar) -> type[Scenario] | None:
    """A focus day that falls on a holiday is left out."""
    return PROGRAMME.get((day.toordinal() - 1) % 14) if calendar.is_business_day(day) else None


def next_focus_days(after: date, calendar: Calendar) -> dict[str, date]:
    days = calendar.between(calendar.add(after, 1), calendar.add(after, 40))
    return {focus.key: day for day in reversed(days) if (focus := focus_of(day, calendar))}
