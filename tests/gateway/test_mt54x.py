from decimal import Decimal

import pytest

from gateway.models import Message
from settlement.accounts.models import Account
from settlement.instructions.models import Instruction
from tests.gateway.messages import block, cancellation, counts, link, mt54x, problems, send
from tests.market import BANKS, MON, SHARE, WED, A, B, C


@pytest.mark.parametrize(("number", "kind"), [(540, "RFP"), (541, "RVP"), (542, "DFP"), (543, "DVP")])
def test_each_type_enters_its_instruction(market, number, kind):
    assert counts(send(market, mt54x("ONE", number))) == (1, 0)
    new = Instruction.objects.get()
    assert (new.type, new.reference, new.account.number, new.counterparty.number) == (kind, "ONE", A, B)
    assert (new.security_id, new.quantity, new.trade_date, new.settlement_date) == (SHARE, 100, MON, WED)
    assert (new.amount, new.hold) == (Decimal("2500.50") if number % 2 else 0, False)
    assert Message.objects.get().subject_ids == [new.pk]


def test_every_optional_term_is_carried_over(market):
    general = [":99B::TOSE//002", link("AFTE", "EARLIER"), block("LINK", ":20C::POOL//P1")]
    message = mt54x(
        "ONE",
        function="PREA",
        general=[*general, block("LINK", ":20C::COMM//SHARED"), block("LINK", ":20C::TRRF//IGNORED")],
        trade=[":94B::TRAD//EXCH/XLUX", ":90B::DEAL//ACTU/EUR25,005", ":22F::PRIR//0003", ":22F::TTCO//XCPN"],
        settlement=[
            [":22F::STCO//PART", ":22F::STCO//NOMC", ":22F::STCO/SDSK/MAND", ":22F::STCO//CLEN"],
            block("SETPRTY", ":95P::BUYR//CIRRFRPP"),
            block("SETPRTY", ":95Q::SELL//Pension fund", "of the north"),
        ],
    )
    assert problems(send(market, message)) == []
    new = Instruction.objects.get()
    assert (new.hold, new.priority, new.partial, new.period) == (True, "high", "PART", "mandatory")
    assert (new.opt_out, new.cum_ex, new.place_of_trade, new.trade_price) == (True, "ex", "XLUX", Decimal("25.005"))
    assert (new.delivering_client, new.receiving_client) == ("Pension fund of the north", "CIRRFRPPXXX")
    assert (new.common_reference, new.pool.reference, new.pool.count) == ("SHARED", "P1", 2)
    assert [str(own) for own in new.links.all()] == ["AFTE EARLIER"]


@pytest.mark.parametrize(
    ("agent", "account"),
    [
        ([":95R::REAG/SDSK/3001", ":97A::SAFE//2002"], C),
        ([f":95P::REAG//{BANKS[B]}", ":97A::SAFE//2002"], "2002"),
        ([f":95P::REAG//{BANKS[B][:8]}"], B),
    ],
)
def test_the_counterparty_is_the_code_else_the_account_else_the_first_of_the_bic(market, agent, account):
    market.add(Account(number="2002", organisation=market.banks[B]))
    send(market, mt54x("ONE", agent=agent))
    assert Instruction.objects.get().counterparty.number == account


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        (mt54x("R", isin="LU0156801722"), (9, "isin", "invalid")),
        (mt54x("R", isin="US0378331005"), (9, "isin", "invalid")),
        (mt54x("R", account=C), (13, "account", "invalid")),
        (mt54x("R", quantity="FAMT/100,"), (12, "quantity", "invalid")),
        (mt54x("R", agent=[":95P::REAG//NONELULL"]), (18, "counterparty", "invalid")),
        (mt54x("R", agent=[":95Q::REAG//Some bank"]), (18, "counterparty", "invalid")),
        (mt54x("R", function="NEWM/COPY"), (4, "23G", "unsupported")),
        (mt54x("R", trade=[":98A::SETT//20260611"]), (10, "settlement_date", "invalid")),
        (mt54x("R", settlement=[":22F::STCO//PART", ":22F::STCO//NPAR"]), (18, "partial", "invalid")),
        (mt54x("R", general=block("LINK", ":20C::POOL//P")), (2, "pool_count", "missing")),
        (mt54x("R", general=block("LINK", ":20C::PREA//P")), (6, "links", "unsupported")),
        (mt54x("R", general=block("LINK", ":22F::LINK//WITH", ":20C::TRRF//P")), (7, "links", "invalid")),
        (mt54x("R").replace("20260610", "20260613"), (8, "settlement_date", "invalid")),
        (mt54x("R").replace("EUR2500", "NEUR2500"), (24, "amount", "invalid")),
        (mt54x("R", 542).replace("I542", "I543"), (1, "amount", "missing")),
        (mt54x("R").replace("I543", "I103"), (1, "", "unsupported")),
    ],
    ids=lambda value: "-".join(map(str, value)) if isinstance(value, tuple) else "",
)
def test_a_wrong_message_is_rejected_at_its_line(market, message, expected):
    assert problems(send(market, message)) == [expected]
    assert not Instruction.objects.exists()


def test_all_unreadable_fields_are_reported_at_once(market):
    result = send(market, mt54x("R", isin="X", quantity="UNIT/1.5").replace("20260608", "20261308"))
    assert [field for _, field, _ in problems(result)] == ["trade_date", "isin", "quantity"]


def test_a_cancellation_follows_its_instruction_in_the_same_file(market):
    assert counts(send(market, mt54x("ONE"), mt54x("TWO"), cancellation("ONE"))) == (3, 0)
    assert {row.reference: row.status for row in Instruction.objects.all()} == {"ONE": "cancelled", "TWO": "unmatched"}


def test_a_cancellation_must_name_exactly_one_instruction_of_its_kind(market):
    send(market, mt54x("ONE"), mt54x("TWIN"), mt54x("TWIN", quantity="UNIT/5,"))
    result = send(market, cancellation("ONE", 541), cancellation("TWIN"), cancellation("NONE"))
    assert [code for _, _, code in problems(result)] == ["terms_differ", "ambiguous_reference", "not_found"]
    assert {row.status for row in Instruction.objects.all()} == {"unmatched"}
