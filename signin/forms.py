"""allauth's forms in the portal's words, with every guess counted."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from allauth.account import forms as account
from allauth.core import context
from allauth.mfa.base import forms as codes
from allauth.mfa.totp import forms as totp
from allauth.mfa.webauthn import forms as webauthn
from django import forms
from django.contrib.auth.forms import PasswordChangeForm

from signin.services import lockout

CODE = {"autocomplete": "one-time-code", "inputmode": "numeric", "autofocus": True}


class SignIn(account.LoginForm):
    password = forms.CharField(strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"}))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["login"].widget.attrs["placeholder"]
        self.fields["login"].widget.attrs |= {"autofocus": True, "autocapitalize": "none"}

    def add_prefix(self, field_name: str) -> str:
        """Password managers know the field by this name."""
        return "username" if field_name == "login" else field_name


class ConfirmPassword(account.ReauthenticateForm):
    password = forms.CharField(
        strip=False, widget=forms.PasswordInput({"autocomplete": "current-password", "autofocus": True})
    )


class ChangePassword(PasswordChangeForm):
    def clean_old_password(self) -> str:
        with lockout.attempt(context.request, self.user.get_username(), "password"):
            return super().clean_old_password()


class CountedCode(codes.BaseAuthenticateForm):
    code = forms.CharField(
        max_length=20, widget=forms.TextInput(CODE), help_text="From your authenticator app, or a recovery code."
    )

    def clean_code(self) -> str:
        with lockout.attempt(context.request, self.user.username, "code"):
            return super().clean_code()


class Code(CountedCode, codes.AuthenticateForm):
    pass


class ConfirmCode(CountedCode, codes.ReauthenticateForm):
    pass


class AddApp(totp.ActivateTOTPForm):
    code = forms.CharField(max_length=20, widget=forms.TextInput(CODE), help_text="The six digits that the app shows.")


@contextmanager
def _reading_a_passkey() -> Iterator[None]:
    """The library lets through whatever a malformed answer happens to raise."""
    try:
        yield
    except (forms.ValidationError, AttributeError, LookupError, TypeError, ValueError):
        raise forms.ValidationError("That passkey was not accepted.") from None


class CountedPasskey(webauthn.AuthenticateWebAuthnForm):
    def clean_credential(self) -> Any:
        with lockout.attempt(context.request, self.user.username if self.user else "", "passkey"), _reading_a_passkey():
            return super().clean_credential()


class PasskeyAlone(CountedPasskey, webauthn.LoginWebAuthnForm):
    pass


class ConfirmPasskey(CountedPasskey, webauthn.ReauthenticateWebAuthnForm):
    pass


class AddPasskey(webauthn.AddWebAuthnForm):
    name = forms.CharField(max_length=60, required=False, help_text="So that you can tell your passkeys apart.")
    passwordless = forms.BooleanField(
        label="Let it sign me in without a password",
        required=False,
        initial=True,
        help_text="Your device then asks for its PIN, your fingerprint or your face.",
    )

    def clean(self) -> dict[str, Any]:
        with _reading_a_passkey():
            return super().clean()
