"""Reads of a month's penalties and net amounts."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from django.db.models import Count, QuerySet, Sum

from formats.figures import ZERO
from portal.actors import Actor
from settlement.penalties.models import BilateralNet, Net, Penalty
from settlement.penalties.queries.penalties import ACTIVE
from settlement.penalties.rules.deadlines import last_day


def of_month(first_day: date) -> QuerySet[Penalty]:
    return Penalty.objects.filter(business_date__range=(first_day, last_day(first_day)))


def bilateral_amounts(rows: QuerySet[Penalty]) -> dict[tuple[int, int], tuple[Decimal, int]]:
    """By (account, counterparty): the net of the active penalties, negative to pay, and their number."""
    nets: dict[tuple[int, int], tuple[Decimal, int]] = defaultdict(lambda: (ZERO, 0))
    sums = rows.filter(ACTIVE).order_by().values_list("payer", "payee").annotate(Sum("amount"), Count("pk"))
    for payer, payee, amount, count in sums:
        for pair, signed in (((payer, payee), -amount), ((payee, payer), amount)):
            nets[pair] = nets[pair][0] + signed, nets[pair][1] + count
    return nets


def nets(actor: Actor) -> QuerySet[Net]:
    rows = Net.objects.select_related("month", "account__organisation", "instruction__transaction")
    return actor.scope(rows, "account__organisation_id")


def bilateral_nets(actor: Actor) -> QuerySet[BilateralNet]:
    rows = BilateralNet.objects.select_related("month", "account", "counterparty")
    return actor.scope(rows, "account__organisation_id")
