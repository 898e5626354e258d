from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path

import pytest

from formats.faults import Unreadable
from formats.iso15022.reader import find_messages
from formats.iso15022.sequences import read_block
from formats.text import decode
from tests.gateway.messages import fin, mt54x
from tests.market import SHARE, A

CLEAN = mt54x("ONE")
TEXT = CLEAN[CLEAN.index("{4:") :]
BARE = TEXT[5:-4]
ACK = "{1:F21AURALULLAXXX0000000000}{4:{177:2606081000}{451:0}}"
SAMPLES = sorted((Path(__file__).parents[3] / "shared/samples/mt").glob("*"))


def read(text):
    return [found.read() for found in find_messages(decode(text.encode()).text)]


def field(line):
    return read_block(line, 1)[0].fields[0]


@pytest.mark.parametrize("between", ["", "$", "\r\n", "\r\n$\r\n", "\x03\x01"])
@pytest.mark.parametrize(
    "text",
    [
        pytest.param(CLEAN, id="clean"),
        pytest.param(CLEAN.replace("\r\n", "\n"), id="lf"),
        pytest.param(TEXT, id="block-4"),
        pytest.param(f"{BARE}\n", id="fields-alone"),
        pytest.param(ACK + CLEAN, id="acknowledged"),
        pytest.param(CLEAN + "{5:{CHK:12AB}{TNG:}}{S:{COP:P}", id="odd-trailer"),
        pytest.param(CLEAN.replace("{4:", "{3:{108:REF}}{4:"), id="user-header"),
        pytest.param(CLEAN.replace("\r\n:", "  \r\n\r\n    :"), id="indented"),
        pytest.param(CLEAN.replace("{", "ä").replace("}", "ü"), id="umlauts"),
    ],
)
def test_messages_read_the_same_however_they_were_saved(text, between):
    messages = read(text + between + text.replace("ONE", "TWO"))
    assert [(m.type, m.reference, m.account, m.fault) for m in messages] == [
        ("MT543", "ONE", A, None),
        ("MT543", "TWO", A, None),
    ]
    assert messages[1].body.one("TRADDET/35B").isin() == SHARE


def test_lines_are_counted_through_the_whole_file():
    first, second = read(f"\n\n{CLEAN}\n{CLEAN}")
    assert [message.body.one("TRADDET/35B").line for message in (first, second)] == [11, 38]


def test_a_path_tells_apart_sequences_of_the_same_name():
    body, _ = read_block(
        ":16R:A\n:16R:LINK\n:20C::PREV//IN\n:16S:LINK\n:16S:A\n:16R:LINK\n:20C::PREV//OUT\n:16S:LINK", 1
    )
    assert [body.one(path).value for path in ("A/LINK/20C::PREV", "LINK/20::PREV")] == ["IN", "OUT"]


def test_a_flat_message_is_addressed_by_tag():
    (message,) = read(fin(202, ":20:PAY", ":21:NONREF", ":32A:260610EUR15,5", ":58A:/2001", "BORADEFF"))
    value = message.body.one("32A")
    assert (message.reference, value.day(), value.money()) == ("PAY", date(2026, 6, 10), ("EUR", Decimal("15.5")))
    assert message.body.one("58").bic() == "BORADEFFXXX"


@pytest.mark.parametrize(
    ("damaged", "line", "words"),
    [
        (CLEAN.replace(":16S:TRADDET", ":16S:TRADE"), 10, "ends here"),
        (CLEAN.replace(":16S:SETDET\r\n", ""), 15, "never ends"),
        (CLEAN.replace(":22F::SETR//", ":22F:SETR//"), 16, "must go on with"),
        (CLEAN.replace(":22F::SETR//", "22F::SETR//"), 16, "is not a field"),
        (CLEAN[:-4], 26, "cut short"),
        (CLEAN[:40], 1, "no block 4"),
        (TEXT.replace(":95P::PSET", ":95P::DEAG"), 1, "type cannot be told"),
    ],
)
def test_damage_is_named_at_its_line_and_spares_the_next_message(damaged, line, words):
    first, second = read(damaged + CLEAN)
    assert (first.fault.line, second.fault) == (line, None)
    assert words in first.fault.detail


def test_text_between_messages_is_not_passed_over():
    assert [bool(message.fault) for message in read(f"{CLEAN}\nplease hold the next one\n{CLEAN}")] == [0, 1, 0]


@pytest.mark.parametrize(
    ("line", "reader", "value"),
    [
        (":19A::SETT//NOK10,", "money", ("NOK", 10)),
        (":19A::SETT//NNOK10,", "money", ("NOK", -10)),
        (":90A::DEAL//PRCT/99,125", "price", Decimal("99.125")),
        (":90B::DEAL//ACTU/NZD1,5", "price", Decimal("1.5")),
        (":92A::TAXR//N0,5", "number", Decimal("-0.5")),
        (":17B::ACTI//Y", "flag", True),
        (":22F::CAEV//DVCA", "code", "DVCA"),
        (":98C::SETT//20260610235900", "day", date(2026, 6, 10)),
        (":98E::RDDT//20260610120000,5/N0130", "moment", datetime(2026, 6, 10, 13, 30, tzinfo=UTC)),
        (":97B::SAFE//ABRD/1001", "account", "1001"),
    ],
)
def test_fields_are_read_as_typed_values(line, reader, value):
    assert getattr(field(line), reader)() == value


@pytest.mark.parametrize(
    ("line", "reader"),
    [
        (":36B::SETT//UNIT/1.000", "quantity"),
        (":36B::SETT//UNIT/1000", "quantity"),
        (":19A::SETT//EUR1,000,5", "money"),
        (":98A::SETT//20260230", "day"),
        (":98A::SETT//260610", "day"),
        (":35B:ISIN LU0156801722", "isin"),
    ],
)
def test_a_wrong_value_is_refused_at_its_line(line, reader):
    with pytest.raises(Unreadable) as refused:
        getattr(field(f"\n{line}"), reader)()
    assert refused.value.fault.line == 2


@pytest.mark.skipif(not SAMPLES, reason="The public sample messages are not beside the project.")
def test_public_samples_are_each_one_message_of_their_type():
    found = {sample.name: [message.type for message in read(decode(sample.read_bytes()).text)] for sample in SAMPLES}
    assert found == {sample.name: [sample.name[:5].upper()] for sample in SAMPLES}


def test_a_sequence_is_found_only_by_its_whole_path():
    body, fault = read_block(":16R:A/B\n:20:SLASH\n:16S:A/B\n:16R:A\n:16R:B\n:20:NESTED\n:16S:B\n:16S:A", 1)
    assert (fault, [field.value for field in body.all("A/B/20")], body.all("B/20")) == (None, ["NESTED"], [])
    assert body.sequences("A")[0].one("B/20").value == "NESTED"
