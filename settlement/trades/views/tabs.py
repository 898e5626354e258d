"""Several screens under one entry of the menu."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.urls import reverse

from portal.lists.listing import Listing


class Tabs(NamedTuple):
    heading: str
    pages: dict[str, str]
    """URL name: label."""

    def context(self, current: str) -> dict[str, Any]:
        """For `trades/tabs.html`."""
        tabs: Sequence[Any] = [(label, reverse(name), name == current) for name, label in self.pages.items()]
        return {"heading": self.heading, "tabs": tabs}


class TabbedListing(Listing):
    """Its `name` is also that of its URL."""

    tabs: Tabs
    template = "trades/tabbed_list.html"

    def context(self) -> dict[str, Any]:
        return self.tabs.context(self.name)


EXCHANGE = Tabs(
    "Exchange trades",
    {
        "exchange-trades": "Trades",
        "hold-release-days": "Hold release days",
        "migrations": "Migrations",
        "reference-calculator": "Reference calculator",
    },
)
