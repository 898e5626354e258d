"""How little it takes, from signing in."""

from playwright.sync_api import expect

from portal.lists import state
from tests.browser.steps import rows
from tests.market import MON, OTHER_SHARE, SHARE, TUE, A, B, C

COUNT_CLICKS = (
    "addEventListener('pointerdown', () => (sessionStorage.clicks = +(sessionStorage.clicks ?? 0) + 1), true)"
)


def counting(page):
    """Counts every press of the mouse from now on, across pages, and gives the function that tells the count."""
    page.add_init_script(COUNT_CLICKS)
    page.evaluate(COUNT_CLICKS)
    return lambda: int(page.evaluate("sessionStorage.clicks ?? 0"))


def test_the_cause_of_the_costliest_fail_is_one_click_away(market, sign_in):
    market.price(50)
    market.trade(A, B, 1000, isin=SHARE, settlement_date=MON, delivery={"reference": "SMALL", "hold": True})
    market.trade(A, B, 9000, settlement_date=MON, delivery={"reference": "COSTLY"})
    market.trade(C, A, 9000, settlement_date=MON, delivery={"hold": True}, receipt={"reference": "BUY-1"})
    page = sign_in(A, at="/")
    clicks = counting(page)

    costliest = page.locator("section", has_text="Costliest fails today").locator("tbody tr")
    expect(costliest).to_contain_text(["45.00", "5.00"])
    costliest.first.get_by_role("link").first.click()
    expect(page.locator("#standing")).to_contain_text("Short 9,000 of 9,000")
    expect(page.locator("#standing")).to_contain_text("BUY-1 would cover it, but is held by the counterparty")
    assert clicks() == 1


def test_holding_all_that_a_filter_matches_takes_four_clicks_with_that_on_the_filter(market, sign_in, monkeypatch):
    monkeypatch.setattr(state, "PAGE_SIZE", 2)
    unmatched = [market.instruct(A, "deliver", B) for _ in range(3)]
    matched = market.trade(A, C, isin=OTHER_SHARE).delivery
    page = sign_in(A, at="/")
    clicks = counting(page)

    page.get_by_role("link", name="Unmatched 3").click()
    expect(rows(page)).to_have_count(2)
    page.get_by_role("button", name="Select all 3 matching").click()
    page.get_by_role("button", name="Hold", exact=True).click()
    expect(page.locator("#dialog").get_by_label("Reason")).to_be_focused()
    page.keyboard.type("Client is checking")
    page.get_by_role("button", name="Hold (3)").click()
    expect(page.locator("#dialog")).to_contain_text("3 done")
    assert clicks() == 4
    assert [leg.hold for leg in (*unmatched, matched)] == [True, True, True, False]


def test_a_multi_hold_is_done_by_keyboard_alone(market, sign_in):
    references = ["SELL-1", "SELL-2", "OTHER", "SELL-3"]
    legs = [market.instruct(A, "deliver", B, reference=name, settlement_date=TUE) for name in references]
    page = sign_in(A)
    clicks, keyboard = counting(page), page.keyboard
    expect(rows(page)).to_have_count(4)

    keyboard.press("/")
    keyboard.type("SELL")
    keyboard.press("Enter")
    expect(rows(page)).to_have_count(3)
    for key in "xjjxh":
        keyboard.press(key)
    expect(page.locator("#dialog")).to_contain_text("2 can be done")
    keyboard.type("Client is checking")
    keyboard.press("Enter")
    expect(page.get_by_role("button", name="Done")).to_be_focused()
    keyboard.press("Enter")

    expect(rows(page).get_by_role("img", name="On hold")).to_have_count(2)
    assert "q=SELL" in page.url
    assert ([leg.hold for leg in legs], clicks()) == ([True, False, False, True], 0)
