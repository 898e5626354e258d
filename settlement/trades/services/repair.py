"""The repair queue: trades that failed validation are corrected, tried again or rejected."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from formats.figures import plain
from portal import tables
from portal.actors import SYSTEM, Actor, Permission
from portal.clock import Clock
from portal.models import Job
from portal.outcomes import Outcome
from portal.refusals import Problem, Refusal
from portal.services import jobs, journal, set_aside
from settlement.trades.models import ExchangeTrade
from settlement.trades.rules.deals import FIELDS, tidy
from settlement.trades.services import intake
from settlement.trades.services.validation import Validation

Status = ExchangeTrade.Status
CORRECTABLE = tuple(name for name in FIELDS if name not in ("trade_number", "input_date"))
RESULT_FIELDS = (
    *("status", "transaction", "seller_reference", "buyer_reference", "tried_at"),
    *("error_code", "error", "seller_organisation", "buyer_organisation"),
)


def _waiting() -> QuerySet[ExchangeTrade]:
    return ExchangeTrade.objects.filter(status=Status.REPAIR).order_by("id")


def _try_again(trades: Sequence[ExchangeTrade], actor: Actor, clock: Clock, reason: str = "") -> None:
    """The journal tells only of what turned out differently."""
    before = {trade.pk: trade.error for trade in trades}
    intake.instruct(trades, actor=actor, clock=clock)
    tables.update_records(trades, RESULT_FIELDS)
    entries = [intake.result_entry(trade) for trade in trades if trade.error != before[trade.pk]]
    journal.record(entries, actor=actor, clock=clock, reason=reason)


@transaction.atomic
def retry_all(job: Job | None = None) -> dict[str, int]:
    if not _waiting().exists():
        return {"instructed": 0, "still_in_repair": 0}
    clock, ids = intake.lock_trades(), set_aside.ids_of(_waiting(), "trade_repair")

    def instruct(some: Sequence[int]) -> int:
        _try_again(trades := list(_waiting().filter(pk__any=some)), SYSTEM, clock)
        return sum(trade.status != Status.REPAIR for trade in trades)

    instructed = sum(set_aside.each("trade_repair", ids, instruct))
    return {"instructed": instructed, "still_in_repair": len(ids) - instructed}


def static_data_changed(records: Sequence[Any]) -> None:
    """A job, so that saving a security does not wait for the trades that waited for it."""
    if _waiting().exists():
        jobs.start(kind="retry_trades", title="Try the trades in repair again", actor=SYSTEM, payload={})


def _outcomes(ids: Sequence[int], to: Status) -> tuple[list[ExchangeTrade], dict[int, Outcome]]:
    """The trades that are in repair, and an outcome for every id."""
    found = ExchangeTrade.objects.filter(pk__any=ids).order_by("id")
    outcomes, pages = {pk: Outcome.not_found(pk) for pk in ids}, reverse("exchange-trades")
    for trade in found:
        outcome = Outcome(trade.pk, str(trade), trade.description, f"{pages}{trade.pk}/")
        outcome.amount, outcome.currency = plain(trade.amount), trade.currency
        outcome.before, outcome.after = {"Status": Status.REPAIR.label}, {"Status": to.label}
        if trade.status != Status.REPAIR:
            outcome.code, outcome.detail = "not_in_repair", f"It has already been {trade.status}."
        outcomes[trade.pk] = outcome
    return [trade for trade in found if trade.status == Status.REPAIR], outcomes


@transaction.atomic
def retry(*, actor: Actor, ids: Sequence[int], reason: str = "", dry_run: bool = False) -> list[Outcome]:
    actor.require(Permission.OPERATE)
    clock = intake.lock_trades()
    trades, outcomes = _outcomes(ids, Status.INSTRUCTED)
    if dry_run:
        validation = Validation(trades, clock)
        for trade in trades:
            validation.check(trade)
    else:
        _try_again(trades, actor, clock, reason)
    for trade in trades:
        outcomes[trade.pk].code, outcomes[trade.pk].detail = trade.error_code, trade.error
    return [outcomes[pk] for pk in ids]


@transaction.atomic
def reject(*, actor: Actor, ids: Sequence[int], reason: str, dry_run: bool = False) -> list[Outcome]:
    actor.require(Permission.OPERATE)
    if not reason and not dry_run:
        raise Refusal.invalid("reason", "A rejection needs its reason.")
    clock = intake.lock_trades()
    trades, outcomes = _outcomes(ids, Status.REJECTED)
    if not dry_run:
        ExchangeTrade.objects.filter(pk__any=[trade.pk for trade in trades]).update(status=Status.REJECTED)
        journal.record(
            (intake.about("exchange_trade.rejected", t) for t in trades), actor=actor, clock=clock, reason=reason
        )
    return [outcomes[pk] for pk in ids]


def _text(value: object) -> str:
    return "" if value is None else journal.as_text(value)


@transaction.atomic
def correct(
    *, actor: Actor, pk: int, terms: Mapping[str, Any], released_quantity: Decimal | None = None, reason: str
) -> ExchangeTrade:
    """Changes some of its terms and tries it again. The correction is kept even if it still fails."""
    actor.require(Permission.OPERATE)
    if not reason:
        raise Refusal.invalid("reason", "A correction needs its reason.")
    clock = intake.lock_trades()
    trades, outcomes = _outcomes([pk], Status.INSTRUCTED)
    outcomes[pk].raise_if_refused()
    (trade,) = trades
    deal = replace(trade.deal, **terms)
    problems = tidy(deal) | {name: "This cannot be corrected." for name in terms if name not in CORRECTABLE}
    released = trade.released_quantity if released_quantity is None else released_quantity
    if released and not (trade.migrated and 0 < released <= deal.quantity):
        problems["released_quantity"] = "Only a migrated trade has one, and at most its quantity."
    if problems:
        raise Refusal.of([Problem(field, detail) for field, detail in problems.items()])
    if deal.identity != trade.deal.identity and deal.identity in intake.known_identities([deal.trade_number]):
        raise Refusal.of([Problem("mic", intake.repeated(deal), code="duplicate")])

    values = {name: getattr(deal, name) for name in CORRECTABLE} | {"released_quantity": released}
    changes = {}
    for name, value in values.items():
        if value != getattr(trade, name):
            changes[name.replace("_", " ")] = [_text(getattr(trade, name)), _text(value)]
            setattr(trade, name, value)
    trade.save(update_fields=list(values))
    # For the operator alone: a wrong account may be that of a bank with no part in the trade.
    entry = intake.about("exchange_trade.corrected", trade, changes=changes)._replace(
        organisation_id=None, counterparty_id=None
    )
    journal.record([entry] if changes else [], actor=actor, clock=clock, reason=reason)
    _try_again([trade], actor, clock)
    return trade
