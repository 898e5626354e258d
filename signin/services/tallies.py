"""Counting within a period, exactly, however many processes count at once."""

from datetime import timedelta

from django.db import connection
from django.db.models import F
from django.utils import timezone

from signin.models import Tally

ADD = """
    INSERT INTO signin_tally AS old (key, count, expires_at) VALUES (%(key)s, 1, %(end)s)
    ON CONFLICT (key) DO UPDATE SET
        count = CASE WHEN old.expires_at > %(now)s THEN old.count + 1 ELSE 1 END,
        expires_at = CASE WHEN old.expires_at > %(now)s THEN old.expires_at ELSE %(end)s END
    RETURNING count
"""


def add(key: str, period: timedelta) -> int:
    """Returns the new count. The period begins with the first."""
    now = timezone.now()
    with connection.cursor() as cursor:
        cursor.execute(ADD, {"key": key, "now": now, "end": now + period})
        return cursor.fetchone()[0]


def take_back(*keys: str) -> None:
    Tally.objects.filter(key__in=keys, count__gt=0).update(count=F("count") - 1)


def keep_for(key: str, period: timedelta) -> None:
    Tally.objects.filter(key=key).update(expires_at=timezone.now() + period)


def clear(*keys: str) -> None:
    Tally.objects.filter(key__in=keys).delete()


def clear_expired() -> None:
    Tally.objects.filter(expires_at__lte=timezone.now()).delete()
