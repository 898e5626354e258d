"""Writing ISO 20022 messages from nested dictionaries, whose keys are in the order of the schema.

A key may be a path, as `FinInstrmId/ISIN`. A list repeats the last element of its path. None, empty
text, and a dictionary with nothing but those, are left out.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from lxml import etree

from formats.figures import places_of, plain
from formats.markup import xml_text

Tree = Mapping[str, Any]
NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:"
ENVELOPE, HEADER = "head.003.001.01", "head.001.001.02"
MOST_DIGITS, MOST_AMOUNT_PLACES = 18, 5


@dataclass(frozen=True)
class Amount:
    """Written without its sign, which ISO 20022 gives in an element of its own."""

    currency: str
    figure: Decimal
    places: int = MOST_AMOUNT_PLACES
    """The most that the element takes. A rate or a price takes more than an amount."""


def _fitting(figure: Decimal, places: int) -> Decimal:
    """A figure that does not fit is refused: rounding it would misstate the books."""
    if places_of(figure) > places or max(figure.adjusted() + 1, 0) + places_of(figure) > MOST_DIGITS:
        raise ValueError(f"The figure {plain(figure)} has more digits than an ISO 20022 message can hold.")
    return figure.copy_abs()


def quantity(kind: str, figure: Decimal) -> Tree:
    """Without its sign. The kind is UNIT or FAMT."""
    if kind == "FAMT":
        return {"FaceAmt": _fitting(figure, MOST_AMOUNT_PLACES)}
    return {"Unit": _fitting(figure, MOST_DIGITS - 1)}


def _add(parent: etree._Element, path: str, value: Any) -> None:
    if value is None or value == "":
        return
    name, _, rest = path.partition("/")
    if isinstance(value, list) and not rest:
        for item in value:
            _add(parent, name, item)
        return
    element = etree.SubElement(parent, name)
    if rest or isinstance(value, Mapping):
        for key, inner in ({rest: value} if rest else value).items():
            _add(element, key, inner)
        if not len(element):
            parent.remove(element)
    elif isinstance(value, Amount):
        element.set("Ccy", value.currency)
        element.text = plain(_fitting(value.figure, value.places), value.currency)
    else:
        element.text = xml_text(value)


def message(version: str, root: str, body: Tree, *, sender: str, receiver: str, reference: str, at: datetime) -> str:
    """The document with its business application header, in the standard envelope."""
    # Each namespace is a default one, so elements are built without any: that is several times faster.
    envelope = etree.Element("BizData", xmlns=NAMESPACE + ENVELOPE)
    header = etree.SubElement(etree.SubElement(envelope, "Hdr"), "AppHdr", xmlns=NAMESPACE + HEADER)
    _add(header, "Fr/FIId/FinInstnId/BICFI", sender)
    _add(header, "To/FIId/FinInstnId/BICFI", receiver)
    _add(header, "BizMsgIdr", reference)
    _add(header, "MsgDefIdr", version)
    _add(header, "CreDt", f"{at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}")
    _add(etree.SubElement(etree.SubElement(envelope, "Pyld"), "Document", xmlns=NAMESPACE + version), root, body)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(envelope, encoding="unicode", pretty_print=True)
