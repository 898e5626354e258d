from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from settlement.instructions.models import Instruction
from settlement.trades.models import ExchangeTrade
from tests.market import BOND, SHARE, WED, A, B, C, D
from tests.trades.venue import send_file


def test_a_trade_becomes_two_matched_instructions_that_settle(market, exchange):
    market.deposit(A, SHARE, 100)
    market.deposit(B, "EUR", 5000)
    legs = exchange.legs(exchange.report(price="50"))
    assert (legs.status, legs.delivery.partial, legs.receipt.partial) == ("matched", "PART", "PART")
    assert (legs.receipt.origin, legs.receipt.place_of_trade, legs.receipt.trade_price) == ("exchange", "XFRA", 50)
    assert market.api(B).get("/api/v1/allegements/").json()["results"] == []
    market.at(WED)
    assert (legs.status, market.balance(B, SHARE), market.balance(A, "EUR")) == ("settled", 100, 5000)


def test_only_a_sale_is_held_by_its_accounts_setting(market, exchange):
    market.change(market.account(A), hold_exchange_deliveries=True)
    assert exchange.legs(exchange.report()).reasons == (["PREA"], ["PRCY"])
    assert exchange.legs(exchange.report(seller=B, buyer=A)).reasons == (["FUTU"], ["FUTU"])


def test_a_branch_settles_on_its_agents_account_and_is_named_as_the_client(market, exchange):
    market.change(market.account(C), settlement_agent=market.account(A), hold_exchange_deliveries=True)
    trade = exchange.report(seller=C)
    legs = exchange.legs(trade)
    assert (legs.delivery.account.number, legs.delivery.hold, legs.receipt.delivering_client) == (A, True, C)
    seen = [market.api(bank).get(f"/api/v1/exchange-trades/{trade['id']}/").status_code for bank in (A, B, C, D)]
    assert seen == [200, 200, 404, 404]


def test_settlement_agents_do_not_chain(market, exchange):
    def name_agent(branch, agent):
        return exchange.api.patch(f"/api/v1/accounts/{market.account(branch).pk}/", {"settlement_agent": agent})

    assert name_agent(C, A).status_code == 200
    assert [name_agent(*pair).status_code for pair in ((D, C), (A, B), (B, B))] == [400, 400, 400]


def test_a_bonds_amount_is_its_price_and_accrued_interest(exchange):
    bond = {"isin": BOND, "quantity": "10000", "price": "101.5", "accrued_interest": "77.32", "accrued_days": 83}
    trade = exchange.report(**bond, amount="10227.32")
    assert (trade["accrued_interest"], exchange.legs(trade).delivery.amount) == ("77.32", Decimal("10227.32"))
    wrong = exchange.report(**bond, amount="10150")
    assert wrong["error"] == "The amount is EUR 10,150.00, but price and interest make EUR 10,227.32."


@pytest.mark.parametrize(
    ("field", "value"),
    [("trade_number", "12a"), ("isin", "LU0156801720"), ("quantity", "0"), ("amount", "1.005"), ("seller", "a b")],
)
def test_what_cannot_be_stored_refuses_the_whole_list(exchange, field, value):
    reply = exchange.post("exchange-trades", [exchange.values(), exchange.values(**{field: value})])
    assert [(error["index"], error["field"]) for error in reply.json()["errors"]] == [(1, field)]
    assert not ExchangeTrade.objects.exists()


def test_a_trade_is_taken_once_and_only_from_the_operator(market, exchange):
    exchange.report(trade_number="42")
    again = exchange.post("exchange-trades", exchange.values(trade_number="0000042", quantity="7"))
    assert (again.status_code, again.json()["code"]) == (409, "duplicate")
    assert market.api(A).post("/api/v1/exchange-trades/", exchange.values()).status_code == 403
    assert Instruction.objects.count() == 2


def test_queries_do_not_grow_with_the_trades(exchange):
    def queries_for(count):
        with CaptureQueriesContext(connection) as captured:
            assert exchange.post("exchange-trades", [exchange.values() for _ in range(count)]).status_code == 201
        return len(captured)

    queries_for(1)
    assert queries_for(40) == queries_for(2)


def test_each_row_of_a_loader_sheet_stands_alone(exchange):
    sheet = f"""Trade-ID;Venue;ISIN;WKN;Nominal;Settlement amount;Currency;Trade date;ISD;Seller;Buyer
        2606074424001;XFRA;{SHARE};581005;100;5.000,50;EUR;08.06.2026;10.06.2026;{A};{B}
        2606074424002;XFRA;{SHARE};581005;100;5.000,50;EUR;08.06.2026;10.06.2026;{A};9999
        2606074424001;XFRA;{SHARE};581005;100;5.000,50;EUR;08.06.2026;10.06.2026;{A};{B}
        2613074424003;XFRA;{SHARE};581005;100;5.000,50;EUR;08.06.2026;10.06.2026;{A};{B}"""
    result = exchange.finished(send_file(exchange.api, "inbox/", sheet))
    assert [(p["line"], p["field"], p["code"]) for p in result["problems"]] == [
        (4, "trade_number", "duplicate"),
        (5, "trade_id", "invalid"),
    ]
    assert list(ExchangeTrade.objects.order_by("id").values_list("trade_number", "status", "amount")) == [
        ("4424001", "instructed", Decimal("5000.50")),
        ("4424002", "repair", Decimal("5000.50")),
    ]


def test_a_preview_of_a_sheet_stores_nothing_and_an_export_reads_back(exchange):
    exchange.report(trade_number="1", price="50")
    export = b"".join(exchange.api.get("/api/v1/exchange-trades/?format=csv").streaming_content).decode()
    other = export.replace(",0000001,", ",0000002,")
    assert exchange.finished(send_file(exchange.api, "inbox/?preview=true", other))["accepted"] == 1
    assert ExchangeTrade.objects.count() == 1
