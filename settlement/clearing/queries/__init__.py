"""Reads of clearing, scoped to the actor. A member and its CCP see the member's business."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

from django.db.models import QuerySet

from portal import tables
from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.refusals import Problem, Refusal
from settlement.accounts.models import Security
from settlement.clearing.models import (
    AccountRule,
    ClearedTrade,
    Delivery,
    EligibilityFile,
    Member,
    NetPosition,
    PowerOfAttorney,
    SettlementAccount,
    Share,
)
from settlement.clearing.queries import imbalances
from settlement.clearing.queries.router import Case, Router
from settlement.clearing.rules.routing import Route
from settlement.clearing.rules.trades import CASE_CLEANERS
from settlement.instructions.models import Instruction
from settlement.penalties.rules.deadlines import add_months, month_of
from settlement.penalties.services.months import first_open_day
from settlement.trades.rules.deals import clean_texts


def members(actor: Actor) -> QuerySet[Member]:
    rows = Member.objects.select_related("account__organisation", "ccp_account")
    return actor.scope(rows, "account__organisation_id", "ccp_account__organisation_id")


def settlement_accounts(actor: Actor) -> QuerySet[SettlementAccount]:
    """Another bank may settle for a member, and then sees what settles on its own account."""
    rows = SettlementAccount.objects.select_related("member", "account__organisation")
    owners = ("account", "member__account", "member__ccp_account")
    return actor.scope(rows, *(f"{owner}__organisation_id" for owner in owners))


def _within(actor: Actor, rows: QuerySet[Any], path: str, visible: QuerySet[Any]) -> QuerySet[Any]:
    return rows if actor.is_operator else rows.filter(**{f"{path}__in": visible})


def powers(actor: Actor) -> QuerySet[PowerOfAttorney]:
    rows = PowerOfAttorney.objects.select_related("settlement_account__account", "settlement_account__member")
    return _within(actor, rows, "settlement_account", settlement_accounts(actor))


def rules(actor: Actor) -> QuerySet[AccountRule]:
    return _within(actor, AccountRule.objects.all(), "clearing_member", members(actor).values("code"))


def eligibility_files(actor: Actor) -> QuerySet[EligibilityFile]:
    actor.require(Permission.OPERATE)
    return EligibilityFile.objects.defer("entries")


def trades(actor: Actor) -> QuerySet[ClearedTrade]:
    rows = ClearedTrade.objects.select_related("member", "settlement_account", "security", "position")
    return _within(actor, rows, "member", members(actor))


def positions(actor: Actor) -> QuerySet[NetPosition]:
    rows = NetPosition.objects.select_related("member", "settlement_account__account", "security")
    return _within(actor, rows, "settlement_account", settlement_accounts(actor))


def deliveries(actor: Actor) -> QuerySet[Delivery]:
    rows = Delivery.objects.select_related("transaction", "position__member", "position__settlement_account", "power")
    return _within(actor, rows, "position__settlement_account", settlement_accounts(actor))


def attach_securities(rows: Sequence[Delivery]) -> None:
    tables.attach([row.position for row in rows], Security.objects.order_by(), "security", key="isin")


def member_leg(delivery: Delivery) -> Instruction | None:
    """Enough of it to give its status and reasons, without a query."""
    if delivery.transaction is None:
        return None
    return Instruction(transaction=delivery.transaction, direction=delivery.direction)


def count_waiting(actor: Actor) -> int:
    return deliveries(actor).filter(transaction=None).count()


def shares(actor: Actor) -> QuerySet[Share]:
    rows = Share.objects.select_related("imbalance", "member__account__organisation", "instruction__transaction")
    return _within(actor, rows, "member", members(actor))


def provisional_shares(actor: Actor) -> list[Share]:
    """Of the months that have not been reported, as their penalties stand now."""
    this_month, visible = month_of(read_clock().business_date), set(members(actor).values_list("pk", flat=True))
    months = [month for month in (this_month, add_months(this_month, -1)) if visible and month >= first_open_day()]
    found = (share for month in months for _, shares in imbalances.work_out(month) for share in shares)
    return [share for share in found if share.member_id in visible]


def route(actor: Actor, **values: str) -> Route:
    asked = SimpleNamespace(**values)
    if problems := [Problem(field, detail) for field, detail in clean_texts(asked, CASE_CLEANERS)]:
        raise Refusal.of(problems)
    case = Case(**vars(asked))
    if not actor.is_operator and not members(actor).filter(code=case.clearing_member).exists():
        raise Refusal.invalid("clearing_member", f"{case.clearing_member} is not one of your clearing members.")
    return Router([case]).route(case)
