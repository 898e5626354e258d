import pytest

from portal.models import Event
from settlement.accounts.models import Deposit, Movement, Price, Security
from tests.market import MON, SHARE, THU, TUE, WED, A, B, C

APPLE = {"isin": "US037833AK68", "name": "Apple", "cfi": "DBFUFR", "currency": "USD", "quantity_type": "FAMT"}


def read(client, resource, *fields, **filters):
    answer = client.get(f"/api/v1/{resource}/", filters)
    assert answer.status_code == 200, answer.json()
    return [tuple(row[field] for field in fields) for row in answer.json()["results"]]


def wrong_fields(answer):
    assert answer.status_code == 400
    return [(error["field"], error.get("index")) for error in answer.json()["errors"]]


def test_a_balance_is_all_that_is_held_with_its_parts(history):
    assert read(history.api(A), "balances", "account", "asset", "quantity", "available", "blocked") == [
        (A, SHARE, "900", "600", "300"),
        (A, "EUR", "2500.00", "2500.00", "0.00"),
    ]


def test_a_balance_that_is_only_blocked_is_listed_and_keeps_its_id(market, block):
    block(A, SHARE, 40, from_outside=True)
    ((pk, *figures),) = read(market.api(), "balances", "id", "quantity", "available", "blocked")
    assert figures == ["40", "0", "40"]
    market.deposit(A, SHARE, 2)
    assert read(market.api(), "balances", "id", "quantity", "available", "blocked") == [(pk, "42", "2", "40")]


def test_past_balances_are_those_at_the_end_of_that_business_date(history):
    client = history.api(A)
    days = ("2026-06-05", MON, TUE, WED, THU)
    assert [read(client, "balances", "quantity", "blocked", asset=SHARE, date=day)[0] for day in days] == [
        ("0", "0"),
        ("1000", "0"),
        ("1000", "0"),
        ("900", "0"),
        ("900", "300"),
    ]
    assert read(client, "balances", "asset", date=TUE, view="held") == [(SHARE,)]


def test_what_is_booked_after_the_end_of_day_belongs_to_the_next(market):
    market.at(MON, "20:30")
    market.deposit(A, "EUR", 5)
    assert [read(market.api(A), "balances", "quantity", date=day) for day in (MON, TUE)] == [[("0.00",)], [("5.00",)]]


def test_movements_are_signed_from_the_caller_s_side_and_name_its_own_instruction(history):
    assert read(history.api(A), "movements", "kind", "change", "cause", asset=SHARE)[1:] == [
        ("settlement", "-100", "SALE"),
        ("blocking", "0", "Election 7"),
    ]
    assert read(history.api(B), "movements", "asset", "change", "cause", business_date_from=WED) == [
        (SHARE, "100", "PURCHASE"),
        ("EUR", "-2500.00", "PURCHASE"),
    ]


def test_the_operator_s_movements_have_a_side_once_it_names_one(history):
    client = history.api()
    assert read(client, "movements", "quantity", "change", asset="EUR") == [("77777.00", None), ("2500.00", None)]
    assert read(client, "movements", "change", asset="EUR", account=A) == [("2500.00",)]
    assert read(client, "movements", "change", asset="EUR", organisation="BORA") == [("77777.00",), ("-2500.00",)]


@pytest.mark.parametrize("resource", ["balances", "movements", "deposits", "accounts"])
def test_another_bank_s_records_are_not_found(history, resource):
    pk = read(history.api(A), resource, "id")[0][0]
    assert history.api(A).get(f"/api/v1/{resource}/{pk}/").status_code == 200
    assert history.api(C).get(f"/api/v1/{resource}/{pk}/").status_code == 404
    assert read(history.api(B), resource, "id", **{"number" if resource == "accounts" else "account": A}) == []


def test_a_movement_says_nothing_of_the_other_side_s_sub_balance(history):
    assert read(history.api(B), "movements", "debit_sub_balance", "credit_sub_balance", asset=SHARE) == [
        ("", "available")
    ]


