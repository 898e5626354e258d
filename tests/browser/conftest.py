"""Real Chromium against a live server, with a thread in the worker's place."""

import os
import shutil
import threading
from contextlib import contextmanager

import pytest
from django.db import connections
from playwright.sync_api import expect, sync_playwright

from portal.actors import Role
from portal.services import background, jobs
from tests.market import PASSWORD

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def chromium():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if path is None:
        missing = pytest.fail if os.environ.get("SETTLEDESK_REQUIRE_BROWSER") else pytest.skip
        missing("Chromium is not on the PATH. Install it to run the browser tests.")
    return path


@pytest.fixture
def market(chromium, committed_market):
    return committed_market


@contextmanager
def worker():
    stop = threading.Event()

    def work():
        while not stop.wait(0.1):
            for job in jobs.unfinished():
                jobs.run(job.pk)
            background.catch_up(wait=False)
        connections.close_all()

    thread = threading.Thread(target=work)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


@pytest.fixture
def sign_in(chromium, market, live_server, monkeypatch):
    """`sign_in(account, role)` gives a page signed in as that bank's user; `sign_in()` the operator's.

    The test fails if any page raises a script error or breaks the content security policy, or
    the server answers with one.
    """
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Playwright keeps an event loop in this thread
    errors = []
    with worker(), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])

        def open_page(number=None, role=Role.CLERK, suffix="", at="/instructions/"):
            user = market.user(number, role, suffix)
            user.is_demo = True  # so that it may move the clock
            user.save()
            page = browser.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 768}).new_page()
            page.on("pageerror", lambda error: errors.append(str(error)))
            page.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
            page.on("response", lambda response: response.status >= 500 and errors.append(response.url))
            page.goto(f"/accounts/login/?next={at}")
            page.get_by_label("Username").fill(user.username)
            page.get_by_label("Password").fill(PASSWORD)
            page.get_by_role("button", name="Sign in").click()
            expect(page.get_by_role("navigation", name="Main")).to_be_visible()
            return page

        yield open_page
        browser.close()
        connections.close_all()
    assert errors == []
