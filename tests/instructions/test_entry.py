from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from portal.actors import Role
from portal.models import Holiday
from portal.refusals import Refusal
from settlement.instructions.models import Instruction, Transaction
from settlement.instructions.services import entry
from tests.market import MON, OTHER_SHARE, SHARE, THU, TUE, A, B, C

URL = "/api/v1/instructions/"
IN_LOTS = "IE00B4L5Y983"


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({"account": B}, "account", "not one of your accounts"),
        ({"counterparty": A}, "counterparty", "another account"),
        ({"counterparty": "*DEPOSITS"}, "counterparty", "There is no account"),
        ({"isin": "LU0156801722"}, "isin", "check digit"),
        ({"isin": "US47215P1066"}, "isin", "not a security on these books"),
        ({"isin": IN_LOTS, "quantity": "40"}, "quantity", "at least 50"),
        ({"isin": IN_LOTS, "quantity": "52"}, "quantity", "multiple of 5"),
        ({"quantity": "0"}, "quantity", "needs an amount"),
        ({"quantity": "1e15"}, "quantity", "15 digits"),
        ({"amount": "0"}, "amount", "above zero"),
        ({"amount": "10.5", "currency": "JPY"}, "amount", "0 decimals"),
        ({"amount": "10", "currency": None}, "currency", "needs its currency"),
        ({"amount": "10", "currency": "EUX"}, "currency", "not a currency"),
        ({"currency": "EUR"}, "amount", "Give the amount"),
        ({"settlement_date": THU}, "settlement_date", "not a business day"),
        ({"trade_date": TUE, "settlement_date": MON}, "settlement_date", "before the trade date"),
        ({"settlement_date": date(9999, 12, 31)}, "settlement_date", "year"),
        ({"reference": "CAFÉ"}, "reference", "only letters"),
        ({"reference": "A//B"}, "reference", "slash"),
        ({"priority": "top"}, "priority", "not a valid choice"),
        ({"place_of_settlement": "ZZZZFRPP"}, "place_of_settlement", ""),
        ({"links": [{"position": "SOON", "reference": "X"}]}, "links.0.position", "not a valid choice"),
        ({"pool": {"reference": "P", "count": 1}}, "pool", "2 to 999"),
        ({"status": "settled"}, "status", "No such field"),
    ],
)
def test_a_bad_term_is_named_and_nothing_of_its_list_is_entered(market, fields, field, words):
    market.security(IN_LOTS, minimum=50, multiple=5)
    market.add(Holiday(date=THU, name="Closed"))
    wrong = market.values(A, "deliver", C, **fields)
    answer = market.api(A).post(URL, [market.values(A, "deliver", C), wrong])
    assert answer.status_code == 400
    (error,) = answer.json()["errors"]
    assert (error["field"], error["index"]) == (field, 1)
    assert words in error["detail"]
    assert not Instruction.objects.exists()


def test_an_instruction_reads_back_with_its_terms_in_normal_form(market):
    given = {"amount": "5000.5", "currency": "eur", "isin": SHARE.lower(), "receiving_client": "BORADEFF"}
    given |= {"trade_price": "50.005", "place_of_settlement": "SDSKLULL", "hold": True, "reference": "R 1"}
    client = market.api(A)
    created = client.post(URL, market.values(A, "deliver", B, **given)).json()
    assert created == client.get(f"{URL}{created['id']}/").json()
    shown = ("isin", "amount", "currency", "receiving_client", "place_of_settlement", "partial", "reasons")
    assert [created[name] for name in shown] == [
        *(SHARE, "5000.50", "EUR", "BORADEFFXXX", "SDSKLULLXXX", "NPAR"),
        ["CMIS", "PREA"],
    ]


@pytest.mark.parametrize("other", [{"quantity": 101}, {"isin": OTHER_SHARE}, {"amount": 5}, {"counterparty": C}])
def test_a_reference_may_repeat_with_other_terms(market, other):
    market.instruct(A, "deliver", B, reference="SAME")
    assert market.instruct(A, "deliver", B, reference="SAME", **other).status == "unmatched"


def test_a_reference_may_not_repeat_with_only_another_date_or_within_a_list(market):
    market.instruct(A, "deliver", B, reference="SAME")
    client = market.api(A)
    again = client.post(URL, market.values(A, "deliver", B, reference="SAME", settlement_date=TUE))
    twice = client.post(URL, [market.values(A, "deliver", B, reference="NEW")] * 2)
    assert [(answer.status_code, answer.json()["code"]) for answer in (again, twice)] == [(409, "duplicate")] * 2
    assert twice.json()["errors"][0]["index"] == 1
    assert Instruction.objects.count() == 1


def test_a_payment_free_of_delivery_is_paid_by_the_receiver(market):
    market.deposit(B, "EUR", 100)
    trade = market.trade(A, B, 0, "99.50", settlement_date=MON)
    assert (trade.status, market.balance(A, "EUR"), market.balance(B, "EUR")) == (
        "settled",
        Decimal("99.50"),
        Decimal("0.50"),
    )


def test_in_a_file_each_instruction_stands_alone(market):
    terms = [market.terms(A, "deliver", B), market.terms(A, "deliver", "9"), market.terms(A, "deliver", B)]
    first, (problem,), last = entry.enter_each(actor=market.actor(A), terms=terms)
    assert (problem.field, problem.index) == ("counterparty", 1)
    assert list(Instruction.objects.order_by("id")) == [first, last]


def test_a_dry_run_stores_nothing(market):
    entry.enter(actor=market.actor(A), terms=[market.terms(A, "deliver", B)], dry_run=True)
    assert not Transaction.objects.exists()


@pytest.mark.parametrize(("number", "role"), [(A, Role.VIEWER), (A, Role.ADMINISTRATOR), (None, Role.OPERATOR)])
def test_only_clerks_and_approvers_instruct(market, number, role):
    with pytest.raises(Refusal) as refusal:
        entry.enter(actor=market.user(number, role).acting(), terms=[market.terms(A, "deliver", B)])
    assert refusal.value.code == "forbidden"


def test_the_queries_of_list_intake_do_not_grow_with_the_list(market):
    seller, buyer = market.api(A), market.api(B)

    def queries_for(count, first):
        quantities = range(first, first + count)
        with CaptureQueriesContext(connection) as queries:
            links = [{"position": "AFTE", "reference": "LATER"}]
            sales = [market.values(A, "deliver", B, quantity=quantity, links=links) for quantity in quantities]
            assert seller.post(URL, sales).status_code == 201
            purchases = [market.values(B, "receive", A, quantity=quantity) for quantity in quantities]
            assert {row["status"] for row in buyer.post(URL, purchases).json()} == {"matched"}
        return len(queries)

    assert queries_for(3, first=1) == queries_for(300, first=100)
