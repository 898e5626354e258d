"""Reading movements from one side of them."""

from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import Any

from django.db.models import Q, QuerySet

from portal import queries as portal_queries
from portal import tables
from portal.actors import Actor
from settlement.accounts.models import Account, Movement


def touching(rows: QuerySet[Movement], accounts: Collection[int]) -> QuerySet[Movement]:
    # Ids rather than a join, so that the planner knows whether these accounts have few movements or most.
    return rows.filter(Q(debit_account__any=accounts) | Q(credit_account__any=accounts))


def movements(actor: Actor) -> QuerySet[Movement]:
    if actor.is_operator:
        return Movement.objects.all()
    return touching(Movement.objects.all(), list(actor.scope(Account.objects.order_by()).values_list("id", flat=True)))


def change(movement: Movement, viewed: Collection[int] | None) -> Decimal | None:
    """What it did to the viewed accounts' total: zero if it stayed among them."""
    if viewed is None:
        return None
    return movement.quantity * ((movement.credit_account_id in viewed) - (movement.debit_account_id in viewed))


def describe(actor: Actor, rows: Sequence[Any], viewed: Collection[int] | None) -> None:
    """Gives each its accounts, `change` and `cause`, and blanks what it says about another's balance."""
    tables.attach(rows, Account.objects.select_related("organisation").order_by(), "debit_account", "credit_account")
    causes = portal_queries.subject_names(actor, rows)
    for row in rows:
        row.change = change(row, viewed)
        plainly = f"{row.subject_type.rpartition('.')[2].replace('_', ' ').capitalize()} {row.subject_id}"
        row.cause = causes.get((row.subject_type, row.subject_id), plainly)
        if not actor.has_account(row.debit_account):
            row.debit_sub_balance, row.forced = "", False
        if not actor.has_account(row.credit_account):
            row.credit_sub_balance = ""
