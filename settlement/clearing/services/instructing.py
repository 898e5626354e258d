"""Instructing both legs of a delivery: the CCP's own, and the member's under its power of attorney."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction

from formats.figures import LARGEST
from portal import tables
from portal.actors import SYSTEM, Actor
from portal.clock import Clock
from portal.models import Job, SetAsideRecord
from portal.services import jobs, journal, set_aside
from settlement.accounts.models import Partial
from settlement.clearing.models import Delivery, PowerOfAttorney
from settlement.clearing.rules import references
from settlement.clearing.services import capture
from settlement.instructions.models import Direction, Instruction, Origin, Priority
from settlement.instructions.services import generated

PARTIES = ("position__settlement_account__account", "position__member__account", "position__member__ccp_account")


def _pair(delivery: Delivery) -> generated.Trade:
    position, delivers = delivery.position, delivery.direction == Direction.DELIVER
    settings, own_reference = position.settlement_account, _ccp_reference(delivery)
    both: dict[str, Any] = {"partial": Partial.PART, "priority": Priority.TOP}
    member = generated.Party(
        settings.account,
        str(delivery),
        hold=settings.hold_deliveries and delivers and bool(delivery.quantity),
        client=references.party_account(delivery.location, delivery.members),
        **both,
    )
    ccp = generated.Party(position.member.ccp_account, own_reference, **both)
    seller, buyer = (member, ccp) if delivers else (ccp, member)
    return generated.Trade(
        *(seller, buyer, position.isin, delivery.quantity, position.trade_date, position.settlement_date),
        amount=delivery.amount,
        currency=delivery.currency,
        common_reference=references.common_reference(position.trade_date, delivery.pk),
        place_of_trade=position.mic,
        narrative="" if delivery.quantity else f"Cash of net position {position}",
    )


def _ccp_reference(delivery: Delivery) -> str:
    return references.delivery_reference(references.CCP_LOCATION, delivery.position.trade_date, delivery.pk)


def _obstacle(delivery: Delivery, pair: generated.Trade, taken: set[tuple[int, str]]) -> str:
    """None of these may stop the timetable for everyone else."""
    if delivery.power is None:
        return f"No power of attorney is in force for {delivery.position.settlement_account}."
    if max(delivery.quantity, delivery.amount) >= LARGEST:
        return "It is too large for the books."
    if any((party.account.pk, party.reference) in taken for party in (pair.seller, pair.buyer)):
        return "Another instruction already has its reference."
    return ""


def _entry(delivery: Delivery) -> journal.Entry:
    kind = "delivery.waiting" if delivery.waits_for else "delivery.instructed"
    why = {"because": delivery.waits_for} if delivery.waits_for else {"under_power_of_attorney": str(delivery.power)}
    position = delivery.position
    member, holder = position.member.owner_id, position.settlement_account.owner_id
    data = {"delivery": str(delivery), **why}
    return journal.Entry(
        kind, "net_position", position.pk, str(position), member, None if holder == member else holder, data
    )


def instruct_waiting(actor: Actor, clock: Clock) -> dict[str, int]:
    """Every delivery that has no instructions yet. The caller has locked with `lock_clearing`."""
    ids = set_aside.ids_of(Delivery.objects.filter(transaction=None), "deliveries")
    instructed = sum(set_aside.each("deliveries", ids, lambda some: _instruct(some, actor, clock)))
    return {"instructed": instructed, "waiting": len(ids) - instructed}


def instruct_again(row: SetAsideRecord) -> None:
    instruct_waiting(SYSTEM, capture.lock_clearing())


def _instruct(ids: Sequence[int], actor: Actor, clock: Clock) -> int:
    waiting = list(Delivery.objects.filter(pk__any=ids).select_related(*PARTIES).order_by("id"))
    recorded = PowerOfAttorney.objects.filter(
        settlement_account__any={d.position.settlement_account_id for d in waiting}
    )
    powers = {power.settlement_account_id: power for power in recorded if power.covers(clock.booking_date)}
    pairs = {delivery.pk: _pair(delivery) for delivery in waiting}
    wanted = {party.reference for pair in pairs.values() for party in (pair.seller, pair.buyer)}
    taken = set(Instruction.objects.filter(reference__any=wanted).values_list("account", "reference"))

    changed = []
    for delivery in waiting:
        delivery.power = powers.get(delivery.position.settlement_account_id)
        obstacle = _obstacle(delivery, pairs[delivery.pk], taken)
        if not obstacle or obstacle != delivery.waits_for:
            delivery.waits_for = obstacle
            changed.append(delivery)
    ready = [delivery for delivery in changed if not delivery.waits_for]
    if ready:
        trades = [pairs[delivery.pk] for delivery in ready]
        legs = generated.create_matched(trades=trades, origin=Origin.CLEARING, clock=clock, actor=actor)
        for delivery, (leg, _) in zip(ready, legs, strict=True):
            delivery.transaction = leg.transaction
    tables.update_records(changed, ["waits_for", "power", "transaction"])
    journal.record([_entry(delivery) for delivery in changed], actor=actor, clock=clock)
    return len(ready)


def powers_changed(powers: Sequence[PowerOfAttorney]) -> None:
    if Delivery.objects.filter(transaction=None).exists():
        jobs.start(kind="instruct_deliveries", title="Instruct the waiting deliveries", actor=SYSTEM, payload={})


@transaction.atomic
def run_job(job: Job) -> dict[str, int]:
    return instruct_waiting(SYSTEM, capture.lock_clearing())
