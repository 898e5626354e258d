import os
import runpy
import secrets

import pytest
from django.conf import settings as running
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.test import Client

from portal.security.address import PublicAddress


@pytest.fixture
def deployed(settings, monkeypatch):
    """The security settings of an installation that is given only its address and a key."""
    environment = {
        "SETTLEDESK_PUBLIC_URL": "https://portal.example.org",
        "SETTLEDESK_SECRET_KEY": secrets.token_urlsafe(48),
    }
    monkeypatch.setattr(os, "environ", os.environ | environment)
    monkeypatch.setattr("environ.Env.ENVIRON", os.environ)
    for name, value in runpy.run_module("portal.settings").items():
        if name.startswith(("SECURE_", "SECRET_", "SESSION_", "CSRF_", "ALLOWED_", "DEBUG")):
            setattr(settings, name, value)


@pytest.mark.filterwarnings("ignore:.*found in sys.modules")
def test_a_public_https_address_makes_the_deployment_check_clean(market, deployed):
    call_command("check", deploy=True, fail_level="DEBUG")
    browser = Client(headers={"Host": "portal.example.org"})
    assert browser.get("/accounts/login/").url == "https://portal.example.org/accounts/login/"
    page = browser.get("/accounts/login/", headers={"X-Forwarded-Proto": "https"})
    assert (page.cookies["csrftoken"]["secure"], page["Strict-Transport-Security"][:16]) == (True, "max-age=31536000")
    assert Client(headers={"Host": "127.0.0.1"}).get("/healthz").json()["database"]


def test_without_one_plain_http_works_and_no_forwarded_header_is_believed(market):
    page = Client().get("/accounts/login/", headers={"X-Forwarded-Proto": "https"})
    assert (page.status_code, page.wsgi_request.is_secure(), running.SESSION_COOKIE_SECURE) == (200, False, False)


@pytest.mark.parametrize("url", ["portal.example.org", "ftp://a", "https://a/portal", "https://a:port", "https://"])
def test_a_public_address_that_cannot_work_stops_the_start(url):
    with pytest.raises(ImproperlyConfigured, match="SETTLEDESK_PUBLIC_URL"):
        PublicAddress.read(url)


def test_every_kind_of_answer_carries_the_strict_policy(market):
    browser = market.browser()
    (policy,) = {browser.get(url)["Content-Security-Policy"] for url in ("/approvals/", "/admin/", "/api/", "/none/")}
    assert {"default-src 'none'", "script-src 'self'", "style-src 'self'"} <= set(policy.split("; "))
