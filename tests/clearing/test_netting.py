from decimal import Decimal
from random import Random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from settlement.clearing.models import PowerOfAttorney
from settlement.instructions.models import Instruction
from tests.clearing.house import ALPHA, BRAVO, CCP
from tests.market import MON, OTHER_SHARE, SHARE, THU, TUE, WED, A, B, C
from tests.trades.venue import send_file

HOME = "NECIBANKDEFFXXX000L10"


def test_the_days_trades_become_one_delivery_for_each_member_that_evening(market, house):
    house.trade(ALPHA, BRAVO, 300, 3000)
    house.trade(BRAVO, ALPHA, 100, 1100)
    market.at(MON, "20:59")
    assert house.list("deliveries") == []
    market.at(TUE)
    assert house.deliveries(ALPHA) == [("DVP", "deliver", "200", "1900.00")]
    assert house.deliveries(BRAVO) == [("RVP", "receive", "200", "1900.00")]
    assert set(Instruction.objects.values_list("origin", "priority", "partial")) == {("clearing", "top", "PART")}


@pytest.mark.parametrize(
    ("bought", "cost", "result", "deliveries"),
    [
        (110, 900, "split", [("RFP", "receive", "10", "0"), ("PFOD", "deliver", "0", "100.00")]),
        (90, 1200, "split", [("DFP", "deliver", "10", "0"), ("PFOD", "receive", "0", "200.00")]),
        (100, 1200, "cash_only", [("PFOD", "receive", "0", "200.00")]),
        (110, 1000, "free", [("RFP", "receive", "10", "0")]),
        (100, 1000, "flat", []),
    ],
)
def test_odd_results(house, bought, cost, result, deliveries):
    house.trade(ALPHA, BRAVO, 100, 1000)
    house.trade(BRAVO, ALPHA, bought, cost)
    house.net()
    assert [position["result"] for position in house.list("net-positions", clearing_member=ALPHA)] == [result]
    assert house.deliveries(ALPHA) == deliveries


def test_after_settlement_the_books_show_what_the_trades_would_have_done_one_by_one(market, house):
    random, opening = Random(7), 10**6
    for number in (A, B):
        market.deposit(number, SHARE, opening)
        market.deposit(number, "EUR", opening)
    securities = cash = 0
    for _ in range(30):
        sign, quantity, amount = random.choice([1, -1]), random.randint(1, 9), Decimal(random.randint(1, 9999)) / 100
        house.trade(*(BRAVO, ALPHA)[::sign], quantity, str(amount), account_type=f"A{random.randint(1, 9)}")
        securities, cash = securities + sign * quantity, cash - sign * amount
    market.at(WED)
    assert "split" in {position["result"] for position in house.list("net-positions")}
    assert house.list("deliveries", view="pending") == []
    assert [(market.balance(number, SHARE), market.balance(number, "EUR")) for number in (A, B, CCP)] == [
        (opening + securities, opening + cash),
        (opening - securities, opening - cash),
        (0, 0),
    ]


def test_only_like_trades_are_netted_and_none_where_the_member_wants_gross(market, house):
    market.change(house.accounts[BRAVO], netting=False)
    for terms in ({}, {"position_account": "P2"}, {"account_type": "A1"}, {"settlement_date": THU}):
        house.trade(ALPHA, BRAVO, 10, 100, **terms)
    house.net()
    house.net()
    assert [quantity for _, _, quantity, _ in house.deliveries(ALPHA)] == ["20", "10", "10"]
    assert len(house.deliveries(BRAVO)) == 4


def test_the_references_differ_by_location(house):
    house.open_account(ALPHA, "NEC", HOME)
    house.trade(ALPHA, BRAVO, 10, 100)
    house.net()
    home, regular = house.list("deliveries")
    assert home["references"] == {
        "20C::SEME": f"SPA0806D{home['id']:08}",
        "20C::COMM": f"0806X{home['id']:08}",
        "20C::TRRF": f"260608{home['position']:08}",
        "70E::SPRO": "NL1/ALPHATRADE",
    }
    assert regular["references"] == {
        "20C::SEME": f"SAM0806M{regular['id']:08}",
        "20C::COMM": f"0806X{regular['id']:08}",
        "70E::SPRO": f"SCS/260608{regular['position']:08}",
        "97A::SAFE": "BRAVOTRADE",
    }
    legs = Instruction.objects.filter(common_reference=home["references"]["20C::COMM"])
    assert dict(legs.values_list("account__number", "reference")) == {
        A: home["reference"],
        CCP: f"SAM0806M{home['id']:08}",
    }
    assert Instruction.objects.get(account__number=B).receiving_client == "BRAVOTRADE"


