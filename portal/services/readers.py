"""Following the journal without missing or repeating an event."""

from collections.abc import Collection

from django.db import connection
from django.db.models import Q

from portal.models import Event, Reader

# Every transaction below the first figure has ended, so no event can still appear among theirs.
HORIZON = """
    SELECT pg_snapshot_xmin(pg_current_snapshot())::text::bigint, pg_current_xact_id_if_assigned()::text::bigint
"""


def take_unread(name: str, kinds: Collection[str], limit: int = 5000) -> list[Event]:
    """The reader's next events, which count as read if the caller's transaction commits.

    An event comes only once all transactions older than its own have ended, so a long one delays it.
    """
    assert connection.in_atomic_block
    with connection.cursor() as cursor:
        cursor.execute(HORIZON)
        horizon, own = cursor.fetchone()
    # If the caller's own transaction is the oldest, what it has written so far can be read too.
    settled = Event.objects.filter(commit_id__lt=horizon + (own == horizon))

    def after(reader: Reader) -> Q:
        later = Q(commit_id__gt=reader.commit_id) | Q(pk__gt=reader.event_id)
        return later & Q(commit_id__gte=reader.commit_id)

    if not settled.filter(after(Reader.objects.filter(name=name).first() or Reader())).exists():
        return []
    reader, _ = Reader.objects.select_for_update().get_or_create(name=name)
    unread = settled.filter(after(reader)).order_by("commit_id", "id")
    newest = unread.last()
    if newest is None:
        return []
    up_to_newest = Q(commit_id__lt=newest.commit_id) | Q(pk__lte=newest.pk)
    events = list(unread.filter(up_to_newest, kind__in=kinds)[:limit])
    last = events[-1] if len(events) == limit else newest
    reader.commit_id, reader.event_id = last.commit_id, last.pk
    reader.save()
    return events
