import pytest

from portal.models import Event
from settlement.accounts.models import Security, Venue
from settlement.instructions.models import Instruction
from tests.market import OTHER_SHARE, TUE, WED, A, B, C


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"isin": "DE0008404005"}, "unknown_security"),
        ({"isin": OTHER_SHARE}, "no_wkn"),
        ({"mic": "XSTU"}, "unknown_venue"),
        ({"buyer": "9999"}, "unknown_account"),
        ({"buyer": A}, "same_account"),
        ({"settlement_date": "2026-06-13"}, "settlement_date"),
        ({"settlement_date": "2026-06-05"}, "settlement_date"),
        ({"accrued_interest": "1"}, "accrued_interest"),
        ({"price": "51"}, "amount_mismatch"),
    ],
)
def test_a_trade_that_fails_validation_waits_for_repair(exchange, fields, code):
    trade = exchange.report(**fields)
    assert (trade["status"], trade["error_code"], Instruction.objects.count()) == ("repair", code, 0)


def test_it_is_tried_again_when_static_data_changes(market, exchange):
    trade = exchange.report(isin=OTHER_SHARE)
    market.change(Security.objects.get(isin=OTHER_SHARE), wkn="A0NBLH")
    market.catch_up()
    assert exchange.read(trade)["error"] == ""
    assert exchange.legs(trade).delivery.reference.startswith("SDA0NBLHE")


def test_it_is_tried_again_each_evening_and_only_news_is_journalled(market, exchange):
    early, hopeless = exchange.report(trade_date=TUE), exchange.report(buyer="9999")
    assert early["error_code"] == "future_trade_date"
    market.at(WED)
    assert exchange.read(early)["status"] == "instructed"
    assert Event.objects.filter(subject_type="exchange_trade", subject_id=hopeless["id"]).count() == 1


def test_two_venues_with_one_letter_cannot_make_the_same_reference(market, exchange):
    market.add(Venue(mic="XSTU", name="Stuttgart", letter="E"))
    twins = [exchange.values(trade_number="5", mic=mic) for mic in ("XFRA", "XSTU")]
    assert [trade["error_code"] for trade in exchange.post("exchange-trades", twins).json()] == ["", "reference_in_use"]


def test_a_correction_needs_a_reason_and_instructs_the_trade_once(market, exchange):
    trade = exchange.report(buyer="9999")
    route = f"exchange-trades/{trade['id']}"
    assert exchange.post(f"{route}/retry").json()["code"] == "unknown_account"
    assert exchange.post(f"{route}/correct", {"buyer": B}).status_code == 400
    correction = {"buyer": B, "reason": "Confirmed by the venue"}
    assert [market.api(bank).post(f"/api/v1/{route}/correct/", correction).status_code for bank in (A, C)] == [403, 404]
    assert exchange.post(f"{route}/correct", correction).json()["status"] == "instructed"
    assert Event.objects.get(kind="exchange_trade.corrected").data["changes"] == {"buyer": ["9999", B]}
    assert exchange.post(f"{route}/correct", correction).json()["code"] == "not_in_repair"
    assert Instruction.objects.count() == 2


def test_a_rejected_trade_is_never_instructed_and_can_be_sent_again(market, exchange):
    trade = exchange.report(trade_number="7", isin=OTHER_SHARE)
    assert exchange.post(f"exchange-trades/{trade['id']}/reject", {"reason": "Mistrade"}).json()["status"] == "rejected"
    market.change(Security.objects.get(isin=OTHER_SHARE), wkn="A0NBLH")
    market.at(TUE)
    assert not Instruction.objects.exists()
    assert exchange.report(trade_number="7")["status"] == "instructed"


def test_the_operator_enters_and_repairs_a_trade_on_screen(market, exchange):
    operator, values = market.browser(), exchange.values(buyer="9999", amount="5.000,00")
    page = operator.post("/exchange-trades/new/", values, follow=True)
    assert "account 9999 does not exist" in page.text
    assert "Repair: unknown account" in operator.get("/exchange-trades/?view=repair").text
    address = page.redirect_chain[-1][0]
    assert "will be refused" in operator.get(f"/actions/retry-trade/?ids={page.context['trade'].pk}").text
    page = operator.post(f"{address}correct/", values | {"buyer": B, "reason": "Typing error"}, follow=True)
    assert "is instructed" in page.text

    sale = Instruction.objects.get(direction="deliver")
    assert address in market.browser(A).get(f"/instructions/{sale.pk}/").text
    assert market.browser(C).get(address).status_code == 404
    assert market.browser(A).get("/exchange-trades/new/").status_code == 403
