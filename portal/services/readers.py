"""Following the journal without missing or repeating an event."""

from collections.abc import Callable, Collection

from django.db import connection, transaction
from django.db.models import BooleanField, Q
from django.db.models.expressions import RawSQL

from portal.models import Event

# Every transaction below the horizon has ended, so no event can still appear among theirs. If the caller's
# own transaction is the oldest, what it has written so far can be read too.
NEWEST_UNREAD = """
    SELECT commit_id, id FROM (
        SELECT commit_id, id FROM portal_event
        WHERE commit_id < (
            SELECT horizon + (horizon IS NOT DISTINCT FROM pg_current_xact_id_if_assigned()::text::bigint)::int
            FROM (SELECT pg_snapshot_xmin(pg_current_snapshot())::text::bigint) AS snapshot (horizon))
        ORDER BY commit_id DESC, id DESC LIMIT 1
    ) AS newest
    WHERE (commit_id, id) > ALL (SELECT commit_id, event_id FROM portal_reader WHERE name = %s)
"""
LOCK_PLACE = """
    INSERT INTO portal_reader (name, commit_id, event_id) VALUES (%s, -(2 ^ 62)::bigint, 0)
    ON CONFLICT (name) DO UPDATE SET event_id = portal_reader.event_id RETURNING commit_id, event_id
"""
MOVE_PLACE = "UPDATE portal_reader SET commit_id = %s, event_id = %s WHERE name = %s"
# Compared as rows, so that the index finds the place even within one commit of a million events.
BETWEEN = "(commit_id, id) > (%s, %s) AND (commit_id, id) <= (%s, %s)"


def any_unread(name: str) -> str:
    """A query for `background.only_if`."""
    return NEWEST_UNREAD % f"'{name}'"


def take_unread(name: str, kinds: Collection[str] | Callable[[], Q], limit: int = 5000) -> list[Event]:
    """The reader's next events, which count as read if the caller's transaction commits.

    An event comes only once all transactions older than its own have ended, so a long one delays it.
    In place of kinds, a function may say which events are wanted. It is called only if there are new
    ones, and sees all that was committed before them.
    """
    assert connection.in_atomic_block
    with connection.cursor() as cursor:
        cursor.execute(NEWEST_UNREAD, [name])
        if (newest := cursor.fetchone()) is None:
            return []
        cursor.execute(LOCK_PLACE, [name])
        if (place := cursor.fetchone()) >= newest:
            return []
        unread = RawSQL(BETWEEN, [*place, *newest], BooleanField())
        wanted = kinds() if callable(kinds) else Q(kind__in=kinds)
        events = list(Event.objects.filter(unread, wanted).order_by("commit_id", "id")[:limit])
        last = (events[-1].commit_id, events[-1].pk) if len(events) == limit else newest
        cursor.execute(MOVE_PLACE, [*last, name])
    return events


@transaction.atomic
def rebase() -> None:
    """A database that was loaded into another server has that one's transaction ids, which may start lower.

    New events would then count as read. So those of the old server are moved below zero, in their order.
    """
    with connection.cursor() as cursor:
        cursor.execute("SELECT max(commit_id), pg_current_xact_id()::text::bigint FROM portal_event")
        newest, own = cursor.fetchone()
        if newest is None or newest <= own:
            return
        # This rewrites the table, and so passes the guard against updates without lifting it.
        cursor.execute(f"ALTER TABLE portal_event ALTER commit_id TYPE bigint USING commit_id - {newest + 1:d}")
        cursor.execute("UPDATE portal_reader SET commit_id = commit_id - %s", [newest + 1])
