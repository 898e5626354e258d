"""Settings for signing in and for what a browser may load. `portal.settings` takes all of them."""

import re

import environ
from django.core.exceptions import ImproperlyConfigured

_env = environ.Env()

AUTHENTICATION_BACKENDS = ["signin.backends.Backend"]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
SESSION_COOKIE_AGE = 12 * 3600
IDLE_MINUTES = int(_env.str("SETTLEDESK_IDLE_MINUTES", "") or 30)
if IDLE_MINUTES < 2:
    raise ImproperlyConfigured("SETTLEDESK_IDLE_MINUTES must be 2 or more.")
REQUESTS_A_MINUTE = int(_env.str("SETTLEDESK_REQUESTS_A_MINUTE", "") or 1200)

ACCOUNT_ADAPTER = "signin.adapters.AccountAdapter"
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_FORMS = {"login": "signin.forms.SignIn", "reauthenticate": "signin.forms.ConfirmPassword"}
ACCOUNT_LOGIN_TIMEOUT = ACCOUNT_REAUTHENTICATION_TIMEOUT = 300
ACCOUNT_SESSION_REMEMBER = False
# allauth counts in Redis, which may be down or have forgotten. signin.services.lockout counts in PostgreSQL.
ACCOUNT_RATE_LIMITS = MFA_RATE_LIMITS = False

MFA_ADAPTER = "signin.adapters.FactorAdapter"
MFA_FORMS = {
    "activate_totp": "signin.forms.AddApp",
    "add_webauthn": "signin.forms.AddPasskey",
    "authenticate": "signin.forms.Code",
    "authenticate_webauthn": "signin.forms.CountedPasskey",
    "login_webauthn": "signin.forms.PasskeyAlone",
    "reauthenticate": "signin.forms.ConfirmCode",
    "reauthenticate_webauthn": "signin.forms.ConfirmPasskey",
}
MFA_PASSKEY_LOGIN_ENABLED = True
MFA_RECOVERY_CODES_SHOW_ONCE = True
MFA_SUPPORTED_TYPES = ["totp", "webauthn", "recovery_codes"]
MFA_TOTP_ISSUER = "Settledesk"
MFA_TOTP_TOLERANCE = 1

OIDC_ISSUER = _env.str("SETTLEDESK_OIDC_ISSUER", "")
OIDC_NAME = _env.str("SETTLEDESK_OIDC_NAME", "") or "single sign-on"
OIDC_CLIENT_ID = _env.str("SETTLEDESK_OIDC_CLIENT_ID", "")
OIDC_CLIENT_SECRET = _env.str("SETTLEDESK_OIDC_CLIENT_SECRET", "")
if OIDC_ISSUER and not (OIDC_CLIENT_ID and OIDC_CLIENT_SECRET):
    raise ImproperlyConfigured("SETTLEDESK_OIDC_ISSUER needs SETTLEDESK_OIDC_CLIENT_ID and _CLIENT_SECRET.")
if OIDC_ISSUER and not re.match(r"https://|http://(127\.0\.0\.1|localhost)(:\d+)?(/|$)", OIDC_ISSUER):
    raise ImproperlyConfigured("SETTLEDESK_OIDC_ISSUER must be an https address.")
SOCIALACCOUNT_ADAPTER = "signin.provider.ProviderAdapter"

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        **dict.fromkeys(["default-src", "base-uri", "frame-ancestors"], ("'none'",)),
        **dict.fromkeys(["script-src", "style-src", "connect-src", "form-action"], ("'self'",)),
        "img-src": ("'self'", "data:"),  # the QR code, and the REST reference's icons
    }
}
