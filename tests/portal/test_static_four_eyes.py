from datetime import time

import pytest

from gateway.models import Upload
from portal.models import Approval, Depository, Event, Holiday, Step, Token
from settlement.accounts.models import CashLimit, Security
from tests.market import BOND, SHARE, A

HOLIDAY = {"date": "2026-08-14", "name": "Summer holiday"}


@pytest.fixture
def operators(market):
    pair = market.browser(), market.browser(suffix="2")
    pair[0].post("/admin/portal/depository/1/change/", {"bic": "SDSKLULLXXX", "four_eyes_static_data": "on"})
    return pair


def approve(client, request=None):
    pk = (request or Approval.objects.latest("id")).pk
    return client.post(f"/api/v1/approvals/{pk}/approve/", {}, "application/json").json()


def test_it_needs_two_operators(market):
    body = {"bic": "SDSKLULLXXX", "four_eyes_static_data": "on"}
    assert "two active operators" in market.browser().post("/admin/portal/depository/1/change/", body).text


def test_a_new_record_waits_for_another_operator_and_is_checked_again(market, operators):
    first, second = operators
    pages = [first.post("/admin/portal/holiday/add/", HOLIDAY, follow=True).text for _ in range(2)]
    assert "Add holiday: Summer holiday, 14 Aug 2026" in pages[0]
    assert not Holiday.objects.filter(name="Summer holiday").exists()
    assert approve(first)["code"] == "own_request"
    assert approve(market.browser(A, "administrator"))["code"] == "not_found"
    assert [approve(second, request)["state"] for request in Approval.objects.order_by("id")] == ["approved", "refused"]
    event = Event.objects.get(subject_type="portal.holiday")
    assert (event.kind, event.actor, event.approver) == ("record.created", "operator", "operator2")


def test_a_change_shows_before_and_after_and_goes_stale(market, operators):
    first, second = operators
    limit = market.add(CashLimit(account=market.account(A), currency="EUR", amount=100))
    path = f"/admin/accounts/cashlimit/{limit.pk}/change/"
    assert "<del>100</del> → <strong>2500.5</strong>" in first.post(path, {"amount": "2,500.50"}, follow=True).text
    first.post(path, {"amount": "900"})
    answers = [approve(second, request) for request in Approval.objects.order_by("id")]
    assert answers[1]["outcomes"][0]["detail"] == "Changed since the request: Amount is now 2500.5."
    assert CashLimit.objects.get().amount == 2500.5


def test_times_and_lists_come_through_a_request_unchanged(operators):
    step = Step.objects.get(code="mandatory-late")
    body = {"name": step.name, "kind": step.kind, "position": step.position, "time": "18:15", "currencies": "USD,GBP"}
    operators[0].post(f"/admin/portal/step/{step.pk}/change/", body)
    approve(operators[1])
    step.refresh_from_db()
    assert (step.time, step.currencies) == (time(18, 15), ["USD", "GBP"])


def test_a_deletion_is_refused_if_the_record_has_come_into_use(market, operators):
    first, second = operators
    chosen = list(Security.objects.filter(isin__in=[SHARE, BOND]).values_list("pk", flat=True))
    first.post("/admin/accounts/security/", {"action": "delete_selected", "_selected_action": chosen, "post": "yes"})
    market.deposit(A, SHARE, 1)
    assert sorted(approve(second, request)["state"] for request in Approval.objects.all()) == ["approved", "refused"]
    assert list(Security.objects.filter(pk__in=chosen).values_list("isin", flat=True)) == [SHARE]


def test_no_other_door_lets_one_operator_through_but_a_token_is_straight_through(market, operators):
    first, second = operators
    assert first.post("/api/v1/holidays/", HOLIDAY, "application/json").json()["code"] == "approval_required"
    assert first.post("/api/v1/tokens/", {"organisation": None}, "application/json").status_code == 202
    assert first.post("/users/new/", {"username": "third", "role": "operator"}).url.startswith("/approvals/")
    assert not Token.objects.exists()
    path = f"/api/v1/users/{market.user(suffix='2').pk}/deactivate/"
    assert first.post(path, {}, "application/json").json()["code"] == "last_operator"
    assert market.api().post("/api/v1/holidays/", HOLIDAY).status_code == 201

    first.post("/admin/portal/depository/1/change/", {"bic": "SDSKLULLXXX"})
    assert Depository.objects.get().four_eyes_static_data
    approve(second)
    assert not Depository.objects.get().four_eyes_static_data


def test_an_operator_s_upload_waits_too(market, operators):
    first, second = operators
    table = f"isin,date,price\n{SHARE},2026-06-08,12.5\n"
    assert first.post("/api/v1/inbox/", table, "text/csv").json()["code"] == "approval_required"
    first.post("/api/v1/inbox/?preview=true", table, "text/csv")
    market.catch_up()
    first.post(f"/api/v1/uploads/{Upload.objects.get().pk}/submit/", {}, "application/json")
    assert approve(second)["state"] == "approved"
    market.catch_up()
    assert [row["price"] for row in market.api().get("/api/v1/prices/").json()["results"]] == ["12.5"]
