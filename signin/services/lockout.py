"""Limits on guessing: one for each user name, and one for each network address."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from portal.models import User
from signin.network import client_network
from signin.services import tallies, trail


class Limit(NamedTuple):
    prefix: str
    failures: int
    period: timedelta
    """That many failures within this period shut the door for as long again."""
    event: str
    message: str


BY_NAME = Limit(
    "user:",
    5,
    timedelta(minutes=15),
    "signin.locked",
    "Too many failed attempts. Wait 15 minutes, or ask your administrator to unlock you.",
)
BY_ADDRESS = Limit(
    "address:",
    50,
    timedelta(minutes=5),
    "signin.address_blocked",
    "Too many failed attempts from your network. Wait 5 minutes.",
)


def key_of(username: str) -> str:
    return BY_NAME.prefix + username


def _count(limits: dict[str, Limit]) -> dict[str, int]:
    counts: dict[str, int] = {}
    for key, limit in limits.items():
        counts[key] = tallies.add(key, limit.period)
        if counts[key] > limit.failures:
            tallies.take_back(*counts)
            raise ValidationError(limit.message, "locked")
    return counts


@contextmanager
def attempt(request: HttpRequest, username: str, method: str, **data: str) -> Iterator[None]:
    """Guards a check that raises ValidationError if it fails. The name is empty while nobody is named.

    The attempt is counted first and taken back if it succeeds, so that guesses sent together gain nothing.
    A name that is nobody's locks like any other, so that a lockout does not tell who exists.
    """
    limits = {BY_ADDRESS.prefix + client_network(request): BY_ADDRESS}
    user = User.objects.filter(username=username).first()
    if username:
        limits[key_of(username if user else salted_hmac("unknown name", username).hexdigest())] = BY_NAME
    counts = _count(limits)
    try:
        yield
    except ValidationError:
        with transaction.atomic():
            trail.note(request, "signin.failed", user, method=method, **data)
            for key, limit in limits.items():
                if counts[key] == limit.failures:
                    tallies.keep_for(key, limit.period)
                    trail.note(request, limit.event, user if limit is BY_NAME else None)
        raise
    tallies.take_back(*limits)
