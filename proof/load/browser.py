"""One person's browser: it keeps cookies, fetches what a page loads after itself, and times every request."""

import time
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import urljoin

import lxml.html
import requests

from proof.running import direct_session

TIMEOUT = 120
# What htmx asks for as soon as a page is shown. It polls for the rest, which a user who moves on never sees.
LOADED_AT_ONCE = "//*[@hx-get or @hx-post][starts-with(@hx-trigger, 'load') and not(contains(@hx-trigger, 'delay'))]"


class Sample(NamedTuple):
    task: str
    started: float
    seconds: float
    error: str


class Failed(Exception):
    """The request is on record as an error, and its task goes no further."""


class Browser:
    def __init__(self, address: str, samples: list[Sample]) -> None:
        self.address, self.samples, self.session = address, samples, direct_session()
        self.task = ""

    def fail(self, problem: str) -> Failed:
        """For an answer that came, but does not say what it should."""
        self.samples.append(Sample(self.task, time.time(), 0, problem))
        return Failed()

    def request(self, path: str, form: Mapping[str, Any] | None = None, *, fragment: bool = False) -> requests.Response:
        headers = {"HX-Request": "true"} if fragment else {}
        headers["X-CSRFToken"] = self.session.cookies.get("csrftoken") or ""
        method, url, started = "GET" if form is None else "POST", urljoin(self.address, path), time.time()
        try:
            response = self.session.request(
                method, url, data=form, headers=headers, timeout=TIMEOUT, allow_redirects=False
            )
        except requests.RequestException as problem:
            error = type(problem).__name__
        else:
            led_to = response.headers.get("Location") or response.headers.get("HX-Redirect", "")
            error = f"status {response.status_code}" if response.status_code >= 400 else ""
            error = "signed out" if "/login/" in led_to else error
        self.samples.append(Sample(self.task, started, time.time() - started, error and f"{error} for {method} {path}"))
        if error:
            raise Failed
        return self.request(response.headers["Location"]) if response.is_redirect else response

    def fragment(self, path: str, form: Mapping[str, Any] | None = None) -> Any:
        return lxml.html.fromstring(self.request(path, form, fragment=True).text.strip() or "<p></p>")

    def open(self, path: str, form: Mapping[str, Any] | None = None) -> Any:
        response = self.request(path, form)
        page = lxml.html.fromstring(response.text, base_url=response.url)
        for element in page.xpath(LOADED_AT_ONCE):
            target = urljoin(response.url, element.get("hx-get") or element.get("hx-post"))
            self.fragment(target, {} if element.get("hx-post") else None)
        return page
