"""Where allauth asks the portal what to do."""

from pathlib import PurePosixPath
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.mfa.adapter import DefaultMFAAdapter
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from portal.models import User
from portal.security import encryption
from signin.queries import factors
from signin.services import lockout, sessions, trail

# By the name of allauth's template. Of the others, such as "signed in", the next page speaks for itself.
NEWS = {
    "totp_activated": "Your authenticator app is set up.",
    "totp_deactivated": "Your authenticator app has been removed.",
    "webauthn_added": "Your passkey has been added.",
    "webauthn_removed": "Your passkey has been removed.",
}


class AccountAdapter(DefaultAccountAdapter):
    error_messages = {
        **DefaultAccountAdapter.error_messages,
        "wrong_sign_in": "Enter a correct username and password. Both are case-sensitive.",
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def is_safe_url(self, url: str) -> bool:
        return url_has_allowed_host_and_scheme(url, self.request.get_host(), self.request.is_secure())

    def authenticate(self, request: HttpRequest, **credentials: Any) -> User:
        with lockout.attempt(request, credentials["username"], "password"):
            if user := super().authenticate(request, **credentials):
                return user
            raise self.validation_error("incorrect_password" if request.user.is_authenticated else "wrong_sign_in")

    def respond_user_inactive(self, request: HttpRequest, user: User) -> HttpResponse:
        trail.note(request, "signin.failed", user, because="The user is not active")
        messages.error(request, "Your access has been ended. Ask your administrator.")
        return redirect("account_login")

    def is_reauthentication_required(self, *, app: str, **kwargs: Any) -> bool:
        """Someone who has only just signed in is not asked again."""
        return sessions.age(self.request) > settings.ACCOUNT_REAUTHENTICATION_TIMEOUT

    def get_reauthentication_methods(self, user: Any) -> list[dict[str, Any]]:
        methods = super().get_reauthentication_methods(user)
        for method in methods:
            method["description"] = method["description"].replace("security key", "passkey")
        if methods or not settings.OIDC_ISSUER:
            return methods
        return [{"id": "provider", "description": "Sign in again", "url": reverse("openid_connect_login")}]

    def add_message(
        self, request: HttpRequest, level: int, message_template: str | None = None, *args: Any, **kwargs: Any
    ) -> None:
        if text := kwargs.get("message") or NEWS.get(PurePosixPath(message_template or "").stem):
            messages.add_message(request, level, text)


class FactorAdapter(DefaultMFAAdapter):
    error_messages = {
        **DefaultMFAAdapter.error_messages,
        "incorrect_code": "That code is wrong, or has been used already.",
        "cannot_delete_authenticator": "You must have a second factor. Add another before you remove this one.",
    }

    def encrypt(self, text: str) -> str:
        return encryption.encrypt(text)

    def decrypt(self, encrypted_text: str) -> str:
        return encryption.decrypt(encrypted_text)

    def get_totp_label(self, user: User) -> str:
        return user.username

    def generate_authenticator_name(self, user: User, type: str) -> str:
        return f"Passkey {factors(user).filter(type=type).count() + 1}"

    def can_delete_authenticator(self, authenticator: Any) -> bool:
        user = self.request.user
        return not user.needs_second_factor or factors(user).exclude(pk=authenticator.pk).exists()
