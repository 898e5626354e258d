"""Changing penalties. Whatever the cause, the earlier version is kept and both parties are told."""

import json
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from formats.figures import money
from portal import tables
from portal.actors import Actor
from portal.clock import Clock
from portal.services import journal
from settlement.penalties.models import Batch, Ground, Penalty, Version
from settlement.penalties.rules.sums import EURO, Amendment, Line, Reference
from settlement.penalties.services import events

ACTIVE, REMOVED = Penalty.Status.ACTIVE.value, Penalty.Status.REMOVED.value
AS_JSON = ("lines", "amendment")


class State(NamedTuple):
    """All of a penalty that can change."""

    amount: Decimal
    missing: str
    status: str
    ground: str
    lines: list[Line]
    amendment: dict[str, Any]

    @classmethod
    def of(cls, penalty: Penalty) -> "State":
        return cls._make(getattr(penalty, name) for name in cls._fields)

    def shown(self) -> dict[str, str]:
        return {"Status": self.status.capitalize(), "Amount": money(self.amount, EURO)}

    def encoded(self) -> dict[str, Any]:
        return {name: json.dumps(value) if name in AS_JSON else value for name, value in self._asdict().items()}


def removed(penalty: Penalty, ground: str) -> State:
    return State.of(penalty)._replace(status=REMOVED, ground=ground)


def recalculated(penalty: Penalty, data: Reference, amendment: Amendment | None = None) -> State:
    """From today's reference data, with any amendment laid over those made before."""
    values = {**penalty.amendment, **(amendment.stored() if amendment else {})}
    if amendment and amendment.stored() and amendment.amount is None:
        values.pop("amount", None)  # an amount fixed earlier would hide the new terms
    amount, lines, missing = data.calculate(penalty, Amendment.of(values))
    return State(amount, missing, ACTIVE, "", lines, values) if lines else removed(penalty, Ground.SCOPE)


def _kind(old: State, new: State) -> str:
    if (old.status, old.ground) != (new.status, new.ground):
        return "penalty.removed" if new.status == REMOVED else "penalty.reincluded"
    return "penalty.recalculated" if old.amendment == new.amendment else "penalty.amended"


def save(changes: Sequence[tuple[Penalty, State]], *, actor: Actor, clock: Clock, reason: str = "") -> int:
    """The caller holds the penalties' lock. Returns how many differed from what was stored."""
    versions, updates, entries = [], [], []
    for penalty, new in changes:
        if (old := State.of(penalty)) == new:
            continue
        versions.append((penalty.pk, penalty.version, clock.now, *old.encoded().values()))
        penalty.version += 1
        vars(penalty).update(new._asdict())
        updates.append(Penalty(id=penalty.pk, version=penalty.version, **new.encoded()))
        told = {
            "earlier_amount": f"{old.amount:.2f}" if old.amount != new.amount else "",
            "ground": Ground(new.ground).label.lower() if new.ground else "",
        }
        hidden = {"_version": penalty.version, "_status": new.status, "_ground": new.ground}
        entries.append(events.about_penalty(_kind(old, new), penalty, **told, **hidden))
    if updates:
        tables.copy_rows(Version, ["penalty", "version", "replaced_at", *State._fields], versions)
        tables.update_records(updates, ["version", *State._fields])
        journal.record(entries, actor=actor, clock=clock, reason=reason)
        changed = {update.pk for update in updates}
        days = {penalty.business_date for penalty, _ in changes if penalty.pk in changed}
        Batch.objects.filter(business_date__in=days).update(tally_stale=True)
    return len(updates)
