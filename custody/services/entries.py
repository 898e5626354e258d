"""Journal entries about events, holders, elections and compensations."""

from collections.abc import Iterable
from typing import Any

from custody.models import Compensation, CorporateAction, Election
from portal.actors import SYSTEM, Actor
from portal.clock import Clock
from portal.services import journal
from portal.services.journal import Entry
from settlement.instructions.services.events import about_transaction


def record_event(
    kind: str, event: CorporateAction, clock: Clock, *, actor: Actor = SYSTEM, reason: str = "", **data: Any
) -> None:
    journal.record([about_event(kind, event, **data)], actor=actor, clock=clock, reason=reason)


def about_event(kind: str, event: CorporateAction, **data: Any) -> Entry:
    """It belongs to no organisation. An event's page shows everyone what happened, but not who did it or why."""
    return Entry(kind, "event", event.pk, event.reference, None, None, data)


def about_holder(kind: str, event: CorporateAction, organisation: int | None, data: dict[str, Any]) -> Entry:
    """Kept apart from the event's own entries, among which a large event's holders would be a haystack."""
    return Entry(kind, "event_holder", event.pk, event.reference, organisation, None, data)


def record_elections(elections: Iterable[Election], clock: Clock, *, actor: Actor = SYSTEM, reason: str = "") -> None:
    """Each in the status that it has just reached."""
    entries = [about_election(f"election.{row.status}", row) for row in elections]
    if entries:
        journal.record(entries, actor=actor, clock=clock, reason=reason)


def about_election(kind: str, election: Election) -> Entry:
    data = {
        "event": election.event.reference,
        "account": election.account.number,
        "option": election.option,
        "quantity": election.quantity,
        "because": election.because,
        "_code": election.reason_code,
    }
    return Entry(kind, "election", election.pk, election.reference, election.account.organisation_id, None, data)


def about_compensation(kind: str, compensation: Compensation, **data: Any) -> Entry:
    """On the underlying trade's timeline, for both parties. It needs the compensation's accounts."""
    facts = {"event": compensation.event.reference, "quantity": compensation.quantity, **data}
    hidden = {"_compensation": compensation.pk, "_event": compensation.event_id, "_kind": compensation.kind}
    seller, buyer = compensation.seller.organisation_id, compensation.buyer.organisation_id
    return about_transaction(kind, compensation.transaction_id, seller, buyer, **facts, **hidden)
