"""Reads of penalties, appeals and buy-ins. Those that take an actor are scoped to it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from django.db.models import Count, Q, QuerySet, Sum

from formats.figures import ZERO
from portal import tables
from portal.actors import Actor
from portal.clock import read_clock
from portal.refusals import Refusal
from settlement.accounts.models import Account
from settlement.instructions.models import Instruction
from settlement.penalties.models import Appeal, BuyIn, Penalty, Version
from settlement.penalties.rules.deadlines import deadlines, month_of, oldest_open_month

ACTIVE = Q(status=Penalty.Status.ACTIVE)
SIDES = ("payer", "payee")
# What a total can be by, and the field behind it. For the counterparty that depends on the side.
GROUPINGS = {"counterparty": "", "security": "isin", "reason": "reason", "day": "business_date"}


def penalties(actor: Actor) -> QuerySet[Penalty]:
    return actor.scope(Penalty.objects.all(), "payer_organisation_id", "payee_organisation_id")


def versions(actor: Actor) -> QuerySet[Version]:
    return actor.scope(Version.objects.all(), "penalty__payer_organisation_id", "penalty__payee_organisation_id")


def appeals(actor: Actor) -> QuerySet[Appeal]:
    concerned = actor.on_accounts("penalty__payer__number", "penalty__payee__number")
    return actor.scope(Appeal.objects.select_related("penalty", "organisation"), limited=concerned)


def buy_ins(actor: Actor) -> QuerySet[BuyIn]:
    return actor.scope(BuyIn.objects.select_related("instruction__account"), "instruction__organisation_id")


def of_trade(instruction: Instruction) -> QuerySet[Penalty]:
    """Those that this instruction pays, and those that it is paid."""
    legs = Instruction.objects.filter(transaction=instruction.transaction_id).values("pk")
    return Penalty.objects.filter(payer_instruction__in=legs)


def open_to(deadline: str) -> Q:
    """Penalties whose month has not passed that deadline."""
    clock = read_clock()
    return Q(business_date__gte=oldest_open_month(clock.today, clock.calendar, deadline))


def lacks_data() -> Q:
    return ACTIVE & ~Q(missing="") & open_to("corrections")


def count_lacking_data(actor: Actor) -> int:
    return penalties(actor).filter(lacks_data())[:1000].count()


def count_open_appeals(actor: Actor) -> int:
    return appeals(actor).filter(status=Appeal.Status.OPEN).count() if actor.is_operator else 0


def with_accounts(rows: Iterable[Penalty]) -> list[Penalty]:
    found = list(rows)
    tables.attach(found, Account.objects.select_related("organisation").order_by(), "payer", "payee")
    return found


def attach_deadlines(rows: Sequence[Any]) -> None:
    calendar = read_clock().calendar
    of_month = cache(lambda month: deadlines(month, calendar))
    for row in rows:
        found = of_month(month_of(row.business_date))
        row.appeal_deadline, row.correction_deadline, row.report_date = found.appeals, found.corrections, found.report


def attach_details(rows: Sequence[Any], actor: Actor) -> None:
    """Accounts, deadlines and the actor's own side. The other party's instruction is left empty.

    `own_leg` is the payer's for whoever sees both. `sign` is -1 to pay, 1 to receive, and 0 for those too.
    """
    attach_deadlines(with_accounts(rows))
    visible = actor.scope(Instruction.objects.only("reference", "origin", "settlement_date"))
    tables.attach(rows, visible, "payer_instruction", "payee_instruction")
    waiting = appeals(actor).filter(penalty__any=[row.pk for row in rows], status=Appeal.Status.OPEN)
    appealed = set(waiting.values_list("penalty", flat=True))
    for row in rows:
        paying, paid = (row._state.fields_cache[f"{side}_instruction"] for side in SIDES)
        row.own_leg, row.sign, row.appealed = paying or paid, bool(paid) - bool(paying), row.pk in appealed
        row.visible_legs = [leg for leg in (paying, paid) if leg]


@dataclass
class Total:
    key: Any = None
    count: int = 0
    to_pay: Decimal = ZERO
    to_receive: Decimal = ZERO

    @property
    def net(self) -> Decimal:
        return self.to_receive - self.to_pay


def totals(rows: QuerySet[Penalty], actor: Actor, by: str) -> list[Total]:
    """Of the active ones. The operator has no counterparty, so it gets each account's own sums instead."""
    if by not in GROUPINGS:
        raise Refusal.invalid("by", f"Total by one of {', '.join(GROUPINGS)}.")
    found: dict[Any, Total] = defaultdict(Total)
    for side, payer_or_payee, other in (("to_pay", "payer", "payee"), ("to_receive", "payee", "payer")):
        key = GROUPINGS[by] or f"{payer_or_payee if actor.is_operator else other}__number"
        own = actor.scope(rows.filter(ACTIVE), f"{payer_or_payee}_organisation_id").order_by()
        # A penalty that the actor sees from both sides under one key is still one penalty.
        seen = Q(pk__isnull=False) if actor.is_operator else actor.own(Penalty, "payer_organisation_id")
        counted = Count("pk", filter=~seen if side == "to_receive" and GROUPINGS[by] else None)
        for value, amount, count in own.values_list(key).annotate(Sum("amount"), count=counted):
            total = found[value]
            total.key, total.count = value, total.count + count
            setattr(total, side, amount)
    if by == "day":
        return sorted(found.values(), key=lambda total: total.key, reverse=True)
    return sorted(found.values(), key=lambda total: (-total.to_pay, -total.to_receive, total.key))
