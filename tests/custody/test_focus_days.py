"""The focus days of the 2021 customer simulation for exchange trades, with their securities, dates and terms.

In each, A holds the security and has a sale to B that fails on the record date because B has no cash.
"""

from datetime import date
from decimal import Decimal

import pytest

from settlement.accounts.models import Security
from tests.custody.events import announce, balances, cash, made_for, shares
from tests.market import A, B, C

TESLA, KFW = "USU8810LAA18", "AU000KFWHAF2"
CANOPY, TENCENT, BANK_OF_IRELAND = "CA1380351009", "KYG875721634", "IE00BD1RP616"


def days(text):
    return [date.fromisoformat(f"2021-{day}") for day in text.split()]


def open_on(market, day, holding, *isins, **fields):
    market.restart(day)
    for isin in isins:
        if not Security.objects.filter(isin=isin).exists():
            market.security(isin, **fields)
    market.deposit(A, isins[0], holding)


@pytest.mark.parametrize(
    ("isin", "dates", "rate", "currency", "repaid_in", "seller", "buyer"),
    [
        (TESLA, "08-30 09-01 09-02", "5.3", "USD", "EUR", {"USD": 3180, "EUR": 60_000}, {"USD": 2120, "EUR": 40_000}),
        (KFW, "09-13 09-15 09-16", "2.9", "AUD", "AUD", {"AUD": 61_740}, {"AUD": 41_160}),
        (TESLA, "10-27 10-29 11-01", "5.3", "USD", "EUR", {"USD": 3180, "EUR": 60_000}, {"USD": 2120, "EUR": 40_000}),
    ],
    ids=["cycle 1", "cycle 2", "cycle 3"],
)
def test_interest_and_final_redemption_on_one_day(market, isin, dates, rate, currency, repaid_in, seller, buyer):
    notified, record, payment = days(dates)
    open_on(market, notified, 100_000, isin, cfi="DBFUFR", quantity_type="FAMT", currency=currency)
    key_dates = {"isin": isin, "record_date": record, "payment_date": payment}
    events = [announce(market, "REDM", cash(100, repaid_in), received=False, **key_dates)]
    events.append(announce(market, "INTR", cash(rate, currency), received=False, **key_dates))
    trade = market.trade(A, B, 40_000, 39_000, currency="CHF", isin=isin, trade_date=notified, settlement_date=record)
    market.at(payment, "15:30")
    assert market.balance(A, isin) == 100_000
    for event in events:
        event.do("confirm-receipt")
    market.deposit(B, "CHF", 39_000)
    assert (trade.status, balances(market, A, isin, "CHF")) == ("cancelled", [0, 39_000])
    assert [{asset: market.balance(account, asset) for asset in seller} for account in (A, B)] == [seller, buyer]


@pytest.mark.parametrize(
    ("isin", "dates", "type", "movement", "asset", "expected"),
    [
        (CANOPY, "09-02 09-06 09-07 09-08", "DVCA", cash("1.50", "CAD"), "CAD", [900, 600, 0]),
        (TENCENT, "09-14 09-16 09-17 09-20", "DVCA", cash("1.00", "HKD"), "HKD", [600, 400, 0]),
        (CANOPY, "10-29 11-02 11-03 11-04", "DVCA", cash("1.50", "CAD"), "CAD", [900, 600, 0]),
        (
            BANK_OF_IRELAND,
            "09-06 09-08 09-09 09-10",
            "SPLT",
            shares(BANK_OF_IRELAND, 1),
            BANK_OF_IRELAND,
            [1500, 400, 100],
        ),
        (
            BANK_OF_IRELAND,
            "11-01 11-03 11-04 11-05",
            "SPLT",
            shares(BANK_OF_IRELAND, 1),
            BANK_OF_IRELAND,
            [1500, 400, 100],
        ),
    ],
    ids=["dividend 1", "dividend 2", "dividend 3", "split by addition 1", "split by addition 3"],
)
def test_a_distribution_with_a_claim_and_a_reverse_claim(market, isin, dates, type, movement, asset, expected):
    """C buys 100 on the ex-date and has them by the record date, so it returns their proceeds."""
    notified, ex, record, payment = days(dates)
    open_on(market, notified, 1000, isin)
    key_dates = {"ex_date": ex, "record_date": record, "payment_date": payment}
    announce(market, type, movement, isin=isin, processing="distribution", **key_dates)
    market.trade(A, B, 400, 9000, isin=isin, trade_date=notified, settlement_date=record)
    market.trade(A, C, 100, isin=isin, trade_date=ex, settlement_date=record)
    market.at(payment, "05:00")
    assert [market.balance(account, asset) for account in (A, B, C)] == expected


@pytest.mark.parametrize(
    ("old", "new", "dates", "type", "ratio"),
    [
        ("LU0156801721", "LU0088087324", "09-15 09-17 09-20 09-21", "SPLT", 2),
        ("US6960774031", "LU0552385295", "10-28 11-01 11-02 11-03", "MRGR", 1),
        ("DE0005009104", "LU0271695388", "10-27 10-29 11-01 11-02", "CONV", 1),
        ("DE0005035505", "LU0390221256", "11-10 11-12 11-15 11-16", "MRGR", 1),
    ],
    ids=["split by conversion", "merger", "conversion", "merger into a fund"],
)
def test_a_transformation_into_securities(market, old, new, dates, type, ratio):
    notified, ex, record, payment = days(dates)
    open_on(market, notified, 1000, old, new)
    announce(market, type, shares(new, ratio), isin=old, ex_date=ex, record_date=record, payment_date=payment)
    market.trade(A, B, 400, Decimal("9000.50"), isin=old, trade_date=notified, settlement_date=record)
    market.at(payment, "05:00")
    (leg,) = made_for(B)
    assert (leg.security_id, leg.quantity, leg.trade_date, leg.settlement_date) == (new, 400 * ratio, notified, payment)
    market.deposit(B, "EUR", "9000.50")
    assert (balances(market, A, old, new, "EUR"), market.balance(B, new)) == ([0, 600 * ratio, 9000.5], 400 * ratio)