def test_nothing_is_instructed_until_a_power_of_attorney_is_in_force(market, house):
    account = house.open_account(ALPHA, "NEC", HOME, power=False)
    market.change(PowerOfAttorney.objects.get(reference=f"POA {B}"), valid_until=MON)
    house.trade(ALPHA, BRAVO, 10, 100)
    market.at(TUE)
    assert [row["waits_for"] for row in house.list("deliveries", view="waiting")] == [
        f"No power of attorney is in force for NEC {HOME}.",
        f"No power of attorney is in force for CBF {B}.",
    ]
    assert not Instruction.objects.exists()
    power = {"reference": "Signed today", "settlement_account": account.pk, "valid_from": TUE}
    granted = house.post("powers-of-attorney", power).json()
    market.catch_up()
    assert [(row["status"], row["power_of_attorney"]) for row in house.list("deliveries")] == [
        ("matched", "Signed today"),
        ("waiting", None),
    ]
    assert house.api.delete(f"/api/v1/clearing/powers-of-attorney/{granted['id']}/").status_code == 409


def test_the_member_chooses_that_its_deliveries_start_on_hold_and_releases_them_itself(market, house):
    route = f"/api/v1/clearing/settlement-accounts/{house.accounts[ALPHA].pk}/instruct-held/"
    assert [market.api(bank).post(route).status_code for bank in (B, CCP, A)] == [404, 404, 200]
    house.trade(ALPHA, BRAVO, 10, 100)
    house.trade(BRAVO, ALPHA, 5, 50, settlement_date=THU)
    house.net()
    (held,) = [leg for leg in Instruction.objects.all() if leg.hold]
    assert (held.account.number, held.quantity) == (A, 10)
    assert market.api(A).post(f"/api/v1/instructions/{held.pk}/release/").json()["hold"] is False


def test_a_part_delivery_is_in_both_reports(market, house):
    market.deposit(A, SHARE, 40)
    market.deposit(CCP, "EUR", 1000)
    house.trade(ALPHA, BRAVO, 100, 1000)
    market.at(WED)
    (pending,) = house.list("deliveries", view="pending", clearing_member=ALPHA)
    assert (pending["settled_quantity"], pending["settled_amount"], pending["reasons"]) == ("40", "400.00", ["LACK"])
    assert house.list("deliveries", view="settled", settled_on=WED) == [pending]


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"clearing_member": "OTHER"}, "invalid"),
        ({"quantity": "-1"}, "invalid"),
        ({"settlement_date": MON}, "invalid"),
        ({"trade_date": TUE}, "invalid"),
        ({"isin": OTHER_SHARE}, "not_eligible"),
        ({"trading_member": "OTHER"}, "no_route"),
        ({"reference": "x1"}, "duplicate"),
    ],
)
def test_a_wrong_trade_refuses_the_whole_list(house, fields, code):
    reply = house.post("trades", [house.side(ALPHA, "buy", 1, 1), house.side(ALPHA, "buy", 1, 1) | fields])
    assert (reply.json()["code"], reply.json()["errors"][0]["index"], house.list("trades")) == (code, 1, [])


def test_cleared_trades_come_by_sheet_too(market, house):
    rows = [house.side(ALPHA, "Sell", 10, "100.50"), house.side("OTHER", "Buy", 10, "100.50")]
    send_file(house.api, "inbox/", "\n".join(",".join(map(str, row)) for row in [rows[0], *map(dict.values, rows)]))
    market.catch_up()
    assert [(row["side"], row["amount"], row["account"]) for row in house.list("trades")] == [("sell", "100.50", A)]


def test_queries_do_not_grow_with_the_trades(house):
    def queries_for(count):
        sides = [house.side(ALPHA, "buy", 1, 1, account_type=f"{number:02}") for number in range(count)]
        with CaptureQueriesContext(connection) as captured:
            house.post("trades", sides)
            house.net()
            house.list("deliveries")
        return len(captured)

    queries_for(1)
    assert queries_for(30) == queries_for(2)


def test_each_screen_shows_a_member_only_its_own(market, house):
    house.trade(ALPHA, BRAVO, 10, 100)
    assert market.browser(A).post("/clearing/trades/net/").status_code == 403
    market.browser().post("/clearing/trades/net/")
    market.catch_up()
    member, stranger = market.browser(A), market.browser(C)
    for page in ("", "positions/", "trades/", "routing/", "routing/accounts/"):
        for text in (
            member.get(f"/clearing/{page}").text,
            member.get(f"/clearing/{page}?format=csv").getvalue().decode(),
        ):
            assert (ALPHA in text, BRAVO in text) == (True, False)
        assert ALPHA not in stranger.get(f"/clearing/{page}").text
    address = f"/clearing/positions/{house.list('net-positions')[0]['id']}/"
    assert "The member delivers 10 against EUR 100.00" in member.get(address).text
    assert market.browser(B).get(address).status_code == 404
    assert address in member.get(f"/instructions/{Instruction.objects.get(account__number=A).pk}/").text
