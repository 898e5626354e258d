"""REST and the screens."""

from decimal import Decimal

import pytest

from custody.models import CorporateAction, Election
from portal.actors import Role
from portal.models import Approval
from portal.services import approvals
from tests.custody.events import NEXT_MON, announce, blocked, cash, dividend, made_for, option, shares
from tests.market import BOND, FRI, OTHER_SHARE, SHARE, THU, TUE, WED, A, B, C, D, moment

API = "/api/v1"
DIVIDEND = {"reference": "DV1", "type": "DVCA", "isin": SHARE, "record_date": WED, "payment_date": THU}
LISTS = ("events", "elections", "uninstructed", "entitlements", "entitlements/all", "entitlements/proceeds")
LISTS += ("compensations", "compensations/totals", "compensations/lines")


@pytest.fixture
def market(market):
    market.deposit(A, SHARE, 1000)
    return market


def results(client, resource, **query):
    answer = client.get(f"{API}/{resource}/", query)
    assert answer.status_code == 200, answer.content
    return answer.json()["results"]


def errors(answer):
    return answer.status_code, [error["field"] for error in answer.json().get("errors", [])]


def test_the_operator_announces_and_updates_over_rest_and_a_bank_only_reads(market):
    operator, bank = market.api(), market.api(A)
    body = {**DIVIDEND, "options": [{"number": 1, "cash": {"currency": "usd", "rate": "0.12345678"}}]}
    event = operator.post(f"{API}/events/", body).json()
    movement = {"direction": "credit", "currency": "USD", "rate": "0.12345678"}
    assert event["options"] == [{"number": 1, "default": True, "label": "", "movements": [movement]}]
    url = f"{API}/events/{event['id']}/"
    changed = operator.patch(url, {"tax_percent": "15", "options": event["options"], "reason": "Notice 2"}).json()
    assert (changed["tax_percent"], changed["options"], bank.get(url).json()) == ("15", event["options"], changed)

    assert errors(operator.post(f"{API}/events/", body)) == (409, ["reference"])
    assert errors(operator.patch(url, {"isin": BOND, "status": "paid"})) == (400, ["status"])
    assert errors(operator.patch(url, {"isin": BOND})) == (400, ["isin"])
    half = [{"number": 1, "movements": [{"currency": "EUR"}]}]
    assert errors(operator.patch(url, {"options": half})) == (400, ["options.0.movements.0"])
    assert operator.post(f"{url}reverse/").json()["code"] == "not_paid"
    attempts = bank.post(f"{API}/events/", body), bank.patch(url, {}), bank.post(f"{url}cancel/")
    assert [answer.status_code for answer in attempts] == [403] * 3
    assert operator.post(f"{url}withdraw/").json()["status"] == "withdrawn"


def test_a_list_of_events_is_announced_whole_or_not_at_all(market):
    notice = {**DIVIDEND, "type": "MEET"}
    answer = market.api().post(f"{API}/events/", [notice, {**notice, "reference": "M2", "payment_date": TUE}])
    assert (answer.json()["errors"][0]["index"], CorporateAction.objects.count()) == (1, 0)


def test_the_forecast_counts_pending_trades_that_carry_the_proceeds(market):
    dividend(market, tax_percent=Decimal(25), received=False)
    dividend(market, ex_date=FRI, record_date=NEXT_MON, payment_date=NEXT_MON.replace(day=19))
    market.trade(A, B, 400, 9000)
    market.at(TUE)
    market.trade(A, C, 50, 9000, trade_date=TUE)
    market.trade(A, C, 100, trade_date=TUE, settlement_date=TUE)
    figures = ("held", "pending_in", "pending_out", "not_eligible_out", "eligible")
    for day in (TUE, THU):
        market.at(day)
        (seller,), (buyer,) = (results(market.api(account), "entitlement-forecast") for account in (A, B))
        assert [seller[name] for name in figures] == ["900", "100", "400", "50", "600"]
        assert (seller["expected"][0]["net"], buyer["expected"][0]["tax"]) == ("900.00", "200.00")


