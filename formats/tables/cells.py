"""Reading one cell, with the help of how the rest of its file writes figures and dates."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from babel.dates import get_month_names

from formats.faults import quoted
from formats.figures import LARGEST, plain, readings_of
from formats.tables.layouts import Column, Kind, folded
from formats.tables.sheets import Cell, as_text

YES, NO = "yes y true 1 x ja j wahr oui vrai", "no n false 0 nein falsch non faux"
FLAGS = dict.fromkeys(YES.split(), True) | dict.fromkeys(NO.split(), False)
DAY_FIRST, MONTH_FIRST, EITHER = "day first", "month first", ""
TIME_OF_DAY = re.compile(r"(?:T|,?\s+)[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?\s*(?:[AP]M|Z|[+-][0-9:]{2,5})?$")
FAILED_FORMULA = re.compile(r"#(?:N/A|NV|[A-Z/0]+[!?])")
SHORTENED = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+", re.IGNORECASE)


class Ambiguous(ValueError):
    pass


@cache
def _months() -> dict[str, int]:
    tables = [get_month_names(width, locale=at) for at in ("en", "de", "fr") for width in ("wide", "abbreviated")]
    return {folded(name): number for names in tables for number, name in names.items()} | {"mrz": 3}


@lru_cache(maxsize=4096)
def date_readings(text: str) -> dict[str, date]:
    """By the order in which it is read, where that matters."""
    text = TIME_OF_DAY.sub("", text[:60])
    parts = re.findall(r"[0-9]+|[^\W\d_]+", re.sub(r"(?<=[0-9])(?:st|nd|rd|th)\b", "", text))
    if re.fullmatch(r"[0-9]{8}", text):
        parts = [text[:4], text[4:6], text[6:]]
    if len(parts) != 3:
        return {}
    first, second, last = parts
    if len(first) == 4 and first.isdigit():
        orders = {EITHER: (first, second, last)}
    elif not first.isdigit():
        orders = {EITHER: (last, first, second)}
    elif "." in text or not second.isdigit():
        orders = {EITHER: (last, second, first)}
    else:
        orders = {DAY_FIRST: (last, second, first), MONTH_FIRST: (last, first, second)}
    found = {}
    for order, (year, month, day) in orders.items():
        with suppress(ValueError, OverflowError):
            if len(year) in (2, 4):
                found[order] = date(int(f"20{year}"[-4:]), _months().get(folded(month)) or int(month), int(day))
    return found


def _only_way(readings: Iterable[dict[str, Any]]) -> str:
    ways = {way for found in readings if len(found) == 1 for way in found} - {EITHER}
    return ways.pop() if len(ways) == 1 else EITHER


@dataclass(frozen=True)
class Habits:
    """What the file's unmistakable cells show. If they show nothing, or disagree, nothing is guessed."""

    point: str = EITHER
    order: str = EITHER

    @classmethod
    def shown_by(cls, *, figures: Iterable[str], dates: Iterable[str]) -> "Habits":
        marked = (text for text in figures if "." in text or "," in text)
        return cls(_only_way(map(readings_of, marked)), _only_way(map(date_readings, dates)))

    def read(self, cell: Cell, column: Column) -> Any:
        """Raises ValueError with the cause."""
        text = as_text(cell)
        if SHORTENED.fullmatch(text) or (isinstance(cell, Decimal) and not (cell.is_finite() and abs(cell) < LARGEST)):
            raise ValueError(f"A spreadsheet has rounded this to {quoted(text)}. Format the column as text.")
        if FAILED_FORMULA.fullmatch(text):
            raise ValueError(f"The cell shows the error {text}.")
        if "\ufffd" in text:
            raise ValueError(f"{quoted(text)} holds a character that could not be decoded. Save the file as UTF-8.")
        match column.kind:
            case Kind.TEXT if isinstance(cell, date):
                raise ValueError(f"A spreadsheet has turned this into the date {text}. Format the column as text.")
            case Kind.TEXT:
                return text
            case Kind.DATE:
                return cell if isinstance(cell, date) else self._date(text)
            case Kind.FIGURE | Kind.WHOLE:
                figure = cell if isinstance(cell, Decimal) else self._figure(text)
                if column.kind == Kind.FIGURE:
                    return figure
                if figure == figure.to_integral_value():
                    return int(figure)
            case Kind.FLAG | Kind.CHOICE:
                meanings = column.folded_choices or FLAGS
                if folded(text) in meanings:
                    return meanings[folded(text)]
        raise ValueError(f"{quoted(text)} does not fit here. Expected: {column.expects}.")

    def _figure(self, text: str) -> Decimal:
        readings = readings_of(text)
        if not readings:
            raise ValueError(f"{quoted(text)} is not a number.")
        if self.point in readings:
            return readings[self.point]
        small, large = min(readings.values(), key=abs), max(readings.values(), key=abs)
        if small == large:
            return small
        raise Ambiguous(
            f"{text} can be read in two ways, and the file's other figures do not show which is meant. "
            f"Write {plain(large)} for the whole number, or {small:f}0 for the one with decimals."
        )

    def _date(self, text: str) -> date:
        readings = date_readings(text)
        if not readings:
            raise ValueError(f"{quoted(text)} is not a date. Write it as YYYY-MM-DD, or format the cell as a date.")
        early, late = min(readings.values()), max(readings.values())
        if early == late or self.order:
            return readings.get(self.order, early)
        raise Ambiguous(
            f"{text} can be {early:%d %b %Y} or {late:%d %b %Y}, and the file's other dates do not show which. "
            "Write it as YYYY-MM-DD."
        )
