"""However trades settle around a record date, everyone ends as if they had settled as agreed."""

import os
from collections import Counter
from decimal import Decimal

import pytest
from django.db import transaction
from django.db.models import Sum
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from custody.models import Payment
from settlement.accounts.models import Balance
from settlement.accounts.services.deposits import Credit, deposit
from settlement.instructions.models import Transaction
from settlement.instructions.services.changes import Release
from tests.custody.events import announce, cash, made_for, set_rule, shares
from tests.market import BOND, MON, OPERATOR, OTHER_SHARE, SHARE, THU, TUE, WED, A, B, C, Leg

pytestmark = pytest.mark.slow

ACCOUNTS, DAYS = (A, B, C), (WED, THU)
EXAMPLES = int(os.environ.get("SETTLEDESK_EXAMPLES", 3))
# Quantities are whole lots, on which every rate below comes out without rounding.
LOT, LOTS_HELD, FUNDS = 100, 40, 10_000
# The event, and what one lot that is entitled gains by it.
EVENTS = {
    "dividend": (("DVCA", cash("1.5", "USD")), {"ex_date": TUE, "tax_percent": Decimal(20)}, {"USD": 120}),
    "bonus": (("BONU", shares(SHARE, 1, 4)), {"ex_date": TUE}, {SHARE: 25}),
    "interest": (("INTR", cash(5, "USD")), {"isin": BOND}, {"USD": 5}),
    "merger": (("MRGR", shares(OTHER_SHARE, 3, 2), cash(1, "USD")), {}, {SHARE: -LOT, OTHER_SHARE: 150, "USD": 100}),
    "redemption": (("REDM", cash(101, "USD")), {"isin": BOND}, {BOND: -LOT, "USD": 101}),
    "partial call": (
        ("PCAL", cash(100, "USD")),
        {"isin": BOND, "redeemed_percent": Decimal(30)},
        {BOND: -30, "USD": 30},
    ),
}
TRADES = st.fixed_dictionaries(
    {
        "parties": st.permutations(ACCOUNTS),
        "lots": st.integers(1, 6),
        "price": st.sampled_from([0, 70]),
        "traded": st.sampled_from([MON, TUE]),
        "due": st.sampled_from([TUE, *DAYS]),
        "matches": st.sampled_from([WED, WED, THU]),
        "released": st.fixed_dictionaries({WED: st.integers(0, 6), THU: st.integers(0, 4)}),
    }
)


@pytest.fixture
def market(market):
    market.restart(WED)
    return market


def play(market, isin, trades, announcement):
    """Each delivery is on hold and is released bit by bit, and in the end whole."""
    deliveries = {}
    for day in DAYS:
        market.at(day)
        announcement(day)
        for index, trade in enumerate(trades):
            if trade["matches"] == day:
                terms = {
                    "isin": isin,
                    "trade_date": trade["traded"],
                    "settlement_date": trade["due"],
                    "partial": "PART",
                }
                figures = trade["lots"] * LOT, trade["lots"] * trade["price"] or None
                deliveries[index] = market.trade(
                    *trade["parties"][:2], *figures, delivery={"hold": True}, **terms
                ).delivery
            if index in deliveries and trade["released"][day]:
                deliveries[index].attempt(Release(Decimal(trade["released"][day] * LOT)))
        market.catch_up()
    for leg in (*deliveries.values(), *(Leg(market, leg.pk) for account in ACCOUNTS for leg in made_for(account))):
        leg.attempt(Release())
    market.catch_up()


def as_agreed(name, isin, trades):
    expected = {account: Counter({isin: LOTS_HELD * LOT, "EUR": FUNDS}) for account in ACCOUNTS}
    entitled = dict.fromkeys(ACCOUNTS, LOTS_HELD)
    for trade in trades:
        buyer_is_entitled = {"dividend": trade["traded"] < TUE, "bonus": trade["traded"] < TUE}.get(name, True)
        buyer_is_entitled &= name != "interest" or trade["due"] <= WED
        for account, lots in zip(trade["parties"], (-trade["lots"], trade["lots"]), strict=False):
            expected[account].update({isin: lots * LOT, "EUR": -lots * trade["price"]})
            entitled[account] += lots * buyer_is_entitled
    for account, lots in entitled.items():
        expected[account].update({asset: lots * gain for asset, gain in EVENTS[name][2].items()})
    return {(account, asset): held for account in ACCOUNTS for asset, held in expected[account].items() if held}


@pytest.mark.parametrize("name", EVENTS)
@settings(max_examples=EXAMPLES, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    trades=st.lists(TRADES, min_size=2, max_size=4),
    announced=st.sampled_from(DAYS),
    rule=st.sampled_from(["detection", "payment", "settlement"]),
)
def test_each_party_ends_with_what_it_agreed_and_nothing_is_lost(market, name, trades, announced, rule):
    arguments, fields, _ = EVENTS[name]
    isin = fields.get("isin", SHARE)
    with transaction.atomic():
        set_rule(market, isin, claims=rule)
        opening = [(isin, LOTS_HELD * LOT), ("EUR", FUNDS)]
        credits = [Credit(market.account(a), asset, Decimal(held)) for a in ACCOUNTS for asset, held in opening]
        deposit(actor=OPERATOR, credits=credits)
        play(market, isin, trades, lambda day: day == announced and announce(market, *arguments, **fields))

        held = Balance.objects.filter(account__number__in=ACCOUNTS).exclude(quantity=0)
        assert {(row.account.number, row.asset): row.quantity for row in held} == as_agreed(name, isin, trades)
        assert not Transaction.objects.filter(status="matched").exists()
        paid = Payment.objects.filter(asset="USD").aggregate(gross=Sum("gross", default=0))["gross"]
        assert paid == -market.balance("*PROCEEDS", "USD") == sum(market.balance(a, "USD") for a in (*ACCOUNTS, "*TAX"))
        transaction.set_rollback(True)
