from datetime import date

import pytest

from portal.models import Event
from settlement.accounts.models import Security, Venue
from settlement.penalties.models import Penalty, Scope
from tests.market import FRI, MON, SHARE, THU, TUE, WED, A, B
from tests.penalties.cases import cancel, cash_rate, charged, one_fail, restart_at


def test_a_corrected_price_recalculates_in_the_next_batch_and_the_earlier_version_is_kept(market):
    penalty = one_fail(market)
    market.price(75)
    assert charged() == [("SEFP", A, "5.00")]
    market.at(WED, "09:00")
    assert charged() == [("SEFP", A, "7.50")]
    (earlier,) = market.api(B).get(f"/api/v1/penalty-versions/?penalty={penalty.pk}").json()["results"]
    assert (earlier["version"], earlier["amount"], earlier["lines"][0]["price"]) == (1, "5.00", "50")
    event = Event.objects.get(kind="penalty.recalculated")
    assert (event.data["earlier_amount"], event.data["amount"], event.data["_version"]) == ("5.00", "7.50", 2)


def test_a_later_price_makes_no_new_version(market):
    one_fail(market)
    market.price(75, TUE)
    market.price(50)
    market.at(WED, "09:00")
    assert Penalty.objects.get().version == 1


def test_a_penalty_without_a_price_waits_on_the_worklist_until_one_arrives(market):
    penalty, operator = one_fail(market, price=None), market.browser()
    assert (penalty.amount, penalty.missing) == (0, "price")
    assert f"security={SHARE}&amp;date={MON}" in operator.get("/penalties/missing-data/").text
    assert market.browser(A).get("/penalties/missing-data/").status_code == 403
    market.price(50, date(2026, 6, 5))
    market.at(WED, "09:00")
    assert charged() == [("SEFP", A, "5.00")]
    assert str(penalty) not in operator.get("/penalties/missing-data/").text


@pytest.mark.parametrize(
    ("route", "row", "tuesday"),
    [
        ("security-penalty-rates", {"rate_type": "liquid_shares", "basis_points": "2"}, ["10.00"]),
        ("liquidity-indicators", {"isin": SHARE, "liquid": False}, ["2.50"]),
        ("sme-listings", {"mic": "ALXP", "sme_growth": True}, ["1.25"]),
        ("penalty-scopes", {"isin": SHARE, "penalties_apply": False}, []),
    ],
)
def test_a_dated_row_changes_only_the_days_from_its_date_and_deleting_it_changes_them_back(market, route, row, tuesday):
    market.add(Venue(mic="ALXP", name="Growth"))
    market.price(50)
    trade, operator = market.trade(A, B, 1000, settlement_date=MON, place_of_trade="ALXP"), market.api()
    market.at(WED, "09:00")
    cancel(trade)
    assert market.api(A).post(f"/api/v1/{route}/", {**row, "valid_from": TUE}).status_code == 403
    created = operator.post(f"/api/v1/{route}/", {**row, "valid_from": TUE}).json()
    market.at(THU, "09:00")
    assert [amount for _, _, amount in charged()] == ["5.00", *tuesday]
    assert operator.delete(f"/api/v1/{route}/{created['id']}/").status_code == 204
    market.at(FRI, "09:00")
    assert [amount for _, _, amount in charged()] == ["5.00", "5.00"]


def test_a_cash_rate_and_an_exchange_rate_that_come_late_are_taken_up(market):
    trade = market.trade(A, B, 0, 90_000, currency="USD", settlement_date=MON)
    market.at(TUE, "09:00")
    cancel(trade)
    assert Penalty.objects.get().missing == "cash_rate"
    cash_rate(market, "5", "USD")
    market.at(WED, "09:00")
    assert Penalty.objects.get().missing == "exchange_rate"
    market.rate("USD", "1.25")
    market.at(THU, "09:00")
    assert charged() == [("SEFP", B, "10.00")]


def test_a_security_that_turns_out_to_have_been_in_scope_is_charged_after_all(market):
    security = Security.objects.get(isin=SHARE)
    market.change(security, penalties_apply=False)
    market.price(50)
    market.trade(A, B, 1000, settlement_date=MON)
    market.at(WED, "09:00")
    assert not Penalty.objects.exists()
    market.add(Scope(security=security, valid_from=TUE, penalties_apply=True))
    market.at(THU, "09:00")
    assert [row.business_date for row in Penalty.objects.order_by("business_date")] == [TUE, WED]


def test_a_correction_counts_until_the_end_of_the_twelfth_penalty_business_day(market):
    last = date(2026, 6, 30)
    restart_at(market, last)
    market.price(50, last)
    trade = market.trade(A, B, 1000, trade_date=last, settlement_date=last)
    market.at(date(2026, 7, 1))
    cancel(trade)
    market.at(date(2026, 7, 16), "23:00")
    market.price(60, last)
    market.at(date(2026, 7, 17), "09:00")
    market.price(70, last)
    market.at(date(2026, 7, 20), "09:00")
    assert charged() == [("SEFP", A, "6.00")]


@pytest.mark.parametrize("model", ["securityrate", "cashrate", "liquidity", "scope", "smelisting"])
def test_the_admin_site_has_each_kind_of_reference_data(market, model):
    operator = market.browser()
    assert operator.get(f"/admin/penalties/{model}/").status_code == 200
    assert "Valid from" in operator.get(f"/admin/penalties/{model}/add/").text


def test_an_absurd_rate_is_refused_by_field(market):
    row = {"rate_type": "other", "valid_from": MON, "basis_points": "-1"}
    assert market.api().post("/api/v1/security-penalty-rates/", row).json()["errors"][0]["field"] == "basis_points"
