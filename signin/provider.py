"""Single sign-on through one OpenID Connect provider."""

import hashlib
import logging
from typing import Any, NoReturn

from allauth.account.utils import get_next_redirect_url
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialApp
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from allauth.socialaccount.providers.oauth2.views import OAuth2CallbackView
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_GET
from requests import RequestException

from portal.refusals import Refusal
from signin.services import identities, lockout

logger = logging.getLogger(__name__)
PROVIDER = "sso"
# What a provider that is down, or that answers nonsense, makes the library raise.
FAULTS = (RequestException, LookupError, TypeError, ValueError, AttributeError)


class Protocol(OpenIDConnectOAuth2Adapter):
    def get_callback_url(self, request: HttpRequest, app: Any) -> str:
        return request.build_absolute_uri(reverse("openid_connect_callback"))

    def complete_login(self, request: HttpRequest, app: Any, token: Any, **kwargs: Any) -> Any:
        """Stricter than the library: there must be an identity token, and its signature is always checked."""
        self.did_fetch_access_token = False
        claims = self._decode_id_token(app, kwargs["response"]["id_token"])
        if "email" not in claims and "userinfo_endpoint" in self.openid_config:
            more = self._fetch_user_info(token.token)
            if more["sub"] != claims["sub"]:
                raise OAuth2Error("The user information is someone else's.")
            claims |= {name: more.get(name) for name in ("email", "email_verified")}
        # A subject is unique only at its issuer, and the installation may be given another.
        subject = hashlib.sha256(f"{claims['iss']} {claims['sub']}".encode()).hexdigest()
        login = self.get_provider().sociallogin_from_response(request, {"id_token": {"sub": subject}})
        login.claims = claims
        return login


class Provider(OpenIDConnectProvider):
    oauth2_adapter_class = Protocol


def _turn_away(request: HttpRequest, why: str, told: str) -> HttpResponse:
    """Why goes to the operator's audit trail. The stranger learns nothing of who has a user."""
    try:
        with lockout.attempt(request, "", "single sign-on", because=why):
            raise ValidationError(told)
    except ValidationError as error:
        messages.error(request, error.message)
    return redirect("account_login")


def _failed(request: HttpRequest, error: object) -> HttpResponse:
    logger.warning("Single sign-on failed: %r", error)
    told = f"Signing in with {settings.OIDC_NAME} did not work. Try again, or use your password."
    return _turn_away(request, "The provider's answer was missing or not valid", told)


class ProviderAdapter(DefaultSocialAccountAdapter):
    def get_provider(self, request: HttpRequest, provider: str, client_id: str | None = None) -> Provider:
        """From the environment, never from allauth's table of providers."""
        options = {
            "server_url": settings.OIDC_ISSUER.rstrip("/"),
            "oauth_pkce_enabled": True,
            "openid_configuration_overrides": {"issuer": settings.OIDC_ISSUER},
        }
        client = {"client_id": settings.OIDC_CLIENT_ID, "secret": settings.OIDC_CLIENT_SECRET}
        app = SocialApp(provider=Provider.id, provider_id=PROVIDER, name=settings.OIDC_NAME, settings=options, **client)
        return Provider(request, app=app)

    def is_open_for_signup(self, request: HttpRequest, sociallogin: Any) -> bool:
        return False

    def pre_social_login(self, request: HttpRequest, sociallogin: Any) -> None:
        if sociallogin.is_existing:
            return
        try:
            sociallogin.user = identities.link(request, sociallogin.account, sociallogin.claims)
        except Refusal as refusal:
            told = f"No user here is linked to your identity at {settings.OIDC_NAME}. Ask your administrator."
            raise ImmediateHttpResponse(_turn_away(request, refusal.detail, told)) from None

    def on_authentication_error(self, request: HttpRequest, provider: Any, **details: Any) -> NoReturn:
        raise ImmediateHttpResponse(_failed(request, details["exception"] or details["error"]))


def _protocol(request: HttpRequest) -> Protocol:
    if not settings.OIDC_ISSUER:
        raise Http404
    return Protocol(request, PROVIDER)


@login_not_required
@require_GET
def begin(request: HttpRequest) -> HttpResponse:
    """Of the query it takes only `next`; the library's view would let a link choose the scope and the process."""
    provider = _protocol(request).get_provider()
    try:
        return provider.redirect(request, process="login", next_url=get_next_redirect_url(request))
    except ImmediateHttpResponse as answer:
        return answer.response
    except FAULTS as error:
        return _failed(request, error)


@login_not_required
@require_GET
def finish(request: HttpRequest) -> HttpResponse:
    try:
        return OAuth2CallbackView.adapter_view(_protocol(request))(request)
    except FAULTS as error:
        return _failed(request, error)
