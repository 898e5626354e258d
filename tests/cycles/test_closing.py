from decimal import Decimal

import pytest

from portal.clock import read_clock
from portal.models import Depository, Event
from settlement.accounts.services import deposits
from settlement.cycles.models import Cycle, Fail
from settlement.cycles.rules import deciding
from settlement.cycles.services import closing
from settlement.instructions.models import Transaction
from settlement.instructions.services.changes import Amend, Hold, Release
from tests.market import MON, OPERATOR, SHARE, TUE, A, B, moment

TODAY = {"settlement_date": MON}


def fails():
    return list(
        Fail.objects.order_by("id").values_list("business_date", "quantity", "delivery_finding", "delivery_hold")
    )


@pytest.mark.parametrize(
    ("terms", "funded_at", "status"),
    [
        ({"amount": 5}, "15:59", "settled"),
        ({"amount": 5}, "16:00", "matched"),
        ({"amount": 5, "currency": "USD"}, "17:59", "settled"),
        ({"amount": 5, "currency": "USD"}, "18:00", "matched"),
        ({}, "19:59", "settled"),
    ],
)
def test_the_mandatory_cut_off_depends_on_the_currency_and_spares_free_deliveries(market, terms, funded_at, status):
    for currency in ("EUR", "USD"):
        market.deposit(B, currency, 5)
    trade = market.trade(A, B, delivery={"period": "mandatory"}, **terms, **TODAY)
    market.at(MON, funded_at)
    market.deposit(A, SHARE, 100)
    market.at(MON, "21:00")
    assert trade.status == status
    assert trade.delivery.reasons == ([] if status == "settled" else ["LACK"])


def test_a_fail_is_recorded_as_it_stood_at_its_own_cut_off(market):
    early = market.trade(A, B, 10, 5, period="mandatory", **TODAY)
    late = market.trade(A, B, 20, 5, **TODAY)
    market.at(MON, "17:00")
    for trade in (early, late):
        trade.delivery.do(Hold())
    market.at(MON, "20:00")
    assert fails() == [(MON, 10, "LACK", False), (MON, 20, "", True)]


def test_a_match_after_its_cut_off_is_no_fail_that_day(market):
    market.at(MON, "16:00")
    market.trade(A, B, 10, 5, period="mandatory", **TODAY)
    market.at(TUE, "20:00")
    assert fails() == [(TUE, 10, "LACK", False)]


def test_widening_the_period_after_the_early_cut_off_gives_the_rest_of_the_day(market):
    market.deposit(A, SHARE, 10)
    trade = market.trade(A, B, 10, 5, receipt={"period": "mandatory"}, **TODAY)
    market.at(MON, "17:00")
    market.deposit(B, "EUR", 5)
    trade.receipt.do(Amend(period="optional"))
    market.at(MON, "20:00")
    assert (trade.status, fails()) == ("settled", [])


def test_a_trade_matched_in_time_is_tried_though_the_worker_comes_late(market):
    market.deposit(A, SHARE, 10)
    market.deposit(B, "EUR", 5)
    trade = market.trade(A, B, 10, 5, period="mandatory", delivery={"hold": True}, **TODAY)
    market.at(MON, "15:59")
    trade.delivery.attempt(Release())
    Depository.objects.update(simulated_now=moment(MON, "16:01"))
    market.catch_up()
    assert (trade.status, fails()) == ("settled", [])


def test_a_release_after_the_cut_off_is_late_though_the_worker_is_later(market):
    market.deposit(A, SHARE, 10)
    market.deposit(B, "EUR", 5)
    trade = market.trade(A, B, 10, 5, period="mandatory", delivery={"hold": True}, **TODAY)
    market.at(MON, "15:59")
    Depository.objects.update(simulated_now=moment(MON, "16:00"))
    assert trade.delivery.attempt(Release()).code == "locked_in"
    market.catch_up()
    trade.delivery.do(Release())
    assert (trade.status, fails()) == ("matched", [(MON, 10, "", True)])


@pytest.mark.parametrize(("stalled", "deposited"), [("15:59", "16:01"), ("15:00", "16:01"), ("19:59", "20:01")])
def test_a_deposit_after_the_cut_off_is_late_though_the_worker_is_later(market, stalled, deposited):
    market.deposit(B, "EUR", 5)
    mandatory = market.trade(A, B, 10, 5, period="mandatory", **TODAY)
    optional = market.trade(A, B, 20, **TODAY)
    market.at(MON, stalled)
    Depository.objects.update(simulated_now=moment(MON, deposited))
    deposits.deposit(actor=OPERATOR, credits=[deposits.Credit(market.account(A), SHARE, Decimal(30))])
    market.catch_up()
    assert (mandatory.status, fails()[0]) == ("matched", (MON, 10, "LACK", False))
    assert optional.status == ("settled" if deposited < "20:00" else "matched")
    market.at(MON, "22:30")
    assert (mandatory.status, optional.status) == ("settled", "settled")


def test_a_cycle_whose_netting_breaks_still_settles_one_by_one_and_says_so(market, monkeypatch):
    monkeypatch.setattr("settlement.cycles.rules.presolve.safe", lambda *_: 1 / 0)
    market.deposit(A, SHARE, 100)
    covered, circle = market.trade(A, B, settlement_date=TUE), market.trade(B, A, 500, settlement_date=TUE)
    market.at(MON, "22:30")
    assert (covered.status, circle.status) == ("settled", "matched")
    assert Cycle.objects.get(kind="night").remarks == [deciding.NETTING_FAILED]


def test_parts_settle_only_in_windows_and_their_cash_adds_up(market):
    market.change(market.account(A), partial="PART")
    market.deposit(B, "EUR", 200)
    trade, received = market.trade(A, B, 3, 200, receipt={"partial": "PART"}, **TODAY), []
    for before, window in [("13:39", "13:40"), ("15:09", "15:10"), ("16:39", "16:40")]:
        market.deposit(A, SHARE, 1)
        for time in (before, window):
            market.at(MON, time)
            received.append(market.balance(A, "EUR"))
    # The last unit is all that remains, so it needs no window.
    assert received == [Decimal(figure) for figure in ("0", "66.67", "66.67", "133.34", "200", "200")]
    assert trade.status == "settled"


def test_what_is_left_of_a_partial_release_lapses_at_its_cut_off(market):
    market.deposit(A, SHARE, 10)
    trade = market.trade(A, B, partial="PART", delivery={"hold": True}, **TODAY)
    trade.delivery.do(Release(Decimal(30)))
    market.at(MON, "19:59")
    assert (trade.delivery.settled, trade.delivery.transaction.released_quantity) == (10, 20)
    market.at(MON, "20:00")
    assert (trade.delivery.transaction.released_quantity, fails()) == (0, [(MON, 90, "LACK", True)])


def test_the_end_of_day_reports_a_transaction_that_differs_from_its_movements(market):
    market.deposit(A, SHARE, 150)
    market.trade(A, B, **TODAY)
    short = market.trade(A, B, partial="PART", **TODAY)
    market.at(MON, "20:00")
    assert Event.objects.filter(kind="day.reconciled").count() == 1
    Transaction.objects.filter(status="matched").update(settled_quantity=51)
    assert closing.reconcile(read_clock()) == [
        f"transaction {short.delivery.transaction_id} differs from its movements"
    ]
