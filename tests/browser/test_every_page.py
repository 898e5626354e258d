"""Every page of the demo, for every role: it loads, logs no error, fits a laptop and passes axe."""

from axe_playwright_python.sync_playwright import Axe
from django.db import connections
from playwright.sync_api import sync_playwright

from tests.demo import USERS
from tests.pages import catalogue, screen_routes

NOT_OURS = {"api-reference"}
"""Swagger UI draws it."""
NOT_PAGES = {"advancing", "delete-view", "penalty-net", "start-trial", "submit-upload", "trial", "try-upload-again"}
"""Fragments, redirects and POSTs to which no page of the demo leads."""

QUIET = "() => !document.querySelector('.htmx-request, .htmx-settling, .forecast[role=status]')"
TOO_WIDE = """() => [document.documentElement, ...document.querySelectorAll('#main, .top, .card, #rows')]
    .filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.id || box.className || 'page')"""
# Axe takes its time over each cell, and rows that are built alike can only fail alike.
DROP_LIKE_ROWS = """() => {
    const seen = new Set();
    for (const row of document.querySelectorAll('tbody tr')) {
        const build = [...row.querySelectorAll('*')].map(part => part.tagName + part.getAttribute('class'));
        if (build.every(part => seen.has(part)) && row.previousElementSibling) row.remove();
        build.forEach(part => seen.add(part));
    }
}"""
SERIOUS = """async ([context, options]) => (await axe.run(context, {resultTypes: ['violations'], ...options}))
    .violations.filter(found => ['serious', 'critical'].includes(found.impact))
    .map(found => `${found.id} at ${found.nodes[0].html.slice(0, 160)}`)"""


def elements(document):
    """The different ways in which a page's elements are built."""
    return {(part.tag, part.get("class"), *sorted(part.attrib)) for part in document.iter()}


class Inspector:
    def __init__(self, browser, address):
        self.tab = browser.new_page(base_url=address, viewport={"width": 1366, "height": 768})
        self.address, self.axe, self.faults, self.where = address, Axe(), [], ""
        self.tab.on("pageerror", lambda error: self.note([str(error)]))
        self.tab.on("console", lambda message: message.type == "error" and self.note([message.text]))

    def note(self, faults):
        self.faults += [f"{self.where}: {fault}" for fault in faults]

    def sign_in(self, client):
        cookies = [{"name": name, "value": c.value, "url": self.address} for name, c in client.cookies.items()]
        self.tab.context.add_cookies(cookies)

    def inspect(self, page, username, *, whole, dark_too):
        self.where = f"{page.address} as {username}"
        self.tab.goto(page.address)
        self.tab.wait_for_function(QUIET, polling=50)
        self.note(f"{box} scrolls sideways" for box in self.tab.evaluate(TOO_WIDE))
        if page.kind in NOT_OURS:
            return
        self.tab.evaluate(DROP_LIKE_ROWS)
        self.tab.evaluate(self.axe.axe_script)
        context = "html" if whole or not page.document.xpath("//*[@class='framed']") else "#main"
        self.note(self.tab.evaluate(SERIOUS, [context, {}]))
        if dark_too:
            self.tab.evaluate("document.documentElement.dataset.theme = 'dark'")
            self.note(
                f"dark: {fault}" for fault in self.tab.evaluate(SERIOUS, [context, {"runOnly": "color-contrast"}])
            )


def test_every_page_loads_for_every_role_without_errors_and_is_accessible(
    chromium, committed_demo, live_server, monkeypatch
):
    """Each role asks for each page. Chromium opens one again only if that role's has an element not yet seen."""
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    started = committed_demo.start_work()
    reached, opened, seen = set(), set(), set()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        inspector = Inspector(browser, live_server.url)
        for username in USERS:
            client = committed_demo.browser(username)
            pages = catalogue(client, started.get(username, ()))
            reached |= set(pages)
            assert [page.address for page in pages.values() if page.status not in (200, 302, 403, 405)] == []
            menu = pages["overview"].document.xpath("//nav[@id='menu']//@href")
            assert [page.address for page in pages.values() if page.address in menu and page.status != 200] == []

            inspector.sign_in(client)
            for page in (page for page in pages.values() if page.document is not None):
                new, home = elements(page.document) - seen, page.kind == "overview"
                if new or home or page.kind not in opened:
                    new_colours = any(built[1] for built in new)
                    inspector.inspect(page, username, whole=home, dark_too=new_colours)
                    opened.add(page.kind)
                    seen |= new
        browser.close()
        connections.close_all()
    assert inspector.faults == []
    assert set(screen_routes()) - reached <= NOT_PAGES, "The demo has no record that leads to these."
