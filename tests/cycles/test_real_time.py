from decimal import Decimal

import pytest

from portal.models import Depository
from portal.services import background
from settlement.accounts.models import CashLimit
from settlement.accounts.services import deposits
from settlement.instructions.services.changes import Amend, Cancel, Hold, Release
from tests.market import FRI, MON, OPERATOR, OTHER_SHARE, SHARE, THU, TUE, WED, A, B, C, moment

TODAY = {"settlement_date": MON}


def test_securities_and_cash_move_together_or_not_at_all(market):
    trade = market.trade(A, B, 100, "999.99", **TODAY)
    assert trade.reasons == (["LACK"], ["CLAC"])
    market.deposit(A, SHARE, 100)
    assert (trade.reasons, market.balance(A, SHARE)) == ((["CMON"], ["MONY"]), 100)
    market.deposit(B, "EUR", 1000)
    assert [market.balance(*key) for key in [(B, SHARE), (A, "EUR"), (B, "EUR")]] == [
        100,
        Decimal("999.99"),
        Decimal("0.01"),
    ]


def test_one_credit_runs_down_a_chain_of_securities_and_cash(market):
    market.deposit(C, OTHER_SHARE, 1)
    market.deposit(B, "EUR", 50)
    chain = [market.trade(C, A, 1, 50, isin=OTHER_SHARE, **TODAY), market.trade(B, C, **TODAY)]
    chain.append(market.trade(A, B, 100, 50, **TODAY))
    market.deposit(A, SHARE, 100)
    assert [trade.status for trade in chain] == ["settled"] * 3


def test_a_cash_limit_lets_a_receipt_settle_at_once(market):
    market.deposit(A, SHARE, 100)
    trade = market.trade(A, B, 100, 500, **TODAY)
    market.add(CashLimit(account=market.account(B), currency="EUR", amount=Decimal(500)))
    market.catch_up()
    assert (trade.status, market.balance(B, "EUR")) == ("settled", -500)


@pytest.mark.parametrize(
    ("sequence", "winner"), [("reference", "9"), ("date", "10"), ("date_strict", "10"), ("nominal", "2")]
)
def test_the_sequence_option_orders_a_queue(market, sequence, winner):
    market.restart(FRI)
    market.change(market.account(A), sequence=sequence)
    terms = [("1", FRI, 80), ("2", THU, 90), ("10", TUE, 70), ("9", WED, 60)]
    trades = [market.trade(A, B, n, settlement_date=due, delivery={"reference": name}) for name, due, n in terms]
    market.deposit(A, SHARE, 100)
    assert [trade.delivery.reference for trade in trades if trade.status == "settled"] == [winner]


def test_priority_reserves_only_its_own_quantity_even_while_its_buyer_lacks_cash(market):
    market.trade(A, B, 70, 700, delivery={"priority": "high"}, **TODAY)
    larger, smaller = market.trade(A, C, 31, **TODAY), market.trade(A, C, 30, **TODAY)
    market.deposit(A, SHARE, 100)
    assert (larger.reasons[0], smaller.status) == (["LACK"], "settled")


@pytest.mark.parametrize("ending", ["the buyer holds", "priority is lowered", "both cancel", "its cut-off passes"])
def test_a_reservation_ends_with_what_gave_it(market, ending):
    urgent = market.trade(A, B, 100, 700, period="mandatory", delivery={"priority": "high"}, **TODAY)
    ordinary = market.trade(A, C, 50, **TODAY)
    market.deposit(A, SHARE, 60)
    market.at(MON, "15:59")
    assert ordinary.status == "matched"
    {
        "the buyer holds": lambda: urgent.receipt.do(Hold()),
        "priority is lowered": lambda: urgent.delivery.do(Amend(priority="normal")),
        "both cancel": lambda: [leg.do(Cancel()) for leg in (urgent.delivery, urgent.receipt)],
        "its cut-off passes": lambda: market.at(MON, "16:00"),
    }[ending]()
    assert ordinary.status == "settled"


def test_short_cash_goes_by_priority_then_amount_then_reference(market):
    market.deposit(A, SHARE, 4)
    receipts = [("A", 500, "normal"), ("C", 600, "normal"), ("B", 600, "normal"), ("D", 100, "high")]
    trades = [
        market.trade(A, B, 1, amount, receipt={"reference": name, "priority": priority}, **TODAY)
        for name, amount, priority in receipts
    ]
    market.deposit(B, "EUR", 1199)
    assert [trade.receipt.reference for trade in trades if trade.status == "settled"] == ["B", "D"]


def test_nothing_settles_between_the_end_of_day_and_the_night_cycle(market):
    market.deposit(A, SHARE, 100)
    trade = market.trade(A, B, delivery={"hold": True}, **TODAY)
    market.at(MON, "20:00")
    trade.delivery.do(Release())
    market.at(MON, "22:29")
    assert trade.status == "matched"
    market.at(MON, "22:30")
    assert trade.delivery.transaction.settled_on == TUE


def test_nothing_settles_while_a_step_is_overdue(market):
    trade = market.trade(A, B, **TODAY)
    Depository.objects.update(simulated_now=moment(MON, "13:41"))
    deposits.deposit(actor=OPERATOR, credits=[deposits.Credit(market.account(A), SHARE, Decimal(100))])
    background.catch_up()
    assert trade.status == "matched"
    market.catch_up()
    assert trade.status == "settled"
