from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from settlement.trades.rules.references import decode, encode
from tests.market import SHARE, A, C

TODAY = date(2032, 4, 12)


def test_the_guidelines_example():
    found = encode(wkn="581005", letter="E", input_date=date(2032, 4, 11), trade_number="1234567")
    assert found == ("SD581005EKZBH24N", "SR581005EKZBH24N")


@given(st.dates(date(2022, 1, 1), date(2041, 12, 31)), st.integers(0, 9_999_999))
def test_a_reference_decodes_to_what_it_was_made_of(day, number):
    _, receipt = encode(wkn="A1ZEAM", letter="S", input_date=day, trade_number=str(number))
    assert decode(receipt, today=TODAY) == ("receive", "A1ZEAM", "S", day, f"{number:07}")


@pytest.mark.parametrize(
    "reference", ["", "SD581005EKZBH24", "SX581005EKZBH24N", "SD581005EZZZZZZZ", "SD581005E0A3F6F4"]
)
def test_what_is_no_reference_or_no_day_is_refused(reference):
    with pytest.raises(ValueError, match=r"Expected|no calendar day"):
        decode(reference, today=TODAY)


def test_the_calculator_foretells_a_trades_references_and_finds_only_ones_own_trade(market, exchange):
    asked = {"security": SHARE, "venue": "xfra", "input_date": "2026-06-08", "trade_number": "1"}
    foretold = market.api(A).post("/api/v1/exchange-references/compute/", asked).json()["seller_reference"]
    trade = exchange.report()
    assert trade["seller_reference"] == foretold

    def decoded(account):
        return market.api(account).post("/api/v1/exchange-references/decode/", {"reference": foretold}).json()

    assert (decoded(A)["trade"], decoded(A)["isins"], decoded(A)["mics"]) == (trade["id"], [SHARE], ["XFRA"])
    assert (decoded(C)["trade"], decoded(C)["trade_number"]) == (None, "0000001")


def test_the_calculator_on_screen(market):
    asked = {"security": "581005", "venue": "E", "input_date": "2032-04-11", "trade_number": "1234567"}
    page = market.browser(A).get
    assert "SR581005EKZBH24N" in page("/exchange-trades/calculator/", asked).text
    assert "1234567" in page("/exchange-trades/calculator/", {"reference": "sd581005ekzbh24n"}).text
    assert "the MIC of a venue that has one" in page("/exchange-trades/calculator/", asked | {"venue": "XXXX"}).text
