"""The references of an exchange trade's two instructions, which anyone can work out from the trade."""

import re
import string
from datetime import date
from typing import NamedTuple

DIGITS = string.digits + string.ascii_uppercase
NUMBERS_A_DAY, DAYS_A_MONTH, DAYS_A_YEAR, YEARS = 10_000_000, 31, 372, 20
SIDES = {"D": "deliver", "R": "receive"}
SHAPE = re.compile(r"S(?P<side>[DR])(?P<wkn>[A-Z0-9]{6})(?P<letter>[A-Z])(?P<serial>[A-Z0-9]{7})")


class Parts(NamedTuple):
    direction: str
    wkn: str
    letter: str
    input_date: date
    trade_number: str


def clean_trade_number(text: str) -> str:
    """Always seven digits, since a spreadsheet drops leading zeros."""
    if not re.fullmatch(r"[0-9]{1,7}", text):
        raise ValueError(f"{text[:40]} is not a trade number: expected up to seven digits.")
    return text.zfill(7)


def day_number(day: date) -> int:
    return day.day - 1 + DAYS_A_MONTH * (day.month - 1) + DAYS_A_YEAR * (day.year % YEARS)


def serial_number(input_date: date, trade_number: str) -> int:
    return NUMBERS_A_DAY * day_number(input_date) + int(trade_number)


def encode(*, wkn: str, letter: str, input_date: date, trade_number: str) -> tuple[str, str]:
    """The seller's reference and the buyer's."""
    number = serial_number(input_date, trade_number)
    serial = "".join(DIGITS[number // 36**place % 36] for place in reversed(range(7)))
    return f"SD{wkn}{letter}{serial}", f"SR{wkn}{letter}{serial}"


def decode(reference: str, *, today: date) -> Parts:
    """A reference repeats every twenty years, so its year is the one that is nearest to this one."""
    found = SHAPE.fullmatch(reference.strip().upper())
    if found is None:
        raise ValueError("Expected SD or SR, a WKN, a venue's letter and seven letters or digits: 16 in all.")
    days, trade_number = divmod(int(found["serial"], 36), NUMBERS_A_DAY)
    year_in_cycle, day_of_year = divmod(days, DAYS_A_YEAR)
    month, day = divmod(day_of_year, DAYS_A_MONTH)
    earliest = today.year - YEARS // 2
    year = earliest + (year_in_cycle - earliest) % YEARS
    try:
        input_date = date(year, month + 1, day + 1)
    except ValueError:
        input_date = None
    if input_date is None or year_in_cycle >= YEARS:
        raise ValueError(f"{found['serial']} stands for no calendar day, so the reference is mistyped.")
    return Parts(SIDES[found["side"]], found["wkn"], found["letter"], input_date, f"{trade_number:07}")
