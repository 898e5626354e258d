"""Reads of what goes on at other depositories. Those that take an actor are scoped to it."""

from django.db.models import QuerySet

from portal.actors import Actor, Permission
from portal.refusals import Problem, Refusal
from settlement.markets.models import Allegement, Break, Market, ReportedPenalty, Statement


def market_of(agent_account: str) -> Market:
    """The link that an agent's message is about."""
    if market := Market.objects.filter(agent_account=agent_account).first():
        return market
    raise Refusal.of([Problem("agent_account", f"No link has the account {agent_account[:35]} with its agent.")])


def allegements(actor: Actor) -> QuerySet[Allegement]:
    return actor.scope(Allegement.objects.select_related("market", "account", "nearest"), "account__organisation_id")


def penalties(actor: Actor) -> QuerySet[ReportedPenalty]:
    rows = ReportedPenalty.objects.select_related("market", "instruction__account", "payment__transaction")
    return actor.scope(rows, "instruction__organisation_id")


def statements(actor: Actor) -> QuerySet[Statement]:
    actor.require(Permission.OPERATE)
    return Statement.objects.select_related("market")


def breaks(actor: Actor) -> QuerySet[Break]:
    actor.require(Permission.OPERATE)
    return Break.objects.select_related("statement__market").defer("statement__pages")
