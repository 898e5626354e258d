"""Only those of allauth's pages that the portal uses, under the names that allauth looks for. None registers a user."""

from allauth.account import views as account
from allauth.mfa.base import views as factors
from allauth.mfa.recovery_codes import views as codes
from allauth.mfa.totp import views as apps
from allauth.mfa.webauthn import views as passkeys
from django.urls import include, path

from portal.lists.views import list_view
from signin import provider
from signin.views import credentials, own

accounts = [
    path("login/", own.SignIn.as_view(), name="account_login"),
    path("login/second-factor/", factors.authenticate, name="mfa_authenticate"),
    path("login/passkey/", own.SignInWithPasskey.as_view(), name="mfa_login_webauthn"),
    path("login/sso/", provider.begin, name="openid_connect_login"),
    path("login/sso/callback/", provider.finish, name="openid_connect_callback"),
    path("logout/", own.sign_out, name="logout"),
    path("password/", own.ChangePassword.as_view(), name="password"),
    path("confirm/", account.reauthenticate, name="account_reauthenticate"),
    path("confirm/code/", factors.reauthenticate, name="mfa_reauthenticate"),
    path("confirm/passkey/", passkeys.reauthenticate_webauthn, name="mfa_reauthenticate_webauthn"),
    path("factors/", factors.index, name="mfa_index"),
    path("factors/app/", apps.activate_totp, name="mfa_activate_totp"),
    path("factors/app/remove/", apps.deactivate_totp, name="mfa_deactivate_totp"),
    path("factors/passkeys/new/", passkeys.add_webauthn, name="mfa_add_webauthn"),
    path("factors/passkeys/<int:pk>/remove/", own.RemovePasskey.as_view(), name="mfa_remove_webauthn"),
    path("factors/recovery-codes/", codes.view_recovery_codes, name="mfa_view_recovery_codes"),
    path("factors/recovery-codes/new/", codes.generate_recovery_codes, name="mfa_generate_recovery_codes"),
]
urlpatterns = [
    path("accounts/", include(accounts)),
    path("credentials/", list_view(credentials.CredentialListing), name="credentials"),
    path("credentials/require-second-factor/", credentials.require_second_factor, name="require-second-factor"),
]
