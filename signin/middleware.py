from collections.abc import Callable
from typing import Any

from django.contrib import auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import urlencode

from portal.api.problems import problem_response
from portal.models import User
from portal.refusals import Refusal
from signin.services import sessions, trail

OPEN_WHILE_ENROLLING = {
    *("mfa_index", "mfa_activate_totp", "mfa_add_webauthn"),
    *("account_reauthenticate", "openid_connect_login", "openid_connect_callback", "logout"),
}


class SessionGuard:
    """Stands before every door that takes a session: the screens, the admin site and REST."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_view(self, request: Any, view: Any, *arguments: Any) -> HttpResponse | None:
        user: Any = request.user
        if not isinstance(user, User):
            return None
        return self._end_if_due(request, view) or self._enrol_if_due(request)

    def _end_if_due(self, request: Any, view: Any) -> HttpResponse | None:
        if sessions.has_run_out(request):
            trail.note(request, "signin.timed_out", request.user)
        elif request.user.has_second_factor and not request.session.get(sessions.PROVEN):
            trail.note(request, "signin.ended", request.user, because="A second factor was set up elsewhere")
        else:
            sessions.note_activity(request)
            return None
        auth.logout(request)
        if not getattr(view, "login_required", True):  # REST answers 401 itself
            return None
        return redirect(f"{reverse('account_login')}?{urlencode({'next': request.get_full_path(), 'expired': '1'})}")

    def _enrol_if_due(self, request: Any) -> HttpResponse | None:
        user = request.user
        request.enrolling = user.is_authenticated and user.needs_second_factor and not user.has_second_factor
        if not request.enrolling or request.resolver_match.view_name in OPEN_WHILE_ENROLLING:
            return None
        if request.resolver_match.namespace == "api":
            return problem_response(Refusal("second_factor_required", "Set up a second factor first."), 403)
        return redirect("mfa_index")
