import io
from datetime import date
from decimal import Decimal

import pytest
import xlsxwriter

from formats.faults import Unreadable
from formats.tables.layouts import Column, Kind, Layout
from formats.tables.reader import read_table

LAYOUT = Layout(
    "payments",
    {
        "name": Column(required=True),
        "amount": Column(Kind.FIGURE, required=True),
        "due_date": Column(Kind.DATE),
        "urgent": Column(Kind.FLAG),
    },
)
CLEAN = "name,amount,due_date,urgent\nZoë,1500,2026-06-03,yes\nAnn,1234.5,2026-06-25,\n"
EXPECTED = [
    {"name": "Zoë", "amount": 1500, "due_date": date(2026, 6, 3), "urgent": True},
    {"name": "Ann", "amount": Decimal("1234.5"), "due_date": date(2026, 6, 25)},
]


def rows(content):
    return list(read_table(content if isinstance(content, bytes) else content.encode(), [LAYOUT]))


def workbook(*sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "dd/mm/yy"}) as book:
        for lines in sheets:
            sheet = book.add_worksheet()
            for number, cells in enumerate(lines):
                sheet.write_row(number, 1, cells)
    return file.getvalue()


TYPED = [["Payments"], [], ["Name", "Amount", "Due date", "Urgent"], ["Zoë", 1500, date(2026, 6, 3), True]]
SAVED = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "mac": CLEAN.replace("ë", "e\u0308"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16-unmarked": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "german": "sep=;\nJuni;;\n\nDUE DATE;Name;Amount;Urgent\n03.06.2026;Zoë;1.500;JA\n;;;\n25.06.26;Ann;1.234,50;\n",
    "american": 'Name,Amount,Due-Date,Urgent,Note\nZoë,"1,500",6/3/2026,TRUE,x\n"Ann" , "1,234.50",6/25/2026 0:00\n',
    "british": "name|amount|due_date|urgent\nZoë|1 500|03/06/2026|Y\nAnn|1'234.5|25/06/2026|\n",
    "worded": 'name,amount,due_date,urgent\n="Zoë",1500,3-Jun-26,1\nAnn,1234.5,"June 25th, 2026",\n',
    "repeated-header": CLEAN.replace("Ann", "name,amount,due_date,urgent\nAnn"),
    "workbook": workbook([["Read me"]], [*TYPED, [], ["Ann", 1234.4 + 0.1, "20260625"]]),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(way):
    assert [(row.values, row.faults) for row in rows(SAVED[way])] == [(values, []) for values in EXPECTED]


def test_a_cyrillic_code_page_is_recognised():
    name = "Пенсионный фонд работников железных дорог"
    assert rows(f"name,amount\n{name},5\n".encode("cp1251"))[0].values["name"] == name


def test_a_stray_byte_spoils_only_its_own_cell():
    good, bad = rows("name,amount\nÉloïse Fôret-Bär,1\n".encode() + b"B\xff,2")
    assert (good.values["name"], bad.faults[0].field) == ("Éloïse Fôret-Bär", "name")


@pytest.mark.parametrize(
    ("lines", "field", "words"),
    [
        ("A;1.500;", "amount", "two ways"),
        ("A;1.500;\nB;2,5;\nC;2.5;", "amount", "two ways"),
        ("A;1;03/06/2026\nB;1;2026-06-25", "due_date", "06 Mar 2026 or 03 Jun 2026"),
        ("A;1;03/06/2026\nB;1;25/06/2026\nC;1;06/25/2026", "due_date", "do not show which"),
        ("A;1;31.06.2026", "due_date", "not a date"),
        ("1,23457E+11;1;", "name", "has rounded"),
        ("#N/A;1;", "name", "shows the error"),
        ("A;;", "amount", "is missing"),
        ("A;1;;50", "", "outside the header"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_named_with_its_cause(lines, field, words):
    (fault,) = rows(f"name;amount;due_date\n{lines}")[0].faults
    assert (fault.line, fault.field) == (2, field)
    assert words in fault.detail


def test_a_stray_quotation_mark_spoils_only_its_own_row():
    found = rows('name,amount\n"A,1\nB,2\n"C\nand D",3\nE,4')
    assert [(row.line, bool(row.faults)) for row in found] == [(2, True), (3, False), (4, False), (6, False)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("urgent", "urgnet"), 'no column "urgnet"'),
        (CLEAN.replace("urgent", "Amount"), "there twice"),
        ("name,due_date\nA,2026-06-03", "also needs: amount"),
        (workbook(TYPED, TYPED), "one table at a time"),
        (workbook(TYPED)[:-40], "damaged"),
        (b"\xd0\xcf\x11\xe0 and so on", "Save it as XLSX"),
    ],
    ids=["unknown", "twice", "missing", "two-sheets", "damaged", "xls"],
)
def test_a_table_that_cannot_be_trusted_is_refused_whole(content, words):
    with pytest.raises(Unreadable, match=words):
        rows(content)
