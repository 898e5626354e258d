from playwright.sync_api import expect

from tests.browser.steps import confirm, start
from tests.market import A


def test_a_partial_release_is_played_by_following_the_guide(market, sign_in):
    page = sign_in(A, at="/simulation/scenarios/")
    page.get_by_role("region", name="Partial release").get_by_role("button", name="Start").click()
    expect(page.locator("[aria-current=step]")).to_contain_text("does not allow parts yet")
    page.locator("[aria-current=step]").get_by_role("link").click()

    guide = page.get_by_role("region", name="Guided scenario")
    expect(guide).to_contain_text("step 1 of 4")
    confirm(start(page, "Partial"), "1 done")
    with page.expect_event("load"):
        guide.get_by_role("button", name="Move the clock to Tue 09:00").click()

    expect(guide).to_contain_text("Release 600")
    dialog = start(page, "Release part")
    dialog.get_by_label("Quantity to release").fill("600")
    dialog.get_by_label("Quantity to release").press("Enter")
    expect(dialog.locator(".outcomes")).to_contain_text("600")
    confirm(dialog, "1 done")

    expect(guide).to_contain_text("Release the rest")
    confirm(start(page, "Release"), "1 done")
    expect(guide).to_contain_text("Passed")
    guide.get_by_role("link", name="Partial release").click()
    expect(page.locator(".guided-steps .passed")).to_have_count(4)
    assert market.balance("PRACTICE-AURA", "EUR") == 25_000
