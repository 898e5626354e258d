"""The CCP's list of eligible instruments, which has a row for each instrument and market."""

from formats.faults import Fault, Unreadable
from formats.identifiers import clean_isin
from formats.tables.layouts import Column, Kind, Layout
from formats.tables.reader import Row, read_table
from settlement.clearing.rules.locations import HOME_MARKETS

DERIVATIVES_MARKET, MOST_ROWS = "EUREX", 100_000
LAYOUT = Layout(
    "eligible instruments",
    {
        "name": Column(aliases=["Name of Security"]),
        "isin": Column(required=True),
        "market": Column(required=True, aliases=["Name of CCP-Market"]),
        "home_csd": Column(
            Kind.CHOICE,
            choices={spelling: code for code, name in HOME_MARKETS.items() for spelling in (code, name)},
            aliases=["Alternative Home CSD"],
        ),
    },
    ignored=["SNam"],
)
HEADER = "Name of Security;Isin;SNam;Name of CCP-Market;Alternative Home CSD"
Entries = dict[str, list[str]]
"""ISIN: name and home CSD."""


def _add(row: Row, entries: Entries) -> list[Fault]:
    home, name = row.values.get("home_csd", ""), " ".join(row.values.get("name", "").split())
    try:
        isin = clean_isin(row.values["isin"])
    except ValueError as error:
        return [Fault(row.line, "isin", str(error))]
    if home and row.values["market"].upper() != DERIVATIVES_MARKET:
        return [Fault(row.line, "home_csd", f"Only a row for {DERIVATIVES_MARKET} has a home CSD.")]
    entry = entries.setdefault(isin, [name[:140], home])
    if home and entry[1] not in ("", home):
        return [Fault(row.line, "home_csd", f"An earlier row gives {isin} the home CSD {HOME_MARKETS[entry[1]]}.")]
    entry[1] = entry[1] or home
    return []


def read(content: bytes) -> tuple[Entries, list[Fault]]:
    try:
        table = read_table(content, [LAYOUT], most_rows=MOST_ROWS + 1)
    except Unreadable as error:
        return {}, [error.fault]
    if table is None or not table.lines:
        return {}, [Fault(1, "", f"The file holds no instruments. Its header is: {HEADER}")]
    if len(table.lines) > MOST_ROWS:
        return {}, [Fault(1, "", f"An eligibility file has at most {MOST_ROWS:,} rows.", "too_large")]
    if "home_csd" not in table.header.names:
        # Taking such a file would quietly end all settlement at home markets.
        return {}, [Fault(table.header.line.number, "home_csd", "The column Alternative Home CSD is missing.")]
    entries: Entries = {}
    return entries, [fault for row in table for fault in row.faults or _add(row, entries)]
