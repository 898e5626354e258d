"""Pieces of HTML for a list's cells. All text passes through `format_html`."""

from datetime import date, datetime
from decimal import Decimal

from django.utils import timezone
from django.utils.html import format_html

from formats.exports import Cell
from formats.figures import grouped


def link(url: str, text: object) -> str:
    return format_html('<a href="{}">{}</a>', url, text) if url else format_html("{}", text)


def chip(words: object, tone: str = "", code: str = "") -> str:
    """A status in plain words. Tones: good, warn, bad, info; none is neutral."""
    beside = format_html(" <code>{}</code>", code) if code else ""
    return format_html('<span class="chip {}">{}{}</span>', tone, words, beside)


def two(main: object, aside: object) -> str:
    """A value with a quieter one beside it, which is cut short if there is no room."""
    return format_html('<span class="two" title="{0} {1}">{0} <small>{1}</small></span>', main, aside)


def clipped(text: object) -> str:
    return format_html('<span class="two" title="{0}">{0}</span>', text)


def shown(value: Cell) -> str:
    """Plain text for any value."""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, Decimal | int):
        return grouped(Decimal(value))
    if isinstance(value, datetime):
        return f"{timezone.localtime(value):%d %b %Y %H:%M %Z}"
    if isinstance(value, date):
        return f"{value:%d %b %Y}"
    return value or ""


def clipped_link(url: str, text: str) -> str:
    return format_html('<span class="two" title="{}">{}</span>', text, link(url, text))


def capped(text: str, url: str = "") -> str:
    """Takes only the room that it needs, up to a limit."""
    return format_html('<span class="capped" title="{}">{}</span>', text, link(url, text))
