"""Putting messages in the outbox.

A writer holds one lock from taking its ids until it commits. So ids become visible in their order,
and whoever asks for what lies after the last id that they saw misses nothing.
"""

from collections.abc import Iterable
from typing import NamedTuple

from portal import tables
from portal.clock import Clock
from reporting.models import Outgoing


class Letter(NamedTuple):
    organisation: int
    account: int | None
    report: str
    type: str
    reference: str
    related_reference: str
    summary: str
    subject_type: str
    subject_id: int
    content: str


def post(letters: Iterable[Letter], clock: Clock, *, ids: Iterable[int]) -> None:
    """The caller took the ids under the outbox's lock. Reading the letters must not query the database."""
    stamp = (clock.now.isoformat(), clock.business_date.isoformat())
    rows = ((pk, *letter, *stamp) for pk, letter in zip(ids, letters, strict=True))
    tables.copy_rows(Outgoing, ("id", *Letter._fields, "created_at", "business_date"), rows)
