"""A report as a file: a heading, the facts that say what it covers, and a table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import IO, NamedTuple

from lxml import etree

from formats import exports
from formats.exports import Cell
from formats.markup import xml_text


class Heading(NamedTuple):
    label: str
    width: float = 1
    """On paper, relative to the others. With none, the column is left off the paper."""
    numeric: bool = False


@dataclass(frozen=True)
class Document:
    title: str
    issuer: str
    reference: str
    facts: Sequence[tuple[str, str]]
    headings: Sequence[Heading]
    rows: Iterable[Sequence[Cell]]
    note: str = ""


def write_csv(file: IO[bytes], document: Document) -> None:
    file.writelines(exports.csv_chunks([heading.label for heading in document.headings], document.rows))


def write_xlsx(file: IO[bytes], document: Document) -> None:
    exports.write_xlsx(file, [heading.label for heading in document.headings], document.rows)


def _element(label: str, cell: Cell) -> etree._Element:
    element = etree.Element("".join(filter(str.isalnum, label.title())))
    element.text = "" if cell is None else xml_text(exports.csv_cell(cell) if not isinstance(cell, str) else cell)
    return element


def write_xml(file: IO[bytes], document: Document) -> None:
    """Each label becomes an element's name: `Trade date` is `TradeDate`. Empty cells are left out."""
    with etree.xmlfile(file, encoding="UTF-8") as xml:
        xml.write_declaration()
        with xml.element("Report", title=document.title, issuer=document.issuer, reference=document.reference):
            xml.write("\n")
            for label, value in document.facts:
                xml.write(_element(label, value), "\n")
            for row in document.rows:
                line = etree.Element("Row")
                cells = zip(document.headings, row, strict=True)
                line.extend([_element(heading.label, cell) for heading, cell in cells if cell not in (None, "")])
                xml.write(line, "\n")
