"""Which of an old system's pending trades are migrated."""

from datetime import date
from decimal import Decimal

from portal.calendar import Calendar

MOST_BUSINESS_DAYS = 400
BUYER_CANCELS, SELLER_CANCELS = "LK", "LV"
ENDED = {"LB": "Cancelled by both parties", "LT": "Cancelled by both parties the day before", "ST": "Reversed"}


def oldest_settlement_date(cut_over: date, calendar: Calendar) -> date:
    return calendar.add(cut_over, -MOST_BUSINESS_DAYS)


def why_left_behind(*, remarks: str, remaining: Decimal, settlement_date: date, oldest: date) -> str:
    """Empty for a trade that is migrated, as one is that only one of its parties wants cancelled."""
    codes = set(remarks.split())
    if ended := [words for code, words in ENDED.items() if code in codes]:
        return ended[0]
    if {BUYER_CANCELS, SELLER_CANCELS} <= codes:
        return ENDED["LB"]
    if not remaining:
        return "Nothing remains to be settled"
    return f"Due more than {MOST_BUSINESS_DAYS} business days ago" if settlement_date < oldest else ""
