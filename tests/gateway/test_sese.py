import re
from decimal import Decimal

import pytest

from gateway.models import Message
from settlement.instructions.models import Instruction
from tests.gateway.messages import counts, mt54x, problems, send, sese020, sese023, sese030
from tests.market import BANKS, SHARE, WED, A, B, C

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
HEAD = '<AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.02">\n<BizMsgIdr>H1</BizMsgIdr></AppHdr>'
AFTER = "<Lnkgs><PrcgPos><Cd>AFTE</Cd></PrcgPos><Ref><SctiesSttlmTxId>FIRST</SctiesSttlmTxId></Ref></Lnkgs>"
ONE, TWO = sese023("ONE"), sese023("TWO", version="002.09").replace(SHARE, "WRONG")


def hold(value):
    return f"<HldInd><Ind>{value}</Ind></HldInd>"


def prefixed(document):
    return re.sub(r"<(/?)", r"<\1d:", re.sub(r' xmlns="[^"]+"', "", document))


def test_it_matches_the_same_trade_in_iso_15022(market):
    send(market, ONE)
    send(market, mt54x("BUY", 541, account=B, agent=[f":95R::DEAG/SDSK/{A}"]), sender=B)
    assert [row.status for row in Instruction.objects.all()] == ["matched"] * 2


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(f"{ONE}\n{TWO}", id="bare"),
        pytest.param(f"{DECLARATION}\n{ONE}\n$\n{DECLARATION}\n{TWO}", id="concatenated"),
        pytest.param(f"\n{HEAD}\n{ONE}\n{HEAD}\n{TWO}", id="headers-without-root"),
        pytest.param(
            f"{DECLARATION}\n<Xchg><Pyld>{HEAD}\n{ONE}</Pyld>\n<Pyld>{HEAD}\n{TWO}</Pyld></Xchg>", id="envelope"
        ),
        pytest.param(
            f'<File xmlns:d="urn:iso:std:iso:20022:tech:xsd:sese.023.001.09">\n{prefixed(ONE)}\n{prefixed(TWO)}</File>',
            id="prefix-on-the-envelope",
        ),
    ],
)
def test_any_version_in_any_envelope_is_read_with_the_lines_of_the_file(market, text):
    result = send(market, text)
    line = text[: text.index("WRONG")].count("\n") + 1
    assert (counts(result), problems(result)) == ((1, 1), [(line, "isin", "invalid")])
    assert [(row.type, row.reference, row.account) for row in Message.objects.order_by("id")] == [
        ("sese.023", "ONE", A),
        ("sese.023", "TWO", A),
    ]


def test_every_optional_term_is_carried_over(market):
    message = sese023(
        "ONE",
        links="<NbCounts><TtlNb><TtlOfLkdInstrs>002</TtlOfLkdInstrs></TtlNb></NbCounts>"
        f"{AFTER}<Lnkgs><PrcgPos><Cd>WITH</Cd></PrcgPos><Ref><PoolId>P1</PoolId></Ref></Lnkgs>",
        trade="<PlcOfTrad><MktTpAndId><Id><MktIdrCd>XLUX</MktIdrCd></Id></MktTpAndId></PlcOfTrad>"
        "<DealPric><Val><Rate>25.005</Rate></Val></DealPric><TradTxCond><Cd>CCPN</Cd></TradTxCond>",
        conditions=f"{hold('true')}<Prty><Nmrc>0003</Nmrc></Prty><PrtlSttlmInd>PARQ</PrtlSttlmInd>"
        "<SttlmTxCond><Cd>NOMC</Cd></SttlmTxCond><SttlmTxCond><Prtry><Id>MAND</Id></Prtry></SttlmTxCond>",
        party=f"<Id><AnyBIC>{BANKS[C]}</AnyBIC></Id>",
    ).replace("</Pty1>", "</Pty1><Pty2><Id><NmAndAdr><Nm>Müller &amp; Co</Nm></NmAndAdr></Id></Pty2>")
    assert problems(send(market, f'<?xml version="1.0" encoding="ISO-8859-1"?>{message}'.encode("latin-1"))) == []
    new = Instruction.objects.get()
    assert (new.hold, new.priority, new.partial, new.period) == (True, "high", "PART", "mandatory")
    assert (new.opt_out, new.cum_ex, new.place_of_trade, new.trade_price) == (True, "cum", "XLUX", Decimal("25.005"))
    assert (new.counterparty.number, new.receiving_client, new.pool.count) == (C, "Müller & Co", 2)
    assert [str(link) for link in new.links.all()] == ["AFTE FIRST"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('\n<!DOCTYPE d [<!ENTITY ref "ONE">]>' + sese023("&ref;"), (2, "DOCTYPE", "doctype")),
        (ONE.replace("</ISIN>", "</Isin>"), (6, "", "unreadable")),
        (ONE.replace("CRDT", "DBIT"), (10, "amount", "invalid")),
        (ONE.replace(">100<", ">1,000<"), (7, "quantity", "invalid")),
        (ONE.replace("Unit>", "FaceAmt>"), (7, "quantity", "invalid")),
        (ONE.replace("2026-06-08", "08.06.2026"), (4, "trade_date", "invalid")),
        (ONE.replace("sese.023", "pacs.008"), (1, "", "unsupported")),
        (sese023("ONE", links=AFTER.replace("SctiesSttlmTxId", "OthrTxId")), (3, "Ref/SctiesSttlmTxId", "missing")),
        ("<html><p>Hello</p></html>", (1, "", "unknown_type")),
    ],
    ids=lambda value: "-".join(map(str, value)) if isinstance(value, tuple) else "",
)
def test_a_wrong_message_is_rejected_at_its_line(market, text, expected):
    assert (problems(send(market, text)), Instruction.objects.count()) == ([expected], 0)


def test_a_malformed_message_spares_one_that_has_its_own_declaration(market):
    assert counts(send(market, DECLARATION, TWO[:-30], DECLARATION, ONE)) == (1, 1)
    assert Message.objects.get(outcome="rejected").type == "sese.023"


def test_cancellation(market):
    assert counts(send(market, ONE, sese020("ONE"))) == (2, 0)
    assert Instruction.objects.get().status == "cancelled"


def test_maintenance_with_a_partial_release(market):
    sale = market.trade(A, B, delivery={"reference": "SALE"}, receipt={"partial": "PART"}).delivery
    changes = "<Prty><Nmrc>0003</Nmrc></Prty><PrtlSttlmInd>PART</PrtlSttlmInd><Lkg><Cd>LINK</Cd></Lkg>"
    send(market, sese030("SALE", changes + hold("true") + AFTER))
    assert (sale.hold, sale.priority, sale.links.count()) == (True, "high", 1)
    market.deposit(A, SHARE, 100)
    market.at(WED)
    part = "<AddtlInf><Qty><Unit>30</Unit></Qty></AddtlInf>"
    assert problems(send(market, sese030("SALE", f"<Lkg><Cd>UNLK</Cd></Lkg>{hold('false')}{AFTER}", part))) == []
    assert (sale.settled, sale.hold, sale.links.count()) == (30, True, 0)


def test_a_command_that_is_not_offered_rejects_the_whole_message(market):
    result = send(market, ONE, sese030("ONE", f"<RtnInd>true</RtnInd>{hold('true')}"))
    assert (problems(result), Instruction.objects.get().hold) == ([(13, "command", "unsupported")], False)
