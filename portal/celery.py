"""The Celery application. It carries only wake-up calls: the work itself is in PostgreSQL."""

import os
from contextlib import suppress
from typing import Any

from celery import Celery, signals
from django.core.cache import cache
from redis import RedisError

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")

WORKER_ALIVE = "worker-alive"

app = Celery("settledesk", include=["portal.tasks", "reporting.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")


@signals.heartbeat_sent.connect
@signals.worker_ready.connect
def note_that_a_worker_is_alive(**_: Any) -> None:
    """Runs in the worker's main process, so it goes on while every child is busy."""
    with suppress(RedisError):
        cache.set(WORKER_ALIVE, True, timeout=15)
