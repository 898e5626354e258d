"""The periods that scheduled statements cover."""

from datetime import date, timedelta

MONTHS = {"monthly": 1, "quarterly": 3, "yearly": 12}


def start_of_period(schedule: str, day: date) -> date:
    """The first day of the week, month, quarter or year that holds this day. Else the day itself."""
    if schedule == "weekly":
        return day - timedelta(days=day.weekday())
    if months := MONTHS.get(schedule):
        return date(day.year, (day.month - 1) // months * months + 1, 1)
    return day


def ends_period(schedule: str, day: date, next_business_day: date) -> bool:
    return start_of_period(schedule, day) != start_of_period(schedule, next_business_day)
