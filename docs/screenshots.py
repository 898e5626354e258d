"""Takes the README's screenshots from a running demo: `.venv/bin/python docs/screenshots.py URL PASSWORD`."""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

IMAGES = Path(__file__).parent / "images"


def main(address: str, password: str) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page(base_url=address, viewport={"width": 1366, "height": 768})
        page.goto("/accounts/login/?next=/instructions/")
        page.get_by_label("Username").fill("aurora-clerk")
        page.get_by_label("Password").fill(password)
        page.get_by_role("button", name="Sign in").click()
        for row in range(3):
            page.locator("#list tbody tr", has_text="PREA").nth(row).get_by_role("checkbox").check()
        page.get_by_role("button", name="Select all").wait_for()
        page.wait_for_load_state("networkidle")
        page.screenshot(path=IMAGES / "instructions.png")


if __name__ == "__main__":
    main(*sys.argv[1:])
