"""Reads of cash instructions, scoped to the actor."""

from collections.abc import Collection

from django.db.models import Q, QuerySet

from portal.actors import Actor
from settlement.cash.models import CashInstruction, CashOption, Kind, Status


def cash_instructions(actor: Actor) -> QuerySet[CashInstruction]:
    """Its beneficiary sees a book transfer only once it has been booked."""
    rows = CashInstruction.objects.select_related("organisation", "account", "to_account")
    if actor.is_operator:
        return rows
    credited = actor.own(CashInstruction, "to_account__organisation") & Q(status=Status.SETTLED)
    return rows.filter(actor.own(CashInstruction) | credited)


def options(actor: Actor) -> QuerySet[CashOption]:
    return actor.scope(CashOption.objects.select_related("account"), "account__organisation_id")


def references(actor: Actor, ids: Collection[int]) -> dict[int, str]:
    return dict(cash_instructions(actor).filter(pk__any=ids).values_list("id", "reference"))


def uncovered() -> Q:
    return Q(kind=Kind.PRE_ADVICE, status=Status.PENDING, received_on=None)
