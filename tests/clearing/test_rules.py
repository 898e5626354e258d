import itertools
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from settlement.clearing.rules import netting
from settlement.clearing.rules.locations import read_t2s_account
from settlement.clearing.rules.routing import Asked, Rule, route
from settlement.clearing.rules.sharing import share_out

MICHELIN = "FR001400AJ45"
ORDINARY, SPECIAL = "SICVBANKDEFFXXX000L10", "SICVBANKDEFFXXX001L10"
ASKED = Asked("A1", "A42", MICHELIN)
RANKS = [
    ("A1", "A42", MICHELIN), ("A1", "A42", "*"), ("*", "A42", MICHELIN), ("*", "A42", "*"),
    ("A1", "*", MICHELIN), ("A1", "*", "*"), ("*", "*", MICHELIN), ("*", "*", "*"),
]  # fmt: skip
# Small figures, so that flat, free and odd results are common.
FIGURES = st.integers(1, 4).map(Decimal) | st.decimals("0.01", "999999999999999", places=2)


def test_each_of_the_eight_ranks_beats_all_that_follow():
    rules = [Rule(100 - rank, *case, "CBF", str(rank)) for rank, case in enumerate(RANKS)]
    assert [rule.rank for rule in rules] == list(range(8))
    for better, worse in itertools.combinations(rules, 2):
        assert route(ASKED, [worse, better], home_csd="", registered=False).rule == better


def test_a_home_market_rule_beats_any_regular_one_and_each_verdict_says_why():
    rules = [
        Rule(1, *RANKS[0], "CBF", "1234"),
        Rule(2, *RANKS[5], "SIC", ORDINARY),
        Rule(3, *RANKS[6], "SIC", SPECIAL),
        Rule(4, *RANKS[7], "NEC", "NECIBANKDEFFXXX000L10"),
        Rule(5, "PP", "*", "*", "CBF", "1235"),
    ]
    found = route(ASKED, rules, home_csd="SIC", registered=True)
    assert found.explanation == "Its home market is Euroclear France, where rule 3, of rank 6, is the best that fits."
    assert {verdict.rule.id: verdict.words for verdict in found.verdicts} == {
        1: "It fits, but a home market rule comes first",
        2: "A registered share needs an account of nature 001",
        3: "It applies",
        4: "Euroclear Nederland is not the instrument's home market",
        5: "It is for another account type",
    }


def test_a_t2s_account_number_has_five_parts():
    assert read_t2s_account(ORDINARY, "SIC") == ("SICV", "BANKDEFFXXX", "000", "L1", "0")


@pytest.mark.parametrize(
    "number", ["1234", "NECIBANKDEFFXXX000L10", "SICVBANKDEFF000L10", "SICVBANK12FFXXX000L10", "SICVBANKDEFFXXX0A0L10"]
)
def test_a_wrong_t2s_account_number_is_refused(number):
    with pytest.raises(ValueError, match=r"T2S account number|begins with SICV|valid BIC"):
        read_t2s_account(number, "SIC")


@given(st.lists(st.tuples(st.sampled_from("ABC"), st.sampled_from("XY"), st.booleans(), FIGURES, FIGURES)))
def test_netting_conserves_every_members_securities_and_cash(trades):
    flows = (
        ((member, isin), netting.Flow.of_trade(buys=buys, quantity=quantity, amount=amount))
        for member, isin, buys, quantity, amount in trades
    )
    for key, position in netting.net(flows).items():
        securities = cash = 0
        for delivery in netting.deliveries(position):
            # As an instruction settles: securities go one way and cash the other.
            sign = -1 if netting.member_delivers(delivery) else 1
            securities, cash = securities + sign * abs(delivery.quantity), cash - sign * abs(delivery.cash)
            assert delivery != (0, 0)
        own = [trade[2:] for trade in trades if trade[:2] == key]
        assert securities == sum(quantity if buys else -quantity for buys, quantity, _ in own)
        assert cash == sum(-amount if buys else amount for buys, _, amount in own)


@given(st.decimals(-(10**9), 10**9, places=2), st.dictionaries(st.integers(0, 9), FIGURES, min_size=1))
def test_shares_add_up_and_are_within_a_cent_of_proportion(amount, weights):
    shares = share_out(amount, weights)
    assert sum(shares.values()) == amount
    assert all(abs(shares[key] - amount * weights[key] / sum(weights.values())) < Decimal("0.01") for key in weights)
