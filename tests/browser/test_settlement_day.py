from playwright.sync_api import expect

from tests.browser.steps import confirm, rows, select, start
from tests.market import OTHER_SHARE, SHARE, TUE, A, B


def test_a_clerk_filters_holds_releases_and_sees_the_night_settle(market, sign_in):
    market.deposit(A, SHARE, 600)
    market.deposit(B, "EUR", 6000)
    for number in (1, 2, 3):
        market.trade(A, B, 100 * number, 1000 * number, settlement_date=TUE, delivery={"reference": f"SELL-{number}"})
    market.trade(A, B, isin=OTHER_SHARE, delivery={"reference": "OTHER"})
    page = sign_in(A)

    page.get_by_role("link", name="Pending", exact=True).click()
    expect(rows(page)).to_have_count(4)
    page.get_by_text("Filters", exact=True).click()
    page.get_by_label("ISIN", exact=True).fill(SHARE)
    page.get_by_role("button", name="Apply filters").click()
    expect(rows(page)).to_have_count(3)
    assert f"isin={SHARE}" in page.url

    select(page, "SELL-1")
    page.get_by_role("button", name="Select all 3 matching").click()
    dialog = start(page, "Hold")
    expect(dialog).to_contain_text("3 can be done")
    expect(dialog).to_contain_text("EUR 6,000.00")
    confirm(dialog, "3 done")
    expect(rows(page).filter(has_text="PREA")).to_have_count(3)

    rows(page).first.get_by_role("checkbox").click()
    rows(page).last.get_by_role("checkbox").click(modifiers=["Shift"])
    confirm(start(page, "Release"), "3 done")
    expect(rows(page).filter(has_text="FUTU")).to_have_count(3)

    page.get_by_role("button", name="Next business day").click()
    expect(page.locator("#clock")).to_contain_text("Tue 09 Jun 2026")
    page.get_by_role("link", name="Settled today").click()
    expect(rows(page).filter(has_text="Settled")).to_have_count(3)
    assert (market.balance(B, SHARE), market.balance(A, "EUR")) == (600, 6000)


def test_the_form_checks_in_place_and_its_instruction_is_answered_from_the_allegement(market, sign_in):
    page = sign_in(A)
    page.get_by_role("link", name="New instruction").click()
    page.get_by_label("Counterparty", exact=True).fill("Bora")
    expect(page.locator(f"#id_counterparty-options option[value='{B}']")).to_be_attached()
    for label, text in {"Counterparty": B, "Security": SHARE, "Your reference": "FORM-1", "Quantity": "1,500"}.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Amount").fill("12.345,60")
    expect(page.locator("#id_quantity_feedback")).to_contain_text("can be read in two ways")
    page.get_by_label("Quantity").fill("1500")
    page.get_by_label("Amount").focus()
    expect(page.locator("#summary")).to_contain_text(f"Deliver 1,500 {SHARE} to {B} against EUR 12,345.60")
    page.get_by_role("button", name="Enter the instruction").click()
    expect(page.locator("#standing")).to_contain_text("Bora Bank has not instructed its side")

    buyer = sign_in(B)
    buyer.get_by_role("link", name="Allegements").click()
    confirm(start(buyer, "Instruct"), "1 done")
    expect(buyer.locator("#list")).to_contain_text("Nobody is waiting")
    page.reload()
    expect(page.locator("#standing")).to_contain_text("Not yet due")


def test_the_keyboard_holds_a_selection_that_a_refresh_leaves_alone(market, sign_in):
    legs = [market.instruct(A, "deliver", B) for _ in range(3)]
    page = sign_in(A)
    expect(rows(page)).to_have_count(3)
    for key in "jxjjx":
        page.keyboard.press(key)
    market.instruct(A, "deliver", B)
    page.evaluate("htmx.trigger(document.body, 'refresh')")
    expect(rows(page)).to_have_count(4)
    expect(page.locator(".action-bar")).to_contain_text("2 selected")

    page.keyboard.press("h")
    expect(page.get_by_label("Reason", exact=True).last).to_be_focused()
    page.keyboard.type("Client is checking")
    page.keyboard.press("Enter")
    expect(page.locator("#dialog")).to_contain_text("2 done")
    assert [leg.hold for leg in legs] == [True, False, True]


def test_a_lost_connection_and_an_ended_session_are_shown(market, sign_in):
    page = sign_in(A)
    page.wait_for_load_state("networkidle")
    page.context.set_offline(True)
    page.get_by_role("link", name="Unmatched").click()
    expect(page.locator("#toasts")).to_contain_text("No connection")

    page.context.set_offline(False)
    page.context.clear_cookies()
    page.get_by_role("link", name="Failing").click()
    expect(page.get_by_text("Your session has ended")).to_be_visible()
