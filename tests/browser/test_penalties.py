from playwright.sync_api import expect

from tests.browser.steps import confirm, rows, select, start
from tests.market import A, B
from tests.penalties.cases import charged, one_fail, shorten_the_day


def test_from_a_penalty_to_its_appeal_to_the_operators_acceptance(market, sign_in):
    shorten_the_day()
    penalty = one_fail(market)
    clerk = sign_in(A)
    clerk.goto(f"/instructions/{penalty.payer_instruction_id}/")
    clerk.get_by_role("link", name=str(penalty)).click()
    expect(clerk.locator("#standing")).to_contain_text("You pay Bora Bank EUR 5.00")
    expect(clerk.locator("#sum tbody td")).to_have_text(["08 Jun 2026", "1 bp", "50.00 EUR", "1,000", "1", "5.00"])

    confirm(start(clerk, "Appeal"), "1 done", reason="The portal was down before the cut-off")
    expect(clerk.locator(".heading")).to_contain_text("Under appeal")
    expect(clerk.get_by_role("button", name="Appeal", exact=True)).to_have_attribute("aria-disabled", "true")

    operator = sign_in()
    operator.goto("/penalties/appeals/")
    expect(rows(operator)).to_contain_text(["The portal was down"])
    select(operator, str(penalty))
    dialog = start(operator, "Accept")
    expect(dialog).to_contain_text("Status: Active → Removed")
    confirm(dialog, "1 done", reason="Confirmed")
    expect(operator.locator("#list")).to_contain_text("No appeal is waiting")

    clerk.reload()
    expect(clerk.locator("#standing")).to_contain_text("Removed")
    expect(clerk.locator(".appeal")).to_contain_text("Confirmed")
    assert charged() == []
    assert market.api(B).get(f"/api/v1/penalties/{penalty.pk}/").json()["status"] == "removed"
