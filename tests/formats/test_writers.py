import re
from datetime import UTC, datetime
from decimal import Decimal

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from formats.iso15022 import reader as fin_reader
from formats.iso15022 import writer as mt
from formats.iso20022 import reader as xml_reader
from formats.iso20022 import writer as mx
from formats.markup import xml_text

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
PARTIES = {"sender": "SDSKLULLXXX", "receiver": "AURALULLXXX"}
ISIN = "LU0156801721"
FORGERIES = [
    "\r\n:20C::SEME//X",
    "\r\n-}",
    "{1:F01",
    ":16S:GENL",
    "-",
    ":",
    "/",
    "$",
    " " * 34,
    "x" * 34,
    "ä4:",
    "\uff1a",
]
texts = st.lists(st.text(max_size=12) | st.sampled_from(FORGERIES), max_size=12).map("".join)
figures = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places), st.integers(1 - 10**13, 10**13 - 1), st.integers(0, 5)
)


def read_back(*parts):
    text = mt.message("MT548", text=mt.text_block(mt.sequence("GENL", parts)), **PARTIES)
    assert all(re.fullmatch(r"[A-Za-z0-9/\-?:().,'+ ]+", line) for line in text.split("\r\n")[1:-1])
    (found,) = fin_reader.find_messages(text.replace("\r\n", "\n"))
    message = found.read()
    assert (message.type, message.fault) == ("MT548", None)
    return message.body.sequences("GENL")[0].fields


@seeded
@given(texts)
@example("x" * 34 + " 20C::SEME//X")
def test_no_text_can_add_a_field_or_pass_its_size(text):
    parts = mt.field("20C::RELA", f"R{text}"), mt.security(ISIN, text), mt.field("70D::REAS", f"A{text}")
    reference, security, reason, last = read_back(parts, mt.field("23G", "NEWM"))
    assert (reference.name, security.isin(), reason.name, last.value) == ("20C::RELA", ISIN, "70D::REAS", "NEWM")
    assert re.fullmatch(r"(?!.*//)[^/].{0,15}(?<!/)", reference.value)
    for field, most in ((security, 5), (reason, 6)):
        lines = field.value.split("\n")
        assert (len(lines) <= most, max(map(len, lines)) <= 35) == (True, True)


@seeded
@given(figures, st.sampled_from(["EUR", "JPY", "NOK", "BHD"]), st.dates(datetime(1900, 1, 1, tzinfo=UTC).date()))
def test_figures_and_dates_read_back_exactly(figure, currency, day):
    parts = mt.field("36B::SETT", mt.quantity("UNIT", figure)), mt.field("19A::SETT", mt.amount(currency, figure))
    quantity, amount, date = read_back(parts, mt.field("98A::SETT", day))
    assert (quantity.quantity().figure, amount.money(), date.day()) == (figure, (currency, figure), day)


@seeded
@given(texts, figures)
def test_an_iso_20022_document_reads_back_exactly(text, figure):
    body = {"TxId": "R", "Left/Out": None, "Nm": f"[{text}]", "Lines/Amt": [mx.Amount("EUR", figure)] * 2}
    written = mx.message(
        "sese.024.001.13", "Root", body, reference="A1", at=datetime(2026, 6, 8, tzinfo=UTC), **PARTIES
    )
    message = xml_reader.Found(1, written).read()
    assert (message.type, message.fault, message.body.all("Left")) == ("sese.024", None, [])
    assert message.body.all("Nm")[0].node.text == xml_text(f"[{text}]")
    assert [Decimal(found.node.text) for found in message.body.all("Lines/Amt")] == [abs(figure)] * 2


def test_other_alphabets_are_transliterated():
    assert mt.clean("Müller & Søn;\tŁódź 5% Газпром") == "Muller + Son, Lodz 5 pct Gazprom"


def test_a_figure_that_does_not_fit_is_refused_rather_than_rounded():
    assert mt.amount("EUR", Decimal(10**13)) == "EUR10000000000000,"
    with pytest.raises(ValueError, match="14 digits"):
        mt.number(Decimal("1234567890123.45"))
    with pytest.raises(ValueError, match="more digits"):
        mx.quantity("FAMT", Decimal("0.000001"))
