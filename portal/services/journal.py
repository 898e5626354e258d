"""Writing the journal."""

import json
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from formats.figures import plain
from portal import tables
from portal.actors import Actor
from portal.clock import Clock
from portal.models import Event

FIELDS = (
    *("at", "business_date", "actor", "approver", "channel", "reason"),
    *("kind", "subject_type", "subject_id", "subject_label", "organisation", "counterparty", "data"),
)


class Entry(NamedTuple):
    kind: str
    subject_type: str
    subject_id: int
    subject_label: str
    organisation_id: int | None
    counterparty_id: int | None = None
    data: Mapping[str, Any] | None = None
    """The figures that a reader needs. `changes` is shown as {field: [before, after]}."""


def as_text(value: object) -> str:
    return plain(value) if isinstance(value, Decimal) else str(value)


def _stamp(actor: Actor, clock: Clock, reason: str) -> tuple[str, ...]:
    when = (clock.now.isoformat(), clock.business_date.isoformat())
    return (*when, actor.name, actor.approved_by, str(actor.channel), reason)


def record(entries: Iterable[Entry], *, actor: Actor, clock: Clock, reason: str = "") -> None:
    """The entries are read while they are written, so they must not query the database."""
    encode = json.JSONEncoder(default=as_text, separators=(",", ":")).encode
    stamp = _stamp(actor, clock, reason)
    tables.copy_rows(Event, FIELDS, ((*stamp, *entry[:-1], encode(entry.data or {})) for entry in entries))


def record_selected(query: str, parameters: Sequence[Any], *, actor: Actor, clock: Clock, reason: str = "") -> None:
    """For entries that are in the database already. The query selects the fields of `Entry`."""
    stamped = f"SELECT %s::timestamptz, %s::date, %s, %s, %s, %s, entry.* FROM ({query}) AS entry"
    tables.insert_selected(Event, FIELDS, stamped, [*_stamp(actor, clock, reason), *parameters])
