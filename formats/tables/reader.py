"""Finding a table's header, telling from it which kind of table it is, and reading its rows."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from formats.faults import Fault, Unreadable, quoted
from formats.tables.cells import Ambiguous, Habits
from formats.tables.layouts import Kind, Layout, folded
from formats.tables.sheets import Line, Sheet, as_text, is_workbook, sheets_of

HEADER_WITHIN = 50


class Row(NamedTuple):
    line: int
    values: dict[str, Any]
    """By column, without the empty cells."""
    faults: list[Fault]


class Header(NamedTuple):
    sheet: Sheet
    line: Line
    layout: Layout
    names: list[str | None]
    """The column at each place: empty if it is ignored, None if it has no header or an unknown one."""

    @classmethod
    def of(cls, sheet: Sheet, line: Line, layout: Layout) -> "Header":
        return cls(sheet, line, layout, [layout.headers.get(folded(as_text(cell))) for cell in line.cells])

    @property
    def known(self) -> int:
        return len(set(filter(None, self.names)))

    @property
    def missing(self) -> list[str]:
        return [name for name, column in self.layout.columns.items() if column.required and name not in self.names]

    def fault(self) -> Unreadable | None:
        """An unknown column is refused: passing over a mistyped `hold` would release what was meant to wait."""
        columns, kind, at = self.layout.columns, f"A table of {self.layout.name}", self.line.number
        for cell, name in zip(self.line.cells, self.names, strict=True):
            if name is None and cell != "":
                detail = f"{kind} has no column {quoted(as_text(cell))}. It has: {', '.join(columns)}."
                return Unreadable(at, as_text(cell)[:40], detail, "unknown_column")
            if name and self.names.count(name) > 1:
                return Unreadable(at, name, f"The column {name} is there twice.")
        if missing := self.missing:
            return Unreadable(at, missing[0], f"{kind} also needs: {', '.join(missing)}.", "missing")
        return None


@dataclass
class Table:
    header: Header
    lines: list[Line]
    """Those that hold data. `read` makes a row of one."""
    format: str

    def __post_init__(self) -> None:
        self.layout = self.header.layout
        self.habits = Habits.shown_by(figures=self._texts(Kind.FIGURE), dates=self._texts(Kind.DATE))
        self.required = [name for name, column in self.layout.columns.items() if column.required]
        # Most columns repeat a few values.
        self._value = lru_cache(maxsize=4096)(lambda name, text: self.habits.read(text, self.layout.columns[name]))

    def _texts(self, kind: Kind) -> set[str]:
        places = [at for at, name in enumerate(self.header.names) if name and self.layout.columns[name].kind == kind]
        cells = (line.cells[at] for line in self.lines for at in places if at < len(line.cells))
        return {cell for cell in cells if isinstance(cell, str)}

    def __iter__(self) -> Iterator[Row]:
        return map(self.read, self.lines)

    def read(self, line: Line) -> Row:
        row, names = Row(line.number, {}, []), self.header.names
        cells = [(names[at] if at < len(names) else None, cell) for at, cell in enumerate(line.cells) if cell != ""]
        if line.flaw or any(name is None for name, _ in cells):
            shifted = "The row has a value outside the header's columns. Is there a separator inside a value?"
            return row._replace(faults=[Fault(line.number, "", line.flaw or shifted)])
        for name, cell in cells:
            try:
                if name and isinstance(cell, str):
                    row.values[name] = self._value(name, cell)
                elif name:
                    row.values[name] = self.habits.read(cell, self.layout.columns[name])
            except ValueError as error:
                code = "ambiguous" if isinstance(error, Ambiguous) else "invalid"
                row.faults.append(Fault(line.number, name or "", str(error), code))
        given = {name for name, _ in cells}
        for name in self.required:
            if name not in given:
                row.faults.append(Fault(line.number, name, f"The {name.replace('_', ' ')} is missing.", "missing"))
        return row


def as_csv(line: Line) -> str:
    text = io.StringIO()
    csv.writer(text).writerow(map(as_text, line.cells))
    return text.getvalue().rstrip("\r\n")


def _header_of(sheet: Sheet, layouts: Sequence[Layout]) -> Header | None:
    """Leaves the sheet's lines at the first after the header."""
    for line in islice(sheet.lines, HEADER_WITHIN):
        filled = sum(cell != "" for cell in line.cells)
        candidates = [Header.of(sheet, line, layout) for layout in layouts] if filled > 1 else []
        likely = [
            header
            for header in candidates
            if header.known >= 2 and header.names.count(None) - line.cells.count("") <= filled / 2
        ]
        sound = [header for header in likely if not header.fault()]
        if len(sound) > 1:
            kinds = " or ".join(header.layout.name for header in sound)
            raise Unreadable(line.number, "", f"This can be a table of {kinds}. Add a column that tells.", "ambiguous")
        if likely:
            return max(sound or likely, key=lambda header: (header.known, -len(header.missing)))
    return None


def read_table(content: bytes, layouts: Sequence[Layout], *, most_rows: int | None = None) -> Table | None:
    """None if no header of any of the layouts is found. A fault of the whole table raises Unreadable."""
    headers = [header for sheet in sheets_of(content) if (header := _header_of(sheet, layouts))]
    if not headers:
        return None
    if is_workbook(content) and len(headers) > 1:
        sheets = " and ".join(header.sheet.name for header in headers)
        raise Unreadable(1, "", f"There is a table on {sheets}. Upload one table at a time.", "ambiguous")
    header = max(headers, key=lambda header: header.known)
    if fault := header.fault():
        raise fault
    filled = (line for line in header.sheet.lines if any(cell != "" for cell in line.cells))
    lines = list(islice((line for line in filled if line.cells != header.line.cells), most_rows))
    return Table(header, lines, f"{'XLSX' if is_workbook(content) else 'Text'}, {header.sheet.name}")
