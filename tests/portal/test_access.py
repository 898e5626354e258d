import pytest
from django.test import Client
from rest_framework.test import APIClient

from portal.actors import Role
from portal.models import Token
from portal.views.frame import menu
from tests.market import PASSWORD, A, B

ROLES = [(A, role) for role in Role if role != Role.OPERATOR] + [(None, Role.OPERATOR)]


def test_signing_in_leads_to_the_page_that_was_asked_for(market):
    browser, user = Client(), market.user(A)
    sign_in = browser.get("/approvals/").url
    assert "correct username and password" in browser.post(sign_in, {"username": user, "password": "wrong"}).text
    assert browser.post(sign_in, {"username": user, "password": PASSWORD}).url == "/approvals/"


def test_an_ended_session_sends_htmx_to_the_sign_in_page_rather_than_swapping_it_in(market):
    headers = {"HX-Request": "true", "HX-Current-URL": "http://testserver/instructions/?view=held"}
    response = Client().get("/frame/", headers=headers)
    assert response["HX-Redirect"] == "/accounts/login/?next=%2Finstructions%2F%3Fview%3Dheld&expired=1"
    assert "HX-Request" in response["Vary"]


@pytest.mark.parametrize(("number", "role"), ROLES)
def test_a_role_can_open_all_of_its_menu_and_none_of_the_rest(market, number, role):
    def urls(user):
        return {entry.url for section in menu(user.acting(), with_counts=True) for entry in section.entries}

    browser, own = market.browser(number, role), urls(market.user(number, role))
    everything = own.union(*(urls(market.user(*other)) for other in ROLES))
    statuses = {url: browser.get(url, follow=True).status_code for url in everything}
    assert statuses == {url: 200 if url in own else 403 for url in everything}


def test_a_token_is_shown_once_kept_as_a_hash_and_refused_once_revoked(market):
    key = {"Idempotency-Key": "first"}
    issued, repeated = (market.api().post("/api/v1/tokens/", {"organisation": "AURA"}, headers=key) for _ in range(2))
    secret, url = issued.json()["token"], f"/api/v1/tokens/{issued.json()['id']}/"
    assert secret not in repeated.text + market.api().get(url).text + str(list(Token.objects.values()))

    system = APIClient(headers={"Authorization": f"Bearer {secret}"})
    assert [row["code"] for row in system.get("/api/v1/organisations/").json()["results"]] == ["AURA"]
    assert market.browser(B, Role.ADMINISTRATOR).post(f"{url}revoke/", {}, "application/json").status_code == 404
    assert market.browser(A, Role.ADMINISTRATOR).post(f"{url}revoke/", {}, "application/json").json()["revoked_at"]
    assert system.get("/api/v1/organisations/").status_code == 401


def test_only_the_operator_issues_tokens_at_once(market):
    body = {"organisation": "AURA", "name": "Back office"}
    assert market.browser(A, Role.ADMINISTRATOR).post("/tokens/new/", body).url.startswith("/approvals/")
    assert not Token.objects.exists()
    assert market.api(A).post("/api/v1/tokens/", {"organisation": "AURA"}).status_code == 403
    assert "not shown again" in market.browser().post("/tokens/new/", body).text


def test_an_administrator_sees_only_its_own_organisations_users(market):
    market.user(B)
    page = market.browser(A, Role.ADMINISTRATOR).get("/users/").text
    assert ("aura-administrator" in page, "bora-clerk" in page) == (True, False)


def test_a_signed_in_person_needs_the_csrf_token_for_rest(market):
    leg, browser = market.instruct(A, "deliver", B), Client(enforce_csrf_checks=True)
    browser.force_login(market.user(A))
    assert browser.post(f"/api/v1/instructions/{leg.pk}/hold/", {}, "application/json").status_code == 403
    assert not leg.hold
