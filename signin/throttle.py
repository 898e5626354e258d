"""The rate limit of REST. It protects capacity and not money, so without Redis requests go uncounted."""

import logging
import time
from typing import Any

from django.conf import settings
from django.core.cache import cache
from redis import RedisError
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from portal.clock import read_clock

logger = logging.getLogger(__name__)
PAUSE_SECONDS = 10


class PerMinute(BaseThrottle):
    """A counter for each minute. DRF's own throttles rewrite a list of times, and lose count between processes."""

    resume_at = 0.0
    """Redis is left alone for a while after it has failed, so that not every request waits for its time-out."""

    def _count(self, key: str) -> int:
        if time.monotonic() < PerMinute.resume_at:
            return 0
        try:
            try:
                return cache.incr(key)
            except ValueError:  # the minute's first
                return 1 if cache.add(key, 1, timeout=120) else cache.get(key, 0) + 1
        except RedisError as error:
            logger.warning("REST requests are not being counted: %s", error)
            PerMinute.resume_at = time.monotonic() + PAUSE_SECONDS
            return 0

    def allow_request(self, request: Request, view: Any) -> bool:
        caller = request.user
        if not (settings.REQUESTS_A_MINUTE and caller.is_authenticated):
            return True
        count = self._count(f"requests:{type(caller).__name__}:{caller.pk}:{int(time.time() // 60)}")
        return count <= settings.REQUESTS_A_MINUTE or read_clock().simulated

    def wait(self) -> float:
        return 60 - time.time() % 60