def test_a_list_is_taken_whole_or_not_at_all(market):
    answer = market.api().post("/api/v1/securities/", [APPLE, APPLE | {"isin": "US037833AK69"}])
    assert wrong_fields(answer) == [("isin", 1)]
    assert not Security.objects.filter(name="Apple").exists()

    given = [("EUR", "10"), ("EUR", "0.001"), (APPLE["isin"], "1"), ("EURO", "1"), (SHARE, "-1")]
    deposits = [{"account": A, "asset": asset, "quantity": quantity} for asset, quantity in given]
    answer = market.api().post("/api/v1/deposits/", deposits)
    assert wrong_fields(answer) == [("quantity", 1), ("asset", 2), ("asset", 3), ("quantity", 4)]
    assert not Movement.objects.exists()


def test_a_price_posted_again_is_corrected_but_a_security_is_refused(market):
    client, price = market.api(), {"isin": SHARE, "date": MON}
    answers = [client.post("/api/v1/prices/", price | {"price": figure}).json() for figure in ("10", "12.5")]
    assert answers[0]["id"] == answers[1]["id"] == Price.objects.get(price="12.5").pk
    assert Event.objects.last().data["changes"] == {"price": ["10", "12.5"]}
    assert [client.post("/api/v1/securities/", APPLE).status_code for _ in range(2)] == [201, 409]


def test_unknown_fields_and_filters_are_refused(market):
    client = market.api()
    assert wrong_fields(client.post("/api/v1/securities/", APPLE | {"colour": "red"})) == [("colour", None)]
    for resource in ("balances", "movements", "deposits", "prices"):
        assert wrong_fields(client.get(f"/api/v1/{resource}/?colour=red")) == [("colour", None)]
    assert wrong_fields(client.get("/api/v1/balances/?date=someday")) == [("date", None)]


def test_only_the_operator_writes(history):
    client, deposit = history.api(A), Deposit.objects.first()
    assert client.post("/api/v1/securities/", APPLE).status_code == 403
    assert client.post("/api/v1/deposits/", {"account": A, "asset": "EUR", "quantity": "1"}).status_code == 403
    assert client.post(f"/api/v1/deposits/{deposit.pk}/reverse/", {"reason": "Mine"}).status_code == 403
    assert history.api().post("/api/v1/movements/", {}).status_code == 405


def test_a_spent_deposit_is_reversed_only_by_force_and_only_once(history):
    client, address = history.api(), f"/api/v1/deposits/{Deposit.objects.get(asset='EUR').pk}/reverse/"
    assert wrong_fields(client.post(address, {})) == [("reason", None)]
    assert client.post(address, {"reason": "Never arrived"}).json()["code"] == "insufficient_balance"
    assert client.post(address, {"reason": "Never arrived", "force": True}).json()["reversed_on"] == str(THU)
    assert client.post(address, {"reason": "Again", "force": True}).json()["code"] == "already_reversed"
    assert read(client, "balances", "account", "quantity", view="overdrawn") == [(B, "-2500.00")]
    assert read(client, "movements", "forced", kind="reversal") == [(True,)]
    assert read(client, "deposits", "asset", reversed="true") == [("EUR",)]
    assert read(client, "deposits", "asset", reversed="false") == [(SHARE,)]


def test_what_is_in_use_cannot_be_deleted(history):
    answer = history.api().delete(f"/api/v1/accounts/{history.account(A).pk}/")
    assert (answer.status_code, answer.json()["code"]) == (409, "in_use")
    assert history.api().delete(f"/api/v1/accounts/{history.account(C).pk}/").status_code == 204


def test_a_settlement_agent_is_named_by_its_account_number(market):
    branch = {"number": "1009", "organisation": "AURA", "settlement_agent": A}
    assert market.api().post("/api/v1/accounts/", branch).json()["settlement_agent"] == A
