import pytest
from allauth.mfa.models import Authenticator
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.test import Client

from portal.actors import Role
from portal.models import Depository
from signin.services import sessions
from tests.market import PASSWORD, A, B
from tests.signin.steps import LOGIN, SECOND_STEP, code_of, is_signed_in, set_up_app, sign_in, trail

pytestmark = pytest.mark.usefixtures("at_once")
DOORS = ["/approvals/", "/admin/", "/admin/login/", "/admin/portal/user/", "/api/v1/clock/"]


def with_code(user, code):
    browser = sign_in(user).client
    browser.post(SECOND_STEP, {"code": code})
    return browser


def test_a_password_alone_opens_no_door_and_a_code_works_once_even_without_redis(market, redis_is_down):
    key, _ = set_up_app(market.browser())
    half = sign_in(market.user())
    assert half.url == SECOND_STEP
    assert [half.client.get(door).status_code for door in DOORS] == [302, 302, 302, 302, 401]
    code = code_of(key)
    half.client.post(SECOND_STEP, {"code": code})
    assert [half.client.get(door, follow=True).resolver_match.url_name for door in DOORS[:2]] == ["approvals", "index"]
    assert not is_signed_in(with_code(market.user(), code))
    assert [(event.kind, event.data.get("factor") or event.data["method"]) for event in trail()] == [
        ("factor.added", "authenticator app"),
        ("factor.added", "recovery codes"),
        ("signin.succeeded", "password and authenticator app"),
        ("signin.failed", "code"),
    ]


def test_recovery_codes_are_shown_once_work_once_and_can_be_renewed(market):
    user, browser = market.user(A), market.browser(A)
    _, codes = set_up_app(browser)
    assert len(codes) == 10
    assert codes[0] not in browser.get("/accounts/factors/recovery-codes/").text
    assert [is_signed_in(with_code(user, codes[0])) for _ in range(2)] == [True, False]
    assert "9 left" in browser.get("/accounts/factors/").text
    browser.post("/accounts/factors/recovery-codes/new/")
    assert (is_signed_in(with_code(user, codes[1])), len(trail("codes_renewed"))) == (False, 1)


def test_knowing_the_password_gives_no_more_guesses_at_the_code(market):
    user = market.user(A)
    key, _ = set_up_app(market.browser(A))
    waiting = sign_in(user).client
    for _ in range(5):
        with_code(user, "1")
    assert "Too many failed attempts" in waiting.post(SECOND_STEP, {"code": code_of(key)}).text
    assert len(trail("signin.locked")) == 1


def test_secrets_are_stored_encrypted_and_survive_a_change_of_key(market, settings):
    key, codes = set_up_app(market.browser(A))
    stored = [row.data for row in Authenticator.objects.all()] + [row.get_decoded() for row in Session.objects.all()]
    assert key not in str(stored)
    old, settings.SECRET_KEY = settings.SECRET_KEY, "another"
    assert "secret key has changed" in sign_in(market.user(A)).client.post(SECOND_STEP, {"code": "1"}).text
    with pytest.raises(CommandError, match="Nothing changed"):
        call_command("reencrypt")
    settings.SECRET_KEY_FALLBACKS = [old]
    call_command("reencrypt")
    settings.SECRET_KEY_FALLBACKS = []
    assert [is_signed_in(with_code(market.user(A), code)) for code in (code_of(key), codes[0])] == [True, True]


def test_an_organisation_requires_it_at_once_and_of_its_own_people_only(market):
    clerk = market.browser(A)
    assert clerk.post("/credentials/require-second-factor/").status_code == 403
    administrator = market.browser(A, Role.ADMINISTRATOR)
    assert "2 active users have none yet" in administrator.get("/credentials/require-second-factor/").text
    administrator.post("/credentials/require-second-factor/")
    page = clerk.get("/instructions/", follow=True).text
    assert ("Set up a second factor" in page, 'id="menu"' in page) == (True, False)
    assert clerk.get("/frame/", headers={"HX-Request": "true"})["HX-Redirect"] == "/accounts/factors/"
    assert clerk.get("/api/v1/instructions/").json()["code"] == "second_factor_required"
    assert all(map(is_signed_in, [market.browser(B), market.browser(), market.api(A)]))

    set_up_app(clerk)
    assert is_signed_in(clerk)
    assert "Add another before" in clerk.post("/accounts/factors/app/remove/").text
    assert [event.actor for event in trail("factor.required")] == ["aura-administrator"]


def test_the_operator_requires_it_of_its_staff_in_the_admin_site_too(market):
    assert market.api().post("/api/v1/credentials/require-second-factor/").json() == {"requires_second_factor": True}
    operator = market.browser()
    assert [operator.get(door).get("Location") for door in DOORS] == ["/accounts/factors/"] * 4 + [None]
    assert (is_signed_in(operator), is_signed_in(market.browser(A))) == (False, True)
    Depository.objects.update(requires_second_factor=False)
    assert {operator.get(f"/admin/{app}/").status_code for app in ("mfa", "account", "socialaccount")} == {404}


def test_setting_one_up_ends_the_sessions_that_had_only_the_password(market):
    elsewhere, here = sign_in(market.user(A)).client, sign_in(market.user(A)).client
    set_up_app(here)
    assert (is_signed_in(elsewhere), is_signed_in(here)) == (False, True)


def test_changing_a_factor_later_asks_for_the_password_again(market):
    browser = market.browser(A)
    set_up_app(browser)
    session = browser.session
    session[sessions.BEGAN] -= 301
    session.save()
    confirm = browser.get("/accounts/factors/app/remove/").url
    assert "Incorrect password" in browser.post(confirm, {"password": "wrong"}).text
    browser.post(browser.post(confirm, {"password": PASSWORD}).url)
    assert [event.data["factor"] for event in trail("removed")] == ["authenticator app", "recovery codes"]
    assert is_signed_in(browser)


def test_a_lost_factor_is_reset_by_someone_else_with_a_reason(market):
    user, lost, administrator = market.user(A), market.browser(A), market.browser(A, Role.ADMINISTRATOR)
    set_up_app(lost)
    set_up_app(administrator)

    def reset(by, whom=user, reason="Called back"):
        answer = by.post(f"/api/v1/credentials/{whom.pk}/reset/", {"reason": reason}, "application/json").json()
        return answer.get("code") or answer["factors"]

    assert reset(market.browser(B, Role.ADMINISTRATOR)) == reset(administrator, market.user()) == "not_found"
    assert reset(administrator, market.user(A, Role.ADMINISTRATOR)) == "own_user"
    assert [reset(administrator, reason=reason) for reason in ("", "Called back", "Again")] == [
        "invalid",
        [],
        "no_second_factor",
    ]
    assert (is_signed_in(lost), is_signed_in(administrator), is_signed_in(sign_in(user).client)) == (False, True, True)
    call_command("reset_second_factor", "aura-administrator", reason="At the desk")
    assert [(event.actor, event.reason) for event in trail("factor.reset")] == [
        ("aura-administrator", "Called back"),
        ("Settledesk", "At the desk"),
    ]


@pytest.mark.parametrize("answer", ["{}", "[1]", '"x"', '{"id": 1, "response": []}', "{"])
def test_a_malformed_passkey_is_refused(market, answer):
    assert Client().post("/accounts/login/passkey/", {"credential": answer}).url == LOGIN
    assert market.browser(A).post("/accounts/factors/passkeys/new/", {"credential": answer}).status_code == 200
    assert not Authenticator.objects.exists()
