"""Looking at a saved view as its screen would, within a limit of rows and of time."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

from django.conf import settings
from django.db import OperationalError, connection, transaction
from django.http import QueryDict
from django.urls import URLResolver, get_resolver, reverse
from psycopg.errors import QueryCanceled

from portal.actors import Actor
from portal.lists import cells
from portal.lists.listing import Listing
from portal.lists.state import ListState
from portal.models import SavedView
from portal.refusals import Refusal

SECONDS_ALLOWED, COLUMNS_NAMED = 5, 3
# An alert on its own notifications would feed itself.
NOT_WATCHED = ("alerts", "notifications")


def _routes(patterns: Sequence[Any]) -> Iterator[Any]:
    for pattern in patterns:
        yield from _routes(pattern.url_patterns) if isinstance(pattern, URLResolver) else [pattern]


@cache
def lists() -> dict[str, tuple[type[Listing], str]]:
    """Each list with its address, by name. One that belongs to a single record has no address of its own."""
    return {
        listing.name: (listing, reverse(route.name))
        for route in _routes(get_resolver().url_patterns)
        if (listing := getattr(route.callback, "listing_class", None))
        and not route.pattern.converters
        and listing.name not in NOT_WATCHED
    }


def address_of(view: SavedView) -> str:
    return f"{lists()[view.listing][1]}?{view.query}" if view.listing in lists() else ""


@contextmanager
def briefly() -> Iterator[None]:
    """For reads. Rolling back takes the limit off again, also inside a longer transaction."""
    try:
        with transaction.atomic():
            with connection.cursor() as cursor:
                cursor.execute("SELECT set_config('statement_timeout', %s, true)", [f"{SECONDS_ALLOWED}s"])
            yield
            transaction.set_rollback(True)
    except OperationalError as error:
        if not isinstance(error.__cause__, QueryCanceled):
            raise
        raise Refusal("too_slow", f"It takes over {SECONDS_ALLOWED} seconds to read. Narrow its filters.") from None


class Watch:
    def __init__(self, actor: Actor, view: SavedView) -> None:
        listing, path = lists()[view.listing]
        self.listing = listing(actor, QueryDict(view.query))
        self.state = ListState(self.listing, path)

    def ids(self) -> list[int]:
        """From the newest down. One more than the limit means that there are more."""
        if not self.state.filters.is_valid():
            raise Refusal("bad_view", "A filter of the view cannot be read. Open it, correct it and save it again.")
        return list(self.state.matching.order_by("-pk").values_list("pk", flat=True)[: settings.LARGEST_LIST + 1])

    def count(self, figure: int) -> str:
        return f"{figure:,} {self.listing.noun if figure == 1 else self.listing.plural}"

    def name(self, ids: Sequence[int]) -> list[tuple[str, str]]:
        """Each row in words, with its page. The words are the list's own, which show only what the actor may see."""
        rows, columns = list(self.state.matching.filter(pk__in=ids).order_by("-pk")), self.state.columns[:COLUMNS_NAMED]
        self.state.prepare(rows, columns)
        return [(" ".join(cells.shown(column.read(row)) for column in columns), self.listing.url(row)) for row in rows]