def test_the_forecast_shows_what_a_seller_without_the_securities_will_owe(market):
    dividend(market)
    market.trade(C, B, 400)
    (seller,) = results(market.api(C), "entitlement-forecast")
    assert (seller["eligible"], seller["expected"][0]["net"], seller["expected"][0]["tax"]) == (
        "-400",
        "-800.00",
        "0.00",
    )


def test_an_election_is_its_banks_alone(market):
    event = announce(market, "TEND", cash(12))
    bank, other = market.api(A), market.api(B)
    body = {"event": event.reference, "account": A, "reference": "E1", "option": 1, "quantity": "700"}
    election = bank.post(f"{API}/elections/", body).json()
    assert (election["status"], election["blocked"]) == ("accepted", True)
    assert [row["uninstructed"] for row in results(bank, "uninstructed-balances")] == ["300"]
    url = f"{API}/elections/{election['id']}/"
    assert errors(other.post(f"{API}/elections/", body)) == (400, ["account"])
    seen = other.get(url), other.post(f"{url}cancel/"), market.browser(B).get(f"/elections/{election['id']}/")
    assert [answer.status_code for answer in seen] == [404] * 3
    assert [bank.post(f"{url}accept/").status_code, market.api().post(f"{url}cancel/").status_code] == [403, 403]
    assert (bank.post(f"{url}cancel/").json()["status"], blocked(A)) == ("cancelled", 0)


def test_four_eyes_holds_an_election_back_at_every_door_for_people(market):
    market.change(market.banks[A], four_eyes_entry=True)
    event, clerk = announce(market, "TEND", cash(12)), market.browser(A)
    form = {"account": A, "option": 1, "quantity": "700", "reference": "E1"}
    direct = clerk.post(f"{API}/elections/", {**form, "event": event.reference}, content_type="application/json")
    assert direct.json()["code"] == "approval_required"
    clerk.post(f"/elections/new/{event.pk}/", form)
    assert not Election.objects.exists()
    approvals.decide(actor=market.user(A, Role.APPROVER).acting(), ids=[Approval.objects.get().pk], state="approved")
    assert (Election.objects.get().status, blocked(A)) == ("accepted", 700)


def test_the_form_announces_options_from_rows_and_updates_without_losing_any(market):
    operator = market.browser()
    rows = [
        {"number": 1, "default": "on", "kind": "cash", "asset": "EUR", "rate": "10,50"},
        {"number": 2, "kind": "securities", "asset": OTHER_SHARE, "rate": "1", "old": "3", "label": "Shares"},
        {"number": 2, "kind": "price", "asset": "EUR", "rate": "4"},
    ]
    form = {f"form-{index}-{name}": value for index, row in enumerate(rows) for name, value in row.items()}
    form |= {**DIVIDEND, "type": "MRGR", "confirmed": "on", "form-TOTAL_FORMS": 4, "form-INITIAL_FORMS": 0}
    assert "cannot be before the record date" in operator.post("/events/new/", {**form, "payment_date": TUE}).text
    assert "Needed." in operator.post("/events/new/", {**form, "form-1-old": ""}).text
    url = operator.post("/events/new/", form).url
    before = CorporateAction.objects.get().terms
    assert [before.in_words(option) for option in before.options] == [
        "EUR 10.50 a unit",
        f"1 {OTHER_SHARE} for every 3; you pay EUR 4.00 for each new security",
    ]

    shown = operator.get(f"{url}update/").context
    forms = (shown["form"], shown["rows"].management_form, *shown["rows"])
    again = {field.html_name: field.value() for each in forms for field in each if field.value() not in (None, False)}
    assert operator.post(f"{url}update/", {**again, "narrative": "<b>New</b>"}).status_code == 302
    assert CorporateAction.objects.get().terms.values() == before.values() | {"narrative": "<b>New</b>"}
    page = market.browser(A).get(url).text
    assert ("&lt;b&gt;New" in page, "<b>New" in page, "operator ·" in page) == (True, False, False)
    assert "operator ·" in operator.get(url).text
    assert market.browser(A).get(f"{url}update/").status_code == 403


