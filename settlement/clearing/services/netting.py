"""Netting trades into positions, and positions into the deliveries that are instructed."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from portal import tables
from portal.actors import Actor, Permission
from portal.clock import Clock
from portal.models import Job
from portal.services import jobs, journal, set_aside
from settlement.clearing.models import ClearedTrade, Delivery, NetPosition, SettlementAccount
from settlement.clearing.rules import netting
from settlement.clearing.services import capture, instructing
from settlement.instructions.models import Direction

Key = tuple[Any, ...]


def start(*, actor: Actor) -> Job:
    """Nets now what the evening would. Trades that come later make positions of their own."""
    actor.require(Permission.OPERATE)
    return jobs.start(kind="net_trades", title="Net the cleared trades", actor=actor, payload={})


@transaction.atomic
def run_job(job: Job) -> dict[str, int]:
    return net_and_instruct(actor=job.actor, clock=capture.lock_clearing())


def net_and_instruct(*, actor: Actor, clock: Clock) -> dict[str, int]:
    """The caller has locked with `lock_clearing`."""
    unnetted = ClearedTrade.objects.filter(position=None).exclude(pk__in=set_aside.waiting("netting")).order_by("id")

    def net(rows: QuerySet[ClearedTrade]) -> tuple[list[int], list[NetPosition]]:
        trades = list(rows)
        return [trade.pk for trade in trades], _net(trades, actor, clock) if trades else []

    trades, positions = set_aside.together(
        "netting",
        lambda: net(unnetted.all()),
        lambda: list(unnetted.values_list("id", flat=True)),
        lambda ids: net(unnetted.filter(pk__any=ids))[0],
    )
    return {"trades": len(trades), "positions": len(positions), **instructing.instruct_waiting(actor, clock)}


def _net(trades: Sequence[ClearedTrade], actor: Actor, clock: Clock) -> list[NetPosition]:
    accounts = SettlementAccount.objects.select_related("member__account")
    tables.attach(trades, accounts, "settlement_account")
    groups: dict[Key, list[ClearedTrade]] = defaultdict(list)
    for trade in trades:
        alone = None if trade.settlement_account.netting else trade.pk
        groups[alone, *(getattr(trade, name) for name in ClearedTrade.NETTED_BY)].append(trade)
    flows = netting.net(
        (key, netting.Flow.of_trade(buys=trade.side == trade.Side.BUY, quantity=trade.quantity, amount=trade.amount))
        for key, group in groups.items()
        for trade in group
    )

    positions, deliveries, entries = [], [], []
    for (key, group), pk in zip(groups.items(), tables.reserve_ids(NetPosition, len(groups)), strict=True):
        shared = dict(zip(ClearedTrade.NETTED_BY, key[1:], strict=True))
        position = NetPosition(id=pk, **shared, **flows[key]._asdict(), trade_count=len(group), netted_at=clock.now)
        positions.append(position)
        deliveries += [_delivery(position, flow) for flow in netting.deliveries(flows[key])]
        owner = group[0].settlement_account.member.owner_id
        entries.append(
            journal.Entry("net_position.netted", "net_position", pk, str(position), owner, data={"trades": len(group)})
        )
        for trade in group:
            trade.position = position
    for delivery, pk in zip(deliveries, tables.reserve_ids(Delivery, len(deliveries)), strict=True):
        delivery.pk = pk
    tables.copy_records(positions)
    tables.copy_records(deliveries)
    tables.update_records(trades, ["position"])
    journal.record(entries, actor=actor, clock=clock)
    return positions


def _delivery(position: NetPosition, flow: netting.Flow) -> Delivery:
    return Delivery(
        position=position,
        direction=Direction.DELIVER if netting.member_delivers(flow) else Direction.RECEIVE,
        quantity=abs(flow.quantity),
        amount=abs(flow.cash),
        currency=position.currency if flow.cash else "",
    )
