"""Work that nobody asked for by name: what a credit, a match or an event leaves to be done."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

from django import db
from django.conf import settings
from django.core.cache import cache
from django.db import connection, transaction
from kombu.exceptions import OperationalError
from redis import RedisError

from portal import locks, stack, wiring
from portal.celery import app

logger = logging.getLogger(__name__)
Work = Callable[[], bool]
FAILING, FAILURE_REMEMBERED = "failing-background-work", 120
_waking: ContextVar[bool] = ContextVar("waking", default=True)


@contextmanager
def without_workers() -> Iterator[None]:
    """For a caller that does all the work itself, and would only fill the queue with idle messages."""
    outer = _waking.set(False)
    try:
        yield
    finally:
        _waking.reset(outer)


def send(task: str, *arguments: int) -> None:
    """Wakes a worker once the transaction has committed. If that fails, the next tick will."""

    def publish() -> None:
        try:
            app.send_task(f"portal.tasks.{task}", arguments)
        except OperationalError:
            logger.warning("The broker is away; %s waits for the next tick.", task)

    if settings.WAKE_WORKERS and _waking.get():
        transaction.on_commit(publish)


def nudge() -> None:
    send("catch_up")


def only_if(query: str) -> Callable[[Work], Work]:
    """Marks work that has nothing to do unless this cheap query finds a row. All such queries go as one."""

    def mark(work: Work) -> Work:
        work.only_if = query  # type: ignore[attr-defined]
        return work

    return mark


def _worth_a_turn() -> list[Work]:
    works = wiring.load_all("background")
    with connection.cursor() as cursor:
        cursor.execute("SELECT " + ", ".join(f"EXISTS ({getattr(work, 'only_if', 'SELECT')})" for work in works))
        return [work for work, found in zip(works, cursor.fetchone(), strict=True) if found]


def catch_up(*, wait: bool = True) -> bool:
    """Goes round every app's background work until none is left. Says whether there was any."""
    worked, failures = False, dict[str, Exception]()
    with locks.holding(locks.Lock.BACKGROUND, wait=wait) as got:
        while got and any([_turn(work, failures) for work in _worth_a_turn()]):  # noqa: C419 - each gets a turn
            worked = True
    for error in failures.values():
        raise error
    return worked


def _turn(work: Work, failures: dict[str, Exception]) -> bool:
    """Work that fails as a whole sits out the rest of this run, and so does not keep the others from theirs."""
    if (name := f"{work.__module__}.{work.__name__}") in failures:
        return False
    try:
        return stack.with_room(work)
    except (db.OperationalError, db.InterfaceError):
        raise
    except Exception as error:
        failures[name] = error
        with suppress(RedisError):
            cache.set(FAILING, sorted(failures), timeout=FAILURE_REMEMBERED)
        return False
