"""A message that we wrote, as headed groups of labelled values for people to read."""

import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from lxml import etree

from formats.figures import grouped
from formats.glossary import ABBREVIATIONS, CODES, FIELDS, SEQUENCES

FIELD = re.compile(r"^:([0-9]{2}[A-Z]?):(?::([A-Z0-9]{4})/[A-Z0-9]*/)?(.*?)\r\n(?=:[0-9]|-\})", re.M | re.S)
FIGURE = re.compile(
    r"(?:[A-Z]{4}/)*(?P<minus>N(?=[0-9]|[A-Z]{3}[0-9]))?(?P<currency>[A-Z]{3})?(?P<digits>[0-9]+,[0-9]*)"
)
CODED = ("17", "22", "23", "24", "25D")
# Elements that only say in which way their parent's value is given.
SILENT = {"Cd", "Dt", "DtTm", "Id", "Qty", "Unit", "FaceAmt", "AnyBIC", "NmAndAdr", "Amt", "Lng", "Bal", "QtyChc"}


class Line(NamedTuple):
    """With no value, it heads the lines that follow."""

    label: str
    value: str = ""
    code: str = ""


def _day(digits: str) -> str:
    moment = datetime.fromisoformat(f"{digits[:8]}T{digits[8:] or '00'}")
    return f"{moment:%d %b %Y %H:%M:%S}" if digits[8:] else f"{moment:%d %b %Y}"


def _field(tag: str, qualifier: str, text: str, codes: Mapping[str, str]) -> Line:
    names = (f"{tag[:2]}::{qualifier}", qualifier, tag, tag[:2])
    label = next((FIELDS[name] for name in names if name in FIELDS), f"{tag} {qualifier}".strip())
    if tag.startswith(CODED) and text in codes:
        return Line(label, codes[text], text if len(text) == 4 else "")
    if tag in ("98A", "98C", "69A"):
        return Line(label, " to ".join(map(_day, text.split("/"))))
    if tag.startswith(("19", "36", "90", "92", "93")) and (found := FIGURE.fullmatch(text)):
        figure, currency = (
            Decimal(("-" if found["minus"] else "") + found["digits"].replace(",", ".")),
            found["currency"],
        )
        return Line(label, f"{currency or ''} {grouped(figure, currency or '')}".strip())
    return Line(label, text.removeprefix("ISIN ").replace("\r\n", " "))


def _fin(content: str, codes: Mapping[str, str]) -> Iterator[Line]:
    for tag, qualifier, text in FIELD.findall(content):
        if tag == "16R" and text in SEQUENCES:
            yield Line(SEQUENCES[text])
        elif not tag.startswith("16"):
            yield _field(tag, qualifier, text, codes)


def _words(name: str) -> str:
    parts = re.findall(r"[A-Z][a-z]+|[A-Z]+(?![a-z])|[0-9]+", name)
    return " ".join(ABBREVIATIONS.get(part, part if part.isupper() else part.lower()) for part in parts)


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _leaves(element: etree._Element, path: list[str], codes: Mapping[str, str]) -> Iterator[Line]:
    name = etree.QName(element).localname
    path = path if name in SILENT and path else [*path, name]
    for child in element:
        yield from _leaves(child, path, codes)
    if not len(element):
        label, text = _capital(": ".join(map(_words, path[-2:]))), element.text or ""
        if name in ("Cd", "Pmt", "SctiesMvmntTp", "CdtDbtInd", "CdtDbt", "PrtlSttlm") and text in codes:
            yield Line(label, codes[text], text)
        elif name in ("Unit", "FaceAmt") or element.get("Ccy"):
            yield Line(label, f"{element.get('Ccy', '')} {Decimal(text):,f}".strip())
        else:
            yield Line(
                label, _day(text.replace("-", "")) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) and "Dt" in name else text
            )


def _xml(content: str, codes: Mapping[str, str]) -> Iterator[Line]:
    document = next(etree.fromstring(content.encode()).iter("{*}Document"))
    for part in document[0]:
        if len(part):
            yield Line(_capital(_words(etree.QName(part).localname)))
        for element in list(part) or [part]:
            yield from _leaves(element, [], codes)


def readable(content: str, more_codes: Mapping[str, str]) -> Iterator[Line]:
    codes = {**more_codes, **CODES}
    return _xml(content, codes) if content.startswith("<") else _fin(content, codes)
