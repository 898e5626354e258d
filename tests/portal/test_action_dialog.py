import re

import pytest

from settlement.instructions.services.changes import Hold
from tests.market import A, B


def confirmation(dialog):
    hidden = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', dialog.text)
    return dict(hidden) | {"reason": "Agreed", "confirm": "1"}


@pytest.fixture
def legs(market):
    return market.instruct(A, "deliver", B, hold=True), market.instruct(A, "deliver", B)


def test_a_hold_placed_since_the_preview_is_not_released_unseen(market, legs):
    browser = market.browser(A)
    preview = browser.get(f"/actions/release/?ids={legs[0].pk},{legs[1].pk}")
    assert "1 can be done" in preview.text
    legs[1].do(Hold())

    again = browser.post("/actions/release/", confirmation(preview))
    assert [leg.hold for leg in legs] == [True, True]
    assert "has changed since the preview" in again.text
    assert "2 done" in browser.post("/actions/release/", confirmation(again)).text


def test_a_row_that_is_still_refused_does_not_keep_the_others_back(market, legs):
    browser = market.browser(A)
    preview = browser.get(f"/actions/release/?ids={legs[0].pk},{legs[1].pk}")
    result = browser.post("/actions/release/", confirmation(preview)).text
    assert ("1 done" in result, "1 not on hold" in result, legs[0].hold) == (True, True, False)
