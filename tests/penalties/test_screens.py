import pytest

from settlement.penalties.models import Penalty
from tests.market import MON, OTHER_SHARE, SHARE, TUE, WED, A, B, C, D
from tests.penalties.cases import cash_rate, one_fail


def test_a_penaltys_page_shows_the_sum_and_why_this_party_pays(market):
    market.security("US0378331005", currency="USD", liquid=True)
    market.rate("USD", "1.25")
    market.price("50.5", isin="US0378331005")
    market.at(WED)
    trade = market.trade(A, B, 1000, isin="US0378331005", settlement_date=MON)
    market.at(WED.replace(day=11))
    page = market.browser(B).get(f"/penalties/{Penalty.objects.get(type='LMFP').pk}/").text
    for words in ("You pay Aura Bank EUR 8.08", "Bora Bank was the last to instruct", "50.50", "of 08 Jun", "1.25"):
        assert words in page
    assert page.count(">4.04<") == 2
    assert f'href="/instructions/{trade.receipt.pk}/"' in page
    assert trade.delivery.reference not in page


def test_a_third_bank_finds_a_penalty_at_no_door(market):
    penalty, browser, api = one_fail(market), market.browser(C), market.api(C)
    assert browser.get(f"/penalties/{penalty.pk}/").status_code == 404
    assert api.get(f"/api/v1/penalties/{penalty.pk}/").status_code == 404
    assert api.get("/api/v1/penalties/totals/").json()["results"] == []
    for address in ("/penalties/", "/penalties/?format=csv", f"/actions/appeal/?ids={penalty.pk}", "/penalties/month/"):
        assert str(penalty).encode() not in browser.get(address).getvalue()
    assert "Aura" not in browser.get("/penalties/month/").text


def test_a_party_searches_by_its_own_reference_but_not_by_the_others(market):
    penalty, api = one_fail(market), market.api(B)

    def found(text):
        return [row["instruction"] for row in api.get(f"/api/v1/penalties/?q={text}").json()["results"]]

    assert found(penalty.payee_instruction.reference) == found(penalty) == [penalty.payee_instruction_id]
    assert found(penalty.payer_instruction.reference) == []


@pytest.fixture
def fails(market):
    cash_rate(market, "7.2")
    market.price(50)
    market.price(10, isin=OTHER_SHARE)
    market.trade(A, B, 1000, settlement_date=MON)
    market.trade(C, A, 1000, isin=OTHER_SHARE, settlement_date=TUE, delivery={"hold": True})
    market.trade(C, D, 9000, settlement_date=TUE)
    market.at(WED, "09:00")


def test_totals_by_counterparty_security_reason_and_day(market, fails):
    def totals(by, account=A, more=""):
        rows = market.api(account).get(f"/api/v1/penalties/totals/?by={by}{more}").json()["results"]
        return [(row["key"], row["count"], row["net"]) for row in rows]

    assert totals("counterparty") == [(B, 2, "-10.00"), (C, 1, "1.00")]
    assert totals("security") == [(SHARE, 2, "-10.00"), (OTHER_SHARE, 1, "1.00")]
    assert totals("reason") == [("LACK", 2, "-10.00"), ("PREA", 1, "1.00")]
    assert totals("day") == [(str(TUE), 2, "-4.00"), (str(MON), 1, "-5.00")]
    assert totals("day", more="&side=payee") == [(str(TUE), 1, "1.00")]
    assert totals("counterparty", None) == [(C, 2, "-46.00"), (A, 3, "-9.00"), (D, 1, "45.00"), (B, 2, "10.00")]
    assert market.api(A).get("/api/v1/penalties/totals/?by=colour").status_code == 400


def test_the_list_sums_both_sides_and_its_totals_keep_its_filters(market, fails):
    clerk = market.browser(A)
    summary = clerk.get(f"/penalties/?part=summary&business_date={TUE}").text
    assert "EUR 5.00 to pay" in summary
    assert "EUR 1.00 to receive" in summary
    assert f"/penalties/totals/?business_date={TUE}&amp;by=reason" in summary
    page = clerk.get(f"/penalties/totals/?business_date={TUE}&by=counterparty")
    assert [(name, total.net) for total, name, _ in page.context["rows"]] == [
        (f"{B} Bora Bank", -5),
        (f"{C} Cirr Bank", 1),
    ]
    assert len(clerk.get(page.context["rows"][0][2]).context["list"].rows) == 1
    assert clerk.get("/penalties/?format=csv").getvalue().decode().count("PEN") == 3
