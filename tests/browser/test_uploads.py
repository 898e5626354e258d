from playwright.sync_api import expect

from tests.gateway.messages import mt54x
from tests.market import A


def test_a_clerk_checks_a_file_submits_it_and_opens_the_rejected_message(sign_in):
    page = sign_in(A)
    page.goto("/inbox/")
    page.get_by_role("link", name="Upload", exact=True).click()
    content = f"{mt54x('GOOD')}\n{mt54x('BAD', isin='LU0156801722')}".encode()
    page.get_by_label("File").set_input_files({"name": "day.fin", "mimeType": "text/plain", "buffer": content})
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_role("region", name="Problems")).to_contain_text("its check digit is wrong")

    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_role("link", name="Accepted 1")).to_be_visible()
    page.get_by_role("link", name="36", exact=True).click()
    expect(page.locator(".faulty")).to_contain_text(":35B:ISIN LU0156801722")
