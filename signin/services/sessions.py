"""What a session knows about its sign-in: when it was, when its user last stirred, and with which factors."""

import time
from collections.abc import Collection

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.http import HttpRequest
from django.utils import timezone

BEGAN, ACTIVE, PROVEN = "signed_in_at", "active_at", "second_factor_shown"
# Activity is noted no more often than this, so that most requests write nothing.
GRAIN_SECONDS = 60


def begin(request: HttpRequest) -> None:
    request.session[BEGAN] = request.session[ACTIVE] = time.time()


def age(request: HttpRequest) -> float:
    return time.time() - request.session.get(BEGAN, 0)


def has_run_out(request: HttpRequest) -> bool:
    idle = time.time() - request.session.get(ACTIVE, 0)
    return idle > settings.IDLE_MINUTES * 60 or age(request) > settings.SESSION_COOKIE_AGE


def note_activity(request: HttpRequest) -> None:
    """Pages refresh themselves, so a request by htmx counts only for the last key or click that it reports."""
    since = request.headers.get("X-Idle-Seconds", "") if "HX-Request" in request.headers else "0"
    if since.isascii() and since.isdigit() and len(since) < 9:
        active = time.time() - int(since)
        if active - request.session[ACTIVE] >= GRAIN_SECONDS:
            request.session[ACTIVE] = active


def end_all(user_ids: Collection[int]) -> None:
    wanted = set(map(str, user_ids))
    current = Session.objects.filter(expire_date__gt=timezone.now()).iterator()
    theirs = [session.pk for session in current if session.get_decoded().get(SESSION_KEY) in wanted]
    Session.objects.filter(pk__in=theirs).delete()


def clear_expired() -> None:
    Session.objects.filter(expire_date__lte=timezone.now()).delete()
