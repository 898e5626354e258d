from decimal import Decimal

import pytest

from settlement.accounts.models import Account
from settlement.instructions.models import Transaction
from settlement.instructions.services import entry
from settlement.instructions.services.changes import Cancel
from tests.market import MON, OTHER_SHARE, THU, TUE, A, B, C


@pytest.mark.parametrize(
    ("currency", "seller", "buyer", "status"),
    [
        ("EUR", "100000", "99998", "matched"),
        ("EUR", "100000", "100002.01", "unmatched"),
        ("EUR", "100000.01", "99975.01", "matched"),
        ("USD", "125000", "125002.50", "matched"),
        ("USD", "125000", "125002.51", "unmatched"),
        ("USD", "125000.01", "125031.26", "matched"),
        ("CHF", "1000", "1000", "matched"),
        ("CHF", "1000", "1000.01", "unmatched"),
    ],
)
def test_the_tolerance_follows_the_sellers_amount_in_euros(market, currency, seller, buyer, status):
    market.rate("USD", "1.25")
    trade = market.trade(A, B, currency=currency, delivery={"amount": seller}, receipt={"amount": buyer})
    assert trade.status == status


def test_the_sellers_amount_settles_whoever_came_first(market):
    receipt = market.instruct(B, "receive", A, amount="1001", hold=True)
    delivery = market.instruct(A, "deliver", B, amount="1000")
    assert (receipt.transaction.amount, receipt.amount) == (1000, 1001)
    assert (delivery.reasons, receipt.reasons) == (["PRCY"], ["PREA"])


def test_the_closest_amount_wins_and_then_the_oldest(market):
    waiting = [market.instruct(A, "deliver", B, amount=amount) for amount in ("1002", "1001", "999", "1001")]
    partners = [market.instruct(B, "receive", A, amount="1000").transaction_id for _ in waiting]
    assert partners == [waiting[place].transaction_id for place in (1, 2, 3, 0)]


def test_a_common_reference_picks_its_own_among_like_trades(market):
    waiting = {name: market.instruct(A, "deliver", B, common_reference=name) for name in ("X", "Y", "")}
    for name, partner in [("Y", "Y"), ("Z", ""), ("", "X")]:
        assert market.instruct(B, "receive", A, common_reference=name).transaction_id == waiting[partner].transaction_id


@pytest.mark.parametrize(
    ("delivery", "receipt", "reason"),
    [
        ({}, {"amount": "1010"}, "DMON"),
        ({}, {"quantity": 99}, "DQUA"),
        ({}, {"settlement_date": THU}, "DDAT"),
        ({}, {"trade_date": TUE}, "DTRD"),
        ({}, {"isin": OTHER_SHARE}, "DSEC"),
        ({}, {"currency": "USD"}, "NCRR"),
        ({"trade_price": "10.00001"}, {"trade_price": "10.00002"}, "DDEA"),
        ({"common_reference": "X"}, {"common_reference": "Y"}, "IIND"),
        ({}, {"quantity": 99, "amount": "990"}, "CMIS"),
        ({}, {"amount": None}, "CMIS"),
        ({"cum_ex": "cum"}, {"cum_ex": "ex"}, "CMIS"),
        ({"receiving_client": "Fund One"}, {"receiving_client": "Fund Two"}, "CMIS"),
    ],
)
def test_a_single_difference_is_named_on_both_legs(market, delivery, receipt, reason):
    trade = market.trade(A, B, 100, "1000", delivery=delivery, receipt=receipt)
    assert (trade.status, trade.reasons) == ("unmatched", ([reason], [reason]))


@pytest.mark.parametrize(
    "one_sided", [{"cum_ex": "ex"}, {"opt_out": True}, {"trade_price": "10"}, {"delivering_client": "Fund One"}]
)
def test_a_term_that_only_one_side_gives_is_not_compared(market, one_sided):
    assert market.trade(A, B, delivery=one_sided).status == "matched"


def test_a_near_miss_is_forgotten_when_its_counterpart_is_cancelled(market):
    trade = market.trade(A, B, receipt={"quantity": 99})
    trade.receipt.do(Cancel())
    assert trade.delivery.reasons == ["CMIS"]


def test_an_instruction_to_a_third_account_is_no_counterpart(market):
    delivery, _ = market.instruct(A, "deliver", B), market.instruct(C, "receive", A)
    assert delivery.reasons == ["CMIS"]


def test_both_legs_in_one_list_share_one_transaction(market):
    market.add(Account(number="1002", organisation=market.banks[A]))
    legs = [
        market.terms("1002", "receive", A, amount="11", settlement_date=MON),
        market.terms(A, "deliver", "1002", amount="10", settlement_date=MON, hold=True),
    ]
    entry.enter(actor=market.actor(A), terms=legs)
    (transaction,) = Transaction.objects.all()
    assert (transaction.status, transaction.amount) == ("matched", Decimal(10))
    assert (transaction.delivery_hold, transaction.receipt_hold, transaction.legs.count()) == (True, False, 2)
