from playwright.sync_api import expect

from tests.browser.steps import confirm, rows
from tests.market import MON, SHARE, TUE, A, B


def test_a_fail_is_forecast_and_its_remedy_tried_and_applied(market, sign_in):
    market.price(50)
    market.deposit(A, SHARE, 600)
    trade = market.trade(A, B, 1000, settlement_date=TUE, delivery={"reference": "SALE"}, receipt={"partial": "PART"})
    page = sign_in(A, at="/")
    page.get_by_role("link", name="Will fail on your side 1 instruction").click()
    expect(rows(page)).to_contain_text("5.00")
    page.get_by_role("link", name="SALE").click()

    page.get_by_role("button", name="Try it: Allow partial settlement").click()
    expect(page.locator("#trial")).to_contain_text("600 settles, then lacks securities")
    expect(page.locator("#trial")).to_contain_text("Penalty saved each day: EUR 3.00")
    page.get_by_role("button", name="Apply: Allow partial settlement").click()
    confirm(page.locator("#dialog"), "1 done")
    expect(page.get_by_role("heading", name="600 will settle tonight, and 400 fail")).to_be_visible()

    market.at(MON, "22:30")
    assert trade.delivery.settled == 600


def test_the_overview_follows_the_books_without_a_reload_and_keeps_the_focus(market, sign_in):
    page = sign_in(A)
    page.clock.install()
    page.goto("/overview/")
    page.get_by_role("link", name="Unmatched 0").focus()
    market.instruct(A, "deliver", B)
    page.clock.fast_forward(15_000)
    expect(page.get_by_role("link", name="Unmatched 1")).to_be_focused()
