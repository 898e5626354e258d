"""Django and allauth tell of sign-ins and of changed factors by signal."""

from typing import Any

from allauth.account import signals as account
from allauth.account.authentication import get_authentication_records
from allauth.mfa import signals as mfa
from django.contrib.auth import signals as auth
from django.dispatch import receiver
from django.http import HttpRequest

from portal.models import User
from signin.queries import FACTORS, factors
from signin.services import lockout, sessions, tallies, trail

METHODS = {**FACTORS, "recovery_codes": "recovery code", "password": "password", "socialaccount": "single sign-on"}


@receiver(auth.user_logged_in)
def session_begun(request: HttpRequest, **_: Any) -> None:
    sessions.begin(request)


@receiver(account.user_logged_in)
def signed_in(request: HttpRequest, user: User, **_: Any) -> None:
    steps = get_authentication_records(request, user)
    request.session[sessions.PROVEN] = any(step["method"] == "mfa" for step in steps)
    methods = dict.fromkeys(METHODS[step.get("type", step["method"])] for step in steps)
    trail.note(request, "signin.succeeded", user, method=" and ".join(methods))
    tallies.clear(lockout.key_of(user.username))
    tallies.clear_expired()
    sessions.clear_expired()


def _described(authenticator: Any) -> dict[str, str]:
    return {"factor": FACTORS[authenticator.type], "name": authenticator.data.get("name", "")}


@receiver(mfa.authenticator_added)
def factor_added(request: HttpRequest, user: User, authenticator: Any, **_: Any) -> None:
    request.session[sessions.PROVEN] = True
    trail.note(request, "factor.added", user, **_described(authenticator))


@receiver(mfa.authenticator_removed)
def factor_removed(request: HttpRequest, user: User, authenticator: Any, **_: Any) -> None:
    request.session[sessions.PROVEN] = factors(user).exists()
    trail.note(request, "factor.removed", user, **_described(authenticator))


@receiver(mfa.authenticator_reset)
def codes_renewed(request: HttpRequest, user: User, **_: Any) -> None:
    trail.note(request, "factor.codes_renewed", user)
