"""Takes the README's screenshots from a fresh demo: `.venv/bin/python docs/screenshots.py URL PASSWORD`."""

import shutil
import sys
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

IMAGES = Path(__file__).parent / "images"
AT_REST = "() => !document.querySelector('.htmx-request, .htmx-settling, .forecast[role=status], #trial progress')"


def save(page: Page, name: str) -> None:
    """With a palette, which keeps the file small."""
    page.mouse.move(0, 0)
    page.wait_for_load_state("networkidle")
    page.wait_for_function(AT_REST, polling=100)
    image = Image.open(BytesIO(page.screenshot())).convert("RGB")
    image.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3, dither=Image.Dither.NONE).save(
        IMAGES / name, optimize=True
    )


def overview(page: Page) -> None:
    page.set_viewport_size({"width": 1366, "height": 1108})
    page.get_by_role("link", name="Will fail on your side").wait_for()
    page.get_by_role("heading", name="Fails by reason").wait_for()
    save(page, "overview.png")


def instructions(page: Page) -> None:
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto("/instructions/")
    for row in range(3):
        page.locator("#list tbody tr", has_text="PREA").nth(row).get_by_role("checkbox").check()
    page.get_by_role("button", name="Select all").wait_for()
    save(page, "instructions.png")


def forecast(page: Page) -> None:
    page.set_viewport_size({"width": 1366, "height": 628})
    page.emulate_media(color_scheme="dark")
    page.goto("/forecast/?reason=LACK")
    page.locator("#list tbody tr", has_text="Bank of Ireland").first.get_by_role("link").first.click()
    page.get_by_role("button", name="Try it").last.click()
    page.get_by_text("Nothing has been changed yet").wait_for()
    save(page, "forecast.png")


def main(address: str, password: str) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page(base_url=address)
        page.goto("/accounts/login/")
        page.get_by_label("Username").fill("aurora-clerk")
        page.get_by_label("Password").fill(password)
        page.get_by_role("button", name="Sign in").click()
        for take in (overview, instructions, forecast):
            take(page)


if __name__ == "__main__":
    main(*sys.argv[1:])
