"""The rows of a file, before anything is known about its columns."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any, NamedTuple

from openpyxl import load_workbook

from formats.faults import Unreadable
from formats.figures import plain
from formats.text import decode

Cell = str | Decimal | date
"""A workbook's numbers and dates keep their type, and so are never ambiguous."""

SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
MOST_CELLS, LARGEST_UNPACKED = 10_000_000, 300 * 2**20
MOST_LINES = 2**21  # twice what a spreadsheet has, since it may save its empty rows
TOO_MUCH = f"A table has at most {MOST_LINES:,} lines and {MOST_CELLS:,} cells, empty ones included."
ADVICE = "Save it as XLSX or CSV, without a password."


class Line(NamedTuple):
    number: int
    cells: list[Cell]
    flaw: str = ""


class Sheet(NamedTuple):
    name: str
    lines: Iterator[Line]


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", OLD_WORKBOOK))


def sheets_of(content: bytes) -> list[Sheet]:
    """A workbook's visible sheets; or a text, read with each separator that it might have."""
    if is_workbook(content):
        return _workbook(content)
    text, encoding = decode(content)
    if text.count("\n") > MOST_LINES or max(map(text.count, SEPARATORS)) > MOST_CELLS:
        raise Unreadable(1, "", TOO_MUCH, "too_large")
    lines = text.split("\n")
    return [Sheet(f"{encoding.upper()} with {name}", _separated(lines, mark)) for mark, name in SEPARATORS.items()]


def _separated(lines: list[str], separator: str) -> Iterator[Line]:
    """A stray quotation mark spoils its own line, and does not swallow those after it."""
    start = 0
    while start < len(lines):
        offset, rest = start, (f"{lines[index]}\n" for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            for cells in reader:
                yield Line(start + 1, [*map(_trimmed, cells)])
                start = offset + reader.line_num
        except csv.Error:
            yield _loosely(start + 1, lines[start], separator)
            start += 1


def _loosely(number: int, line: str, separator: str) -> Line:
    if line.count('"') % 2 or len(line) > csv.field_size_limit():
        return Line(number, [line[:1000]], "A quotation mark is never closed, or the row is too long.")
    return Line(number, [*map(_trimmed, next(csv.reader([line], delimiter=separator, skipinitialspace=True)))])


def _trimmed(text: str) -> str:
    """Also undoes the two ways in which exports keep text from being taken for a formula or a number."""
    text = text.strip()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\u200b", "").replace("\u00a0", " ").strip()
    if text.startswith(("'", '="')) and (guarded := re.fullmatch(r"'([=+\-@0].*)|=\"(.*)\"", text)):
        return guarded[1] or guarded[2]
    return text


def _workbook(content: bytes) -> list[Sheet]:
    if content.startswith(OLD_WORKBOOK):
        raise Unreadable(1, "", f"This is an old or a protected workbook. {ADVICE}", "unsupported")
    with _as_damage():
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist()) > LARGEST_UNPACKED:
            raise Unreadable(1, "", f"Unpacked, a workbook has at most {LARGEST_UNPACKED // 2**20} MB.", "too_large")
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    return [Sheet(f"sheet {sheet.title}", _rows(sheet)) for sheet in visible]


def _rows(sheet: Any) -> Iterator[Line]:
    sheet.reset_dimensions()  # some programs declare too few rows, and the rest would be lost
    room = MOST_CELLS
    with _as_damage():
        for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
            if (room := room - len(row)) < 0 or number > MOST_LINES:
                raise Unreadable(number, "", TOO_MUCH, "too_large")
            yield Line(number, [*map(_cell, row)])


@contextmanager
def _as_damage() -> Iterator[None]:
    """A damaged workbook can raise nearly anything, from the archive, the XML or a cell."""
    try:
        yield
    except Unreadable:
        raise
    except Exception as error:
        raise Unreadable(1, "", f"The file is damaged, or is no XLSX workbook. {ADVICE}", "unreadable") from error


def _cell(value: object) -> Cell:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return Decimal(value)
    if isinstance(value, float):
        return Decimal(f"{value:.15g}")  # what the spreadsheet shows, without the binary remainder
    if isinstance(value, datetime):
        return value.date() if value.time() == time() else value.isoformat(" ")
    return value if isinstance(value, date) else _trimmed(str(value))


def as_text(cell: Cell) -> str:
    return plain(cell) if isinstance(cell, Decimal) and cell.is_finite() else str(cell)
