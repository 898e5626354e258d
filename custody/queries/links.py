"""Compensations with the instructions on both sides of them: the underlying trade's, and those that they made."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from custody.models import Part
from custody.queries import records
from portal.actors import Actor
from settlement.instructions.models import Instruction


def attach_instructions(actor: Actor, compensations: Sequence[Any]) -> None:
    """Sets `underlying` and `made` to the legs that the actor may see. Each of `made` has its `part`."""
    parts = list(Part.objects.filter(compensation__any=[row.pk for row in compensations]).order_by("id"))
    legs = records.own_legs(actor, [row.transaction_id for row in (*compensations, *parts)])
    made: dict[int, list[Instruction]] = {}
    for part in parts:
        for leg in legs.get(part.transaction_id, ()):
            leg.part = part  # type: ignore[attr-defined]
            made.setdefault(part.compensation_id, []).append(leg)
    for row in compensations:
        row.underlying, row.made = legs.get(row.transaction_id, []), made.get(row.pk, [])


def attach_underlying(instructions: Sequence[Any]) -> None:
    """Sets each compensating instruction's `compensation`, and its `underlying` leg on the same account."""
    for row in instructions:
        row.compensation = row.transaction.part.compensation
    legs = Instruction.objects.filter(transaction__any=[row.compensation.transaction_id for row in instructions])
    own = {(leg.transaction_id, leg.account_id): leg for leg in legs}
    for row in instructions:
        row.underlying = own[row.compensation.transaction_id, row.account_id]


def signed_amount(leg: Instruction) -> Decimal:
    """Negative for what its account pays."""
    return leg.amount if leg.delivers else -leg.amount
