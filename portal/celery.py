"""The Celery application. It carries only wake-up calls: the work itself is in PostgreSQL."""

import logging
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from celery import Celery, signals
from django.core.cache import cache
from django.db import close_old_connections
from redis import RedisError

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")

WORKER_ALIVE, BEAT_ALIVE = "worker-alive", "beat-alive"

app = Celery("settledesk", include=["portal.tasks", "reporting.tasks", "desk.alerts.tasks", "operations.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")


@signals.heartbeat_sent.connect
@signals.worker_ready.connect
def note_that_a_worker_is_alive(**_: Any) -> None:
    """Runs in the worker's main process, so it goes on while every child is busy."""
    _show_life(WORKER_ALIVE)


@signals.beat_init.connect
def have_beat_show_life(**_: Any) -> None:
    signals.after_task_publish.connect(lambda **_: _show_life(BEAT_ALIVE), weak=False)


def _show_life(key: str) -> None:
    """In Redis for the alarms, and in a file for a container's health check."""
    with suppress(RedisError, OSError):
        cache.set(key, True, timeout=15)
        if pulse := os.environ.get("SETTLEDESK_PULSE_FILE"):
            Path(pulse).touch()


@signals.task_prerun.connect
def replace_a_lost_connection(**_: Any) -> None:
    """Celery keeps a connection for many tasks, and would go on using one that PostgreSQL has dropped."""
    close_old_connections()


@signals.celeryd_init.connect  # a worker may warn before it sets up logging
@signals.setup_logging.connect
def leave_logging_to_django(**_: Any) -> None:
    """Celery sets up none of its own if anything listens to `setup_logging`."""
    logging.captureWarnings(True)
