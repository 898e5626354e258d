from datetime import timedelta

import pytest
from django.core.cache import cache
from django.db.models import F
from django.test import Client

from portal.actors import Role
from portal.models import Depository
from signin.models import Tally
from signin.services import lockout
from tests.market import PASSWORD, A, B
from tests.signin.steps import LOGIN, is_signed_in, sign_in, trail

LOCKED = "Too many failed attempts"


def fail(user, times, **request):
    return [sign_in(user, "wrong", **request) for _ in range(times)][-1]


def test_signing_in_and_out_is_in_the_organisations_audit_trail(market):
    user = market.user(A)
    fail(user, 1)
    sign_in(user, REMOTE_ADDR="192.0.2.7").client.post("/accounts/logout/")
    assert [(event.kind, event.actor, event.data) for event in trail()] == [
        ("signin.failed", "Not signed in", {"method": "password", "address": "127.0.0.1"}),
        ("signin.succeeded", "aura-clerk", {"method": "password", "address": "192.0.2.7"}),
        ("signin.ended", "aura-clerk", {"address": "127.0.0.1"}),
    ]
    assert ["192.0.2.7" in market.browser(bank).get("/audit-trail/").text for bank in (A, B)] == [True, False]


def test_five_failures_lock_a_user_out_for_a_quarter_of_an_hour_even_without_redis(market, redis_is_down):
    user = market.user(A)
    assert LOCKED not in fail(user, 5).text
    assert LOCKED in sign_in(user, REMOTE_ADDR="192.0.2.7").text
    assert [event.kind for event in trail()] == ["signin.failed"] * 5 + ["signin.locked"]
    assert is_signed_in(sign_in(market.user(B)).client)
    Tally.objects.update(expires_at=F("expires_at") - timedelta(minutes=14))
    assert LOCKED in sign_in(user).text
    Tally.objects.update(expires_at=F("expires_at") - timedelta(minutes=1))
    assert is_signed_in(sign_in(user).client)


def test_signing_in_forgets_earlier_failures(market):
    for _ in range(2):
        fail(market.user(A), 4)
        assert sign_in(market.user(A)).status_code == 302


def test_a_name_that_is_nobodys_locks_alike_and_is_kept_nowhere(market):
    assert LOCKED in fail("my-password", 6).text
    assert "my-password" not in str([vars(row) for row in [*trail(), *Tally.objects.all()]])
    assert {event.organisation_id for event in trail()} == {None}


def test_an_address_is_blocked_whatever_it_claims_before_the_proxy(market, settings, monkeypatch):
    settings.TRUSTED_PROXIES = 1
    monkeypatch.setattr(lockout, "BY_ADDRESS", lockout.BY_ADDRESS._replace(failures=3))
    for n in range(3):
        fail(f"user{n}", 1, HTTP_X_FORWARDED_FOR=f"192.0.2.{n}, 2001:db8::{n + 1}")
    assert "from your network" in sign_in(market.user(A), HTTP_X_FORWARDED_FOR="2001:db8::99").text
    assert sign_in(market.user(A), HTTP_X_FORWARDED_FOR="192.0.2.1").status_code == 302
    assert [event.data["address"] for event in trail("address_blocked")] == ["2001:db8::3"]


def test_an_administrator_unlocks_its_own_organisations_user(market):
    user, administrator = market.user(A), market.browser(A, Role.ADMINISTRATOR)
    fail(user, 5)
    url = f"/api/v1/credentials/{user.pk}/unlock/"
    assert "aura-clerk" in administrator.get("/credentials/?view=locked").text
    others = [market.browser(B, Role.ADMINISTRATOR), market.browser(A, Role.APPROVER)]
    assert [other.post(url, {}, "application/json").status_code for other in others] == [404, 403]
    assert administrator.post(url, {}, "application/json").json()["locked_until"] is None
    assert administrator.post(url, {}, "application/json").json()["code"] == "not_locked"
    assert sign_in(user).status_code == 302
    assert [event.actor for event in trail("unlocked")] == ["aura-administrator"]


def test_the_present_password_cannot_be_guessed_by_changing_it(market):
    browser, new = market.browser(A), dict.fromkeys(["new_password1", "new_password2"], "a second long phrase")
    assert browser.post("/accounts/password/", {"old_password": PASSWORD, **new}).status_code == 302
    pages = [browser.post("/accounts/password/", {"old_password": "wrong", **new}) for _ in range(6)]
    assert [LOCKED in page.text for page in pages] == [False] * 5 + [True]
    assert len(trail("password_changed")) == 1


def test_the_admin_site_has_no_way_round_the_count_or_the_audit_trail(market):
    browser, new = market.browser(), dict.fromkeys(["new_password1", "new_password2"], "a second long phrase")
    assert browser.post("/admin/password_change/", {"old_password": PASSWORD, **new}).status_code == 404
    browser.post("/admin/logout/", follow=True)
    assert (is_signed_in(browser), len(trail("ended"))) == (False, 1)


def test_nobody_registers_and_the_inactive_do_not_sign_in(market):
    user = market.user(A)
    user.is_active = False
    user.save()
    assert "correct username and password" in sign_in(user).text
    assert {Client().get(f"/accounts/{page}/").status_code for page in ("signup", "password/reset", "email")} == {404}


@pytest.mark.parametrize("elsewhere", ["https://example.org/", "//example.org/", "http://localhost:1/"])
def test_signing_in_never_leads_to_another_site(market, elsewhere):
    assert Client().post(LOGIN, {"username": market.user(A), "password": PASSWORD, "next": elsewhere}).url == "/"


def test_a_token_has_a_rate_limit_except_in_a_simulation(market, settings, monkeypatch):
    settings.REQUESTS_A_MINUTE, system = 2, market.api(A)
    monkeypatch.setattr("signin.throttle.time", type("Still", (), {"time": lambda: 45, "monotonic": lambda: 1e12}))
    assert {system.get("/api/v1/organisations/").status_code for _ in range(3)} == {200}
    Depository.objects.update(simulated_now=None)
    refused = system.get("/api/v1/organisations/")
    assert (refused.status_code, refused.json()["code"], refused["Retry-After"]) == (429, "throttled", "15")
    assert market.api(B).get("/api/v1/organisations/").status_code == 200
    cache.clear()
    assert system.get("/api/v1/organisations/").status_code == 200


def test_rest_goes_on_uncounted_while_redis_is_down(market, settings, redis_is_down, caplog):
    settings.REQUESTS_A_MINUTE, system = 1, market.api(A)
    Depository.objects.update(simulated_now=None)
    assert {system.get("/api/v1/organisations/").status_code for _ in range(3)} == {200}
    assert caplog.text.count("not being counted") == 1
