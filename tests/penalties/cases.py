"""Fails that many tests start from."""

from datetime import date, time
from decimal import Decimal

from portal.models import Step
from settlement.instructions.services.changes import Cancel
from settlement.penalties.models import CashRate, Penalty
from tests.market import MON, TUE, A, B

LONG_AGO = date(2022, 2, 1)


def cash_rate(market, percent, currency="EUR", valid_from=LONG_AGO):
    market.add(CashRate(currency=currency, valid_from=valid_from, percent=Decimal(percent)))


def charged():
    """The active penalties, as (type, payer, amount)."""
    rows = Penalty.objects.filter(status="active").order_by("business_date", "payer__number", "id")
    return [(row.type, row.payer.number, f"{row.amount:.2f}") for row in rows]


def cancel(*trades):
    for trade in trades:
        trade.delivery.do(Cancel())
        trade.receipt.do(Cancel())


def one_fail(market, price=50):
    """A lacks 1,000 shares on Monday, which costs it EUR 5.00. On Tuesday morning the trade is cancelled."""
    if price:
        market.price(price)
    trade = market.trade(A, B, 1000, settlement_date=MON)
    market.at(TUE, "09:00")
    cancel(trade)
    return Penalty.objects.get()


def shorten_the_day():
    """Windows and earlier cut-offs find nothing in most of these tests, yet would take most of their time."""
    Step.objects.exclude(kind__in=[*Step.FRAME, "penalties"]).delete()


def add_mandatory_cut_off():
    Step.objects.create(code="mandatory", name="Mandatory cut-off", kind=Step.CUT_OFF, time=time(16))


def restart_at(market, day):
    market.restart(day)
    shorten_the_day()
