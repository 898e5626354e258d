from datetime import timedelta
from typing import Any

from django.core.cache.backends.base import DEFAULT_TIMEOUT
from django.core.cache.backends.redis import RedisCache

from signin.services import tallies

# How allauth marks a one-time code or an identity token as used. It always asks the default cache.
USED_ONCE = ("allauth.mfa.totp.used", "jwt:")


class Cache(RedisCache):
    """Redis, except that PostgreSQL remembers what must not be used twice."""

    def add(self, key: Any, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None) -> bool:
        if key.startswith(USED_ONCE):
            return tallies.add(key, timedelta(seconds=timeout)) == 1
        return super().add(key, value, timeout, version)
