"""Deposits: securities or cash credited from outside the books."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction

from formats.figures import currency_places, places_of
from formats.identifiers import clean_currency, clean_isin
from portal import locks, tables
from portal.actors import Actor, Permission
from portal.clock import hold_the_day
from portal.refusals import Problem, Refusal
from portal.services import journal
from settlement.accounts.models import Account, Deposit, Security
from settlement.accounts.services import ledger


class Credit(NamedTuple):
    account: Account
    asset: str
    quantity: Decimal
    narrative: str = ""


def _outside() -> int:
    return ledger.house_account("DEPOSITS", "Deposits from outside").pk


def _clean_asset(credit: Credit, isins: set[str]) -> str:
    if len(credit.asset) <= 3:
        return clean_currency(credit.asset)
    if (isin := clean_isin(credit.asset)) not in isins:
        raise ValueError(f"{isin} is not a security on these books.")
    return isin


def _checked(credits: Sequence[Credit]) -> list[Credit]:
    assets = {credit.asset.upper() for credit in credits}
    isins = set(Security.objects.filter(isin__any=assets).values_list("isin", flat=True))
    checked, problems = [], []
    for index, credit in enumerate(credits):
        try:
            asset = _clean_asset(credit, isins)
        except ValueError as error:
            problems.append(Problem("asset", str(error), index))
            continue
        if credit.quantity <= 0:
            problems.append(Problem("quantity", "Must be above zero.", index))
        elif asset not in isins and places_of(credit.quantity) > currency_places(asset):
            problems.append(Problem("quantity", f"{asset} has {currency_places(asset)} decimals.", index))
        checked.append(credit._replace(asset=asset))
    if problems:
        raise Refusal.of(problems)
    return checked


def _entry(kind: str, deposit: Deposit) -> journal.Entry:
    data = {"account": deposit.account.number, "asset": deposit.asset, "quantity": deposit.quantity}
    return journal.Entry(kind, "deposit", deposit.pk, str(deposit), deposit.account.organisation_id, data=data)


@transaction.atomic
def deposit(*, actor: Actor, credits: Sequence[Credit]) -> list[Deposit]:
    actor.require(Permission.OPERATE)
    clock, outside = hold_the_day(), _outside()
    deposits = [
        Deposit(id=pk, business_date=clock.booking_date, **credit._asdict())
        for pk, credit in zip(tables.reserve_ids(Deposit, len(credits)), _checked(credits), strict=True)
    ]
    tables.copy_records(deposits)
    ledger.book(
        (
            ledger.Posting(d.asset, d.quantity, outside, d.account_id, "deposit", "deposit", d.pk, d.narrative)
            for d in deposits
        ),
        clock=clock,
    )
    journal.record((_entry("deposit.booked", deposit) for deposit in deposits), actor=actor, clock=clock)
    return deposits


@transaction.atomic
def reverse(*, actor: Actor, deposit_id: int, reason: str, force: bool = False) -> Deposit:
    """Books a mistaken deposit out again. With `force`, also if it has been spent."""
    actor.require(Permission.OPERATE)
    locks.take(locks.Lock.BOOKER)
    clock = hold_the_day()
    found = Deposit.objects.select_related("account").filter(pk=deposit_id).first()
    if found is None:
        raise Refusal("not_found", "There is no such deposit.")
    if found.reversed_on:
        raise Refusal("already_reversed", f"It was reversed on {found.reversed_on:%d %b %Y}.")
    found.reversed_on = clock.booking_date
    found.save(update_fields=["reversed_on"])
    accounts = (found.account_id, _outside())
    posting = ledger.Posting(found.asset, found.quantity, *accounts, "reversal", "deposit", found.pk, forced=force)
    ledger.book([posting], clock=clock, wake=False)
    ledger.wake_up([(found.account_id, found.asset)])  # what waits on it may now lack it
    journal.record([_entry("deposit.reversed", found)], actor=actor, clock=clock, reason=reason)
    return found
