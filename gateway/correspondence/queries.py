"""Reads of threads, scoped to the actor."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Count, Exists, OuterRef, QuerySet

from gateway.correspondence.models import Bookmark, FreeMessage, Thread
from portal.actors import Actor

MOST_COUNTED = 1000


def threads(actor: Actor) -> QuerySet[Thread]:
    return actor.scope(Thread.objects.select_related("organisation"))


def messages(actor: Actor) -> QuerySet[FreeMessage]:
    return actor.scope(FreeMessage.objects.select_related("organisation"))


def bookmarks(actor: Actor) -> QuerySet[Bookmark]:
    return Bookmark.objects.filter(user=actor.user_id, token=actor.token_id)


def unread(actor: Actor) -> QuerySet[FreeMessage]:
    """What the other side has written, and this user or token has not opened."""
    read = bookmarks(actor).filter(thread=OuterRef("thread"), read_up_to__gte=OuterRef("pk"))
    return messages(actor).filter(~Exists(read), from_operator=not actor.is_operator)


def count_unread(actor: Actor) -> int:
    return unread(actor).values("pk")[:MOST_COUNTED].count()


def attach_counts(actor: Actor, rows: Sequence[Any]) -> None:
    """Sets each thread's `size` and `unread`."""
    sizes, news = (
        dict(found.filter(thread__any=[row.pk for row in rows]).values_list("thread").annotate(Count("pk")))
        for found in (messages(actor), unread(actor))
    )
    for row in rows:
        row.size, row.unread = sizes.get(row.pk, 0), news.get(row.pk, 0)
