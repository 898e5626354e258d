"""Bringing many records into the static data, each standing alone, through the static data service."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from django.db import models, transaction

from portal.actors import Actor
from portal.models.fields import IDENTIFIERS, IdentifierField, StaticData
from portal.refusals import Problem, Refusal
from portal.services import static_data

CREATED, CHANGED, UNCHANGED, PASSED_OVER = "created", "changed", "unchanged", "passed over"


@dataclass
class Draft:
    values: Mapping[str, Any]
    """With its key. What is left out keeps its stored value."""
    if_new: Mapping[str, Any] | None = field(default_factory=dict)
    """What only a new record takes. With None, an unknown record is passed over."""


@dataclass
class Merged:
    verb: str
    record: StaticData
    changes: dict[str, tuple[Any, Any]]


def _normal(model: type[StaticData], values: Mapping[str, Any]) -> dict[str, Any]:
    """Identifiers in the form in which they are stored. One that has none is left for the service to refuse."""
    normal = dict(values)
    for name, value in values.items():
        if value and isinstance(column := model._meta.get_field(name), IdentifierField):
            with suppress(ValueError):
                normal[name] = IDENTIFIERS[column.kind](value)
    return normal


@transaction.atomic
def merge(
    *, actor: Actor, model: type[StaticData], drafts: Sequence[Draft], needed: Collection[str] = ()
) -> list[Merged | list[Problem]]:
    """`needed` names what a new record must be given."""
    given = [_normal(model, draft.values) for draft in drafts]
    records = [
        model(**_normal(model, draft.if_new or {}) | values) for draft, values in zip(drafts, given, strict=True)
    ]
    columns = model._meta.concrete_fields
    key = [column.attname for column in columns if column.name in model.KEY]
    rows = model._default_manager.select_related(*(c.name for c in columns if isinstance(c, models.ForeignKey)))
    rows = rows.filter(**{f"{name}__any": {getattr(record, name) for record in records} for name in key})
    stored = {_key(row, key): row for row in rows.select_for_update(of=["self"], no_key=True)}

    results: list[Merged | list[Problem]] = []
    for draft, values, record in zip(drafts, given, records, strict=True):
        if old := stored.get(_key(record, key)):
            changes = {name: (getattr(old, name), new) for name, new in values.items() if getattr(old, name) != new}
            results.append(Merged(CHANGED if changes else UNCHANGED, changed := copy(old), changes))
            for name, (_, new) in changes.items():
                setattr(changed, name, new)
        elif draft.if_new is None:
            results.append(Merged(PASSED_OVER, record, {}))
        else:
            missing = [name for name in needed if name not in values]
            problems = [Problem(name, f"A new record needs its {name}.", code="missing") for name in missing]
            results.append(problems or Merged(CREATED, record, {name: (None, new) for name, new in values.items()}))
    _save(actor, results)
    return results


def _key(record: StaticData, names: Sequence[str]) -> tuple[Any, ...]:
    return tuple(getattr(record, name) for name in names)


def _save(actor: Actor, results: list[Merged | list[Problem]]) -> None:
    """The service takes all or none, so those that it refuses are set aside and the rest are offered again."""
    while due := {at: r.record for at, r in enumerate(results) if isinstance(r, Merged) and r.changes}:
        try:
            static_data.create(actor=actor, records=list(due.values()), correct=True)
            return
        except Refusal as refusal:
            places, refused = list(due), defaultdict(list)
            for problem in refusal.problems:
                if problem.index is not None:
                    refused[places[problem.index]].append(problem)
            if not refused:
                raise
            for at, problems in refused.items():
                results[at] = problems
