"""The files that are tables: ECB rates, the MIC list and the T7 instrument list."""

import csv
import io
from collections.abc import Iterator
from typing import IO

from formats.faults import Fault, Unreadable, quoted
from formats.figures import readings_of
from formats.reference_data.records import RATE, SECURITY, VENUE, Record, name_of
from formats.tables.cells import EITHER, date_readings
from formats.tables.layouts import folded
from formats.text import encoding_of

# T7 gives no CFI code. These say as much as its instrument type does.
CFI_BY_TYPE = {"CS": "ESXXXX", "ETF": "CEXXXX", "FUN": "CIXXXX", "BOND": "DBXXXX", "WAR": "RWXXXX", "SR": "RSXXXX"}
CFI_BY_TYPE |= {"ETC": "DMXXXX", "ETN": "DMXXXX"}
LONGEST_LINE = 2**16


def _rows(stream: IO[bytes], header: str) -> Iterator[tuple[int, dict[str, str]] | Fault]:
    """By folded header, from the first line that has the named one."""
    encoding = encoding_of(start := stream.read(2**20), whole=False)
    heading = next(
        (line for line in start[:LONGEST_LINE].decode(encoding, "replace").splitlines() if header in folded(line)), ""
    )
    separator = max(",;\t", key=heading.count)
    stream.seek(0)
    text = io.TextIOWrapper(stream, encoding, "replace", newline="")
    lines = (line.replace("\x00", "\ufffd") for line in iter(lambda: text.readline(LONGEST_LINE), ""))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        names = next((names for cells in reader if header in (names := [*map(folded, cells)])), [])
        for cells in reader:
            if any(cells) and len(cells) <= max(at for at, name in enumerate(names) if name):
                yield Fault(reader.line_num, "", "The row has fewer cells than the header.", "missing")
            elif any(cells):
                yield reader.line_num, {name: cell.strip() for name, cell in zip(names, cells, strict=False) if name}
    except csv.Error as error:
        raise Unreadable(reader.line_num, "", f"The file is damaged: {error}.", "unreadable") from None
    finally:
        text.detach()


def rate(line: int, currency: str, day: str, figure: str) -> Record | Fault:
    when = date_readings(day).get(EITHER)
    if not when:
        return Fault(line, "date", f"{quoted(day)} is not a date.")
    if "," in figure or (value := readings_of(figure).get(".")) is None:
        return Fault(line, "rate", f"The rate of {currency}, {quoted(figure)}, is not a number with a decimal point.")
    return Record(line, RATE, {"currency": currency, "date": when, "rate": value})


def ecb_rates(stream: IO[bytes]) -> Iterator[Record | Fault]:
    for row in _rows(stream, "date"):
        if isinstance(row, Fault):
            yield row
            continue
        line, cells = row
        day = cells.pop("date")
        yield from (
            rate(line, name.upper(), day, figure) for name, figure in cells.items() if figure not in ("", "N/A")
        )


def venues(stream: IO[bytes]) -> Iterator[Record | Fault]:
    for row in _rows(stream, "operatingmic"):
        if isinstance(row, Fault):
            yield row
            continue
        line, cells = row
        values = {"mic": cells.get("mic", ""), "name": name_of(cells.get("marketnameinstitutiondescription", ""))}
        yield Record(line, VENUE, values, None if cells.get("status") == "EXPIRED" else {})


def t7_instruments(stream: IO[bytes]) -> Iterator[Record | Fault]:
    for row in _rows(stream, "instrumentstatus"):
        if isinstance(row, Fault):
            yield row
            continue
        line, cells = row
        cfi = CFI_BY_TYPE.get(cells.get("instrumenttype", ""), "MMXXXX")
        # The WKN is padded with zeros to nine places.
        values = {"isin": cells.get("isin", "")} | ({"wkn": cells["wkn"][-6:]} if cells.get("wkn") else {})
        if_new = {
            "name": name_of(cells.get("instrument", "")),
            "cfi": cfi,
            "currency": cells.get("settlementcurrency", ""),
            "quantity_type": "FAMT" if cells.get("unitofquotation", "").lower().startswith("percent") else "UNIT",
            "liquid": cfi.startswith("E") and cells.get("regulatoryliquidinstrument") == "Y",
        }
        yield Record(line, SECURITY, values, if_new if cells.get("instrumentstatus", "").lower() == "active" else None)