def test_a_pending_trade_shows_its_buyer_protection_dates(market):
    dates = {"record_date": NEXT_MON, "payment_date": NEXT_MON, "market_deadline": moment(FRI, "12:00")}
    announce(market, "MRGR", options=[option(1, cash(9), default=True), option(2, shares(BOND, 1))], **dates)
    page = market.browser(B).get(f"/instructions/{market.trade(A, B).receipt.pk}/").text
    assert "you can tell the seller which option to elect until 11 Jun 2026" in page
    assert "<dt>Guaranteed participation</dt><dd>09 Jun 2026</dd>" in page


def test_compensations_are_linked_both_ways_summed_by_side_and_hidden_from_other_banks(market):
    market.deposit(C, SHARE, 100)
    event = announce(market, "LIQU", cash(10, "USD"))
    tender = announce(market, "TEND", cash(1), isin=OTHER_SHARE, record_date=FRI, payment_date=FRI)
    market.deposit(A, OTHER_SHARE, 10)
    election = tender.elect(A, 1, 4)
    sale = market.trade(A, B, 400, 9000)
    market.trade(C, A, 100, 2000)
    market.instruct(A, "deliver", D)
    bank, stranger, operator = market.browser(A), market.browser(D), market.browser()
    assert "If it stays as it is" in bank.get(f"/events/{event.pk}/").text
    market.at(THU)

    totals = results(market.api(A), "compensation-totals")
    assert {(row["of_price"], row["purchases"], row["sales"], row["balance"]) for row in totals} == {
        (False, "1000.00", "-4000.00", "-3000.00"),
        (True, "-2000.00", "9000.00", "7000.00"),
    }
    _, sold, _ = results(market.api(A), "compensations")
    assert ([leg["id"] for leg in sold["underlying"]], len(sold["instructions"])) == ([sale.delivery.pk], 2)
    trade_url, made_url = f"/instructions/{sale.delivery.pk}/", f"/instructions/{made_for(A)[0].pk}/"
    assert (made_url in bank.get(trade_url).text, trade_url in bank.get(made_url).text) == (True, True)
    assert "514 compensation redemptions OTC" in bank.get(made_url).text
    lines = bank.get("/compensations/lines/", {"view": "sales", "of_price": "false", "value_date": THU})
    assert [row.amount for row in lines.context["list"].page.rows] == [4000]

    for resource in ("compensations", "compensation-totals", "entitlements", "proceeds", "elections"):
        assert (bool(results(market.api(A), resource)), results(market.api(D), resource)) == (True, [])
    for client in (bank, operator):
        for name in LISTS:
            assert client.get(f"/{name}/").context["list"].page.rows, name
            assert client.get(f"/{name}/", {"part": "summary"}).status_code == 200
            assert len(b"".join(client.get(f"/{name}/", {"format": "csv"})).splitlines()) > 1
        assert f"{made_for(A)[0].reference}</a>" in client.get(f"/events/{event.pk}/").text
        assert "Blocked" in client.get(f"/elections/{election}/").text
    assert "None of your accounts is concerned" in stranger.get(f"/events/{event.pk}/").text
    assert "Elect by 20:00" in stranger.get("/events/calendar/").text
    assert stranger.get("/events/calendar/?month=June").status_code == 400


def test_settings_are_static_data(market):
    operator = market.api()
    rule = operator.post(f"{API}/market-rules/", {"isin": SHARE, "claims": "payment"}).json()
    assert (rule["claims"], rule["claim_days"], rule["lapse_days"]) == ("payment", 20, None)
    assert errors(operator.post(f"{API}/income-transfers/", {"account": A, "transfer_account": B})) == (
        400,
        ["transfer_account"],
    )
    assert market.api(A).post(f"{API}/market-rules/", {"isin": BOND}).status_code == 403
    for model in ("marketrule", "incometransfer"):
        assert market.browser().get(f"/admin/custody/{model}/add/").status_code == 200
