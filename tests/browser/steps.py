"""What a user does on many screens."""

from contextlib import nullcontext

from playwright.sync_api import expect


def rows(page):
    return page.locator("#list tbody tr")


def select(page, *references):
    for reference in references:
        rows(page).filter(has_text=reference).get_by_role("checkbox").check()


def start(page, action):
    """Presses an action's button, on a list or on a record's page, and returns its dialog."""
    page.locator("#main").get_by_role("button", name=action, exact=True).first.click()
    dialog = page.locator("#dialog")
    expect(dialog).to_be_visible()
    return dialog


def confirm(dialog, result, reason="As agreed by phone"):
    dialog.get_by_label("Reason").fill(reason)
    dialog.locator("button[name=confirm]").click()
    expect(dialog).to_contain_text(result)
    # A record's page loads itself again, and the next step must not cross that.
    stays = dialog.page.locator("#list, #main form[method=post]").count()
    with nullcontext() if stays else dialog.page.expect_event("load"):
        dialog.get_by_role("button", name="Done").click()
    expect(dialog).to_be_hidden()
