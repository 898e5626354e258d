"""Signing in and out, and looking after one's own password and factors."""

from typing import Any

from allauth.account import views as account
from allauth.account.utils import get_next_redirect_url
from allauth.mfa.adapter import get_adapter
from allauth.mfa.webauthn import views as passkeys
from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import PasswordChangeView
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.urls import reverse_lazy
from django.utils.decorators import method_decorator
from django.views.decorators.http import require_POST

from portal.models import User
from signin import forms
from signin.services import trail


class SignIn(account.LoginView):
    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return {**super().get_context_data(**kwargs), "provider": settings.OIDC_ISSUER and settings.OIDC_NAME}


@method_decorator(login_not_required, name="dispatch")
class SignInWithPasskey(passkeys.LoginWebAuthnView):
    def form_valid(self, form: Any) -> HttpResponse:
        """The library forgets which page was asked for."""
        response = super().form_valid(form)
        asked_for = get_next_redirect_url(self.request)
        return HttpResponseRedirect(asked_for) if asked_for and self.request.user.is_authenticated else response


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    """Also gives up a sign-in that is waiting for its second step."""
    if isinstance(request.user, User):
        trail.note(request, "signin.ended", request.user)
    auth.logout(request)
    return redirect("account_login")


class ChangePassword(PasswordChangeView):
    form_class = forms.ChangePassword
    template_name = "signin/password.html"
    success_url = reverse_lazy("home")

    @transaction.atomic
    def form_valid(self, form: Any) -> HttpResponse:
        trail.note(self.request, "signin.password_changed", form.user)
        messages.success(self.request, "Your password has been changed.")
        return super().form_valid(form)


class RemovePasskey(passkeys.RemoveWebAuthnView):
    success_url = reverse_lazy("mfa_index")

    def form_valid(self, form: Any) -> HttpResponse:
        """The library asks the adapter only before removing an authenticator app."""
        if get_adapter().can_delete_authenticator(self.object):
            return super().form_valid(form)
        form.add_error(None, get_adapter().validation_error("cannot_delete_authenticator"))
        return self.form_invalid(form)
