"""The catalogue of pages, found from the URL map and from the pages' own links: a new page needs no line here."""

from collections import deque
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urljoin, urlsplit

import lxml.html
from django.urls import NoReverseMatch, Resolver404, URLResolver, get_resolver, resolve, reverse

LINKS = "//a/@href | //@hx-get | //@hx-post | //form/@action | //@data-url"


class Page(NamedTuple):
    kind: str
    address: str
    status: int
    document: lxml.html.HtmlElement | None
    """For a whole page; not for a fragment, a download, a redirect or a refusal."""


def routes(resolver=None, prefix=""):
    """The name of every route, with its namespace."""
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry, f"{prefix}{entry.namespace}:" if entry.namespace else prefix)
        elif entry.name:
            yield prefix + entry.name


def kind_of(route):
    """The admin site draws every model with the same few pages."""
    return f"admin:{route.rpartition('_')[2]}" if route.startswith("admin:") and "_" in route else route


def screen_routes():
    return [route for route in routes() if not route.startswith(("api:", "admin:")) and route != "schema"]


def _without_arguments():
    for route in screen_routes():
        with suppress(NoReverseMatch):
            yield reverse(route)


def catalogue(client, also=()):
    """One `Page` for each route that this client is led to, by kind. It sends only GET requests.

    A route that takes a record is found where some page links to it, or among the addresses in `also`.
    One that takes only POST is listed with status 405.
    """
    found, waiting = {}, deque([*also, *_without_arguments()])
    wanted = {*screen_routes(), *(route for route in routes() if route.startswith("admin:"))}
    while waiting:
        address = waiting.popleft()
        try:
            route = resolve(urlsplit(address).path).view_name
        except Resolver404:
            raise AssertionError(f"A page links to {address}, which no route takes.") from None
        if route not in wanted or (kind := kind_of(route)) in found:
            continue
        response = client.get(address)
        markup = _markup(response)
        whole = markup is not None and response.content.lstrip()[:9].lower() == b"<!doctype"
        found[kind] = Page(kind, address, response.status_code, markup if whole else None)
        if markup is not None and markup.xpath("//*[@id='list']//*[@class='empty']//a"):
            markup = _markup(client.get(address, {"view": "all"}))  # the view that a list opens with may be empty
        if markup is not None:
            links = (urljoin(address, link) for link in dict.fromkeys(markup.xpath(LINKS)))
            waiting.extend(link for link in links if link.startswith("/"))
    return found


def _markup(response):
    is_html = response.status_code == 200 and response["Content-Type"].startswith("text/html")
    return lxml.html.fromstring(response.text) if is_html and response.content.strip() else None
