"""Columns that several of custody's lists have."""

from collections.abc import Callable
from decimal import Decimal
from operator import attrgetter
from typing import Any

from django.utils.html import format_html

from custody.models import CorporateAction
from formats.figures import grouped, plain
from portal.lists import cells
from portal.lists.listing import Column


def event_link(event: CorporateAction) -> str:
    return cells.link(event.get_absolute_url(), event.reference)


def event_type(event: CorporateAction) -> str:
    return format_html('<abbr title="{}">{}</abbr>', event.name, event.type)


def quantity(key: str, label: str, path: str = "", **options: Any) -> Column:
    read = attrgetter(path or key)
    return Column(key, label, lambda row: Decimal(plain(read(row))), numeric=True, **options)


def amount(key: str, label: str, read: Callable[[Any], Decimal] | None = None, **options: Any) -> Column:
    """In the row's `currency`, if it has one."""
    figure = read or attrgetter(key)

    def cell(row: Any) -> str:
        tone = "negative" if figure(row) < 0 else ""
        return format_html('<span class="{}">{}</span>', tone, grouped(figure(row), row.currency))

    return Column(key, label, lambda row: Decimal(plain(figure(row), row.currency)), cell, numeric=True, **options)


EVENT = Column("event", "Event", "event.reference", lambda row: event_link(row.event))
TYPE = Column("type", "Type", "event.type", lambda row: event_type(row.event))
SECURITY = Column("isin", "Security", "event.isin", lambda row: cells.two(row.event.isin, row.event.security.name))
BANK = Column("organisation", "Bank", "account.organisation.code", operator_only=True, optional=True)
ACCOUNT = Column("account", "Account", "account.number", sort="account__number")
