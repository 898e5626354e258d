"""Custody's records, scoped to the actor. Events are public; all that hangs on an account is its owner's."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import timedelta

from django.db.models import Q, QuerySet

from custody.models import (
    Compensation,
    CompensationTotal,
    CorporateAction,
    Election,
    IncomeTransfer,
    MarketRule,
    Payment,
    Position,
)
from custody.rules.proceeds import Calculator, Issue
from custody.rules.terms import Terms
from portal.actors import Actor
from portal.clock import Clock
from portal.refusals import Refusal
from settlement.accounts.models import Security
from settlement.instructions.models import Instruction
from settlement.instructions.queries import instructions

OWNER = "account__organisation_id"
FORECAST_DAYS, OVERDUE_FOR = 5, timedelta(days=30)
ELECTABLE = Q(status__in=CorporateAction.ELECTABLE, confirmed=True, response_deadline__isnull=False)
AWAITS_OPERATOR = Q(status=Election.Status.LATE) | Q(cancelling=True)


def all_events() -> QuerySet[CorporateAction]:
    return CorporateAction.objects.select_related("security")


def elections(actor: Actor) -> QuerySet[Election]:
    return actor.scope(Election.objects.select_related("account__organisation", "event__security"), OWNER)


def payments(actor: Actor) -> QuerySet[Payment]:
    return actor.scope(Payment.objects.select_related("account__organisation", "booked_to", "event__security"), OWNER)


def positions(actor: Actor) -> QuerySet[Position]:
    return actor.scope(Position.objects.select_related("account__organisation", "event__security"), OWNER)


def uninstructed(actor: Actor) -> QuerySet[Position]:
    """Balances for which an election can still be made."""
    return _positions_in(actor, ELECTABLE).filter(uninstructed__gt=0)


def forecast(actor: Actor, clock: Clock) -> QuerySet[Position]:
    """What is payable in the next five business days, and what has been overdue for up to 30 days."""
    period = clock.business_date - OVERDUE_FOR, clock.calendar.add(clock.business_date, FORECAST_DAYS)
    return _positions_in(actor, Q(status__in=CorporateAction.UNPAID, needs_receipt=True, payment_date__range=period))


def _positions_in(actor: Actor, events: Q) -> QuerySet[Position]:
    # Given the ids, PostgreSQL sums only these events' holders; given a join, it would sum everyone's first.
    return positions(actor).filter(event__any=list(CorporateAction.objects.filter(events).values_list("pk", flat=True)))


def compensations(actor: Actor) -> QuerySet[Compensation]:
    """Seen through one's own instruction, so an unmatched one's is not shown to the account that it named."""
    rows = Compensation.objects.select_related("event__security", "transaction", "seller", "buyer")
    return rows if actor.is_operator else rows.filter(transaction__in=instructions(actor).values("transaction"))


def compensating_instructions(actor: Actor) -> QuerySet[Instruction]:
    rows = instructions(actor).filter(transaction__part__isnull=False)
    return rows.select_related("transaction__part__compensation__event__security", "account", "counterparty")


def compensation_totals(actor: Actor) -> QuerySet[CompensationTotal]:
    return actor.scope(CompensationTotal.objects.select_related("account", "security"), OWNER)


def income_transfers(actor: Actor) -> QuerySet[IncomeTransfer]:
    return actor.scope(IncomeTransfer.objects.select_related("account", "transfer_account"), OWNER)


def market_rule(isin: str) -> MarketRule:
    return MarketRule.objects.filter(security__isin=isin).first() or MarketRule()


def own_legs(actor: Actor, transactions: Iterable[int]) -> dict[int, list[Instruction]]:
    """The legs of these transactions that the actor may see, the delivery first."""
    legs: dict[int, list[Instruction]] = {}
    for leg in instructions(actor).filter(transaction__any=transactions).order_by("direction"):
        legs.setdefault(leg.transaction_id, []).append(leg)
    return legs


def with_pool_factor(terms: Terms) -> Terms:
    """Unless one is given, that which the latest earlier redemption leaves, whenever that was announced."""
    if terms.pool_factor is not None or not terms.nominal:
        return terms
    falls = CorporateAction.objects.filter(security__isin=terms.isin, record_date__lt=terms.record_date, confirmed=True)
    falls = falls.exclude(next_pool_factor=None).exclude(status__in=CorporateAction.CALLED_OFF)
    latest = falls.exclude(reference=terms.reference).order_by("record_date").last()
    return replace(terms, pool_factor=latest.next_pool_factor) if latest else terms


def calculator(event: CorporateAction) -> Calculator:
    isins = event.terms.outturn_isins
    found = Security.objects.filter(isin__any=isins) if isins else []
    issues = {row.isin: Issue(row.quantity_type == Security.QuantityType.FAMT, row.multiple) for row in found}
    if missing := isins - issues.keys():
        raise Refusal("unknown_security", f"{min(missing)}, which {event} pays, is no longer on these books.")
    return Calculator(with_pool_factor(event.terms), issues)
