"""What a person does to sign in."""

import re
import time

from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.test import Client

from portal.models import Event
from tests.market import PASSWORD

LOGIN, SECOND_STEP = "/accounts/login/", "/accounts/login/second-factor/"


def sign_in(user, password=PASSWORD, browser=None, **request):
    """The answer to the password. Its `client` is the browser."""
    return (browser or Client()).post(LOGIN, {"username": str(user), "password": password}, **request)


def is_signed_in(browser):
    return browser.get("/api/v1/clock/").status_code == 200


def code_of(key):
    return format_hotp_value(hotp_value(key, int(time.time()) // 30))


def set_up_app(browser):
    """Returns the app's key and the recovery codes."""
    key = browser.get("/accounts/factors/app/").context["form"].secret
    page = browser.post("/accounts/factors/app/", {"code": code_of(key)}, follow=True)
    return key, re.findall(r"\d{8}", re.search(r"<pre.*</pre>", page.text, re.S)[0])


def trail(*kinds):
    return list(Event.objects.filter(kind__regex="|".join(kinds or [r"^(signin|factor)\."])).order_by("id"))
