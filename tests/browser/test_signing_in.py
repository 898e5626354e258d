from playwright.sync_api import expect

from portal.models import Organisation
from tests.market import PASSWORD, A
from tests.signin.steps import trail

DEVICE = {
    "protocol": "ctap2",
    "transport": "internal",
    **dict.fromkeys(["hasResidentKey", "hasUserVerification", "isUserVerified"], True),
}


def test_a_passkey_signs_in_alone_or_after_the_password_and_stays_while_required(sign_in):
    page = sign_in(A, at="/accounts/factors/")
    device = page.context.new_cdp_session(page)
    device.send("WebAuthn.enable")
    device.send("WebAuthn.addVirtualAuthenticator", {"options": DEVICE})
    page.get_by_role("link", name="Add a passkey").click()
    page.get_by_label("Name", exact=True).fill("Laptop")
    page.keyboard.press("Enter")
    expect(page.get_by_text("They are not shown again")).to_be_visible()

    for password in ("", PASSWORD):
        page.context.clear_cookies()
        page.goto("/accounts/login/?next=/approvals/")
        if password:
            page.get_by_label("Username").fill("aura-clerk")
            page.get_by_label("Password").fill(password)
            page.get_by_role("button", name="Sign in").click()
            page.wait_for_url("**/second-factor/")
        page.get_by_role("button", name="Use a passkey").click()
        expect(page.get_by_role("heading", name="Approvals")).to_be_visible()
    methods = [event.data["method"] for event in trail("signin.succeeded")]
    assert methods == ["password", "passkey", "password and passkey"]

    Organisation.objects.update(requires_second_factor=True)
    page.goto("/accounts/factors/")
    page.get_by_role("link", name="Remove Laptop").click()
    page.get_by_role("button", name="Remove the passkey").click()
    expect(page.get_by_text("Add another before you remove this one")).to_be_visible()


def test_the_admin_site_and_the_rest_reference_work_under_the_policy(sign_in):
    page = sign_in(at="/approvals/")

    def reported():
        with page.expect_request(lambda request: "/frame/" in request.url) as refresh:
            page.evaluate("htmx.trigger(document.body, 'refresh')")
        return "x-idle-seconds" in refresh.value.headers

    untouched = reported()
    page.keyboard.press("j")
    assert (untouched, reported()) == (False, True)

    page.goto("/admin/accounts/account/add/")
    page.locator(".field-organisation .select2-selection").click()
    expect(page.locator(".select2-results")).to_contain_text("AURA")
    page.goto("/admin/portal/holiday/add/")
    page.get_by_title("Choose a Date").click()
    expect(page.locator(".calendarbox")).to_be_visible()
    page.goto("/api/#/clock")
    page.locator("#operations-tag-clock + div .opblock-summary-control").first.click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("business_date")
