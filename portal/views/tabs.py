"""Several screens under one entry of the menu."""

from typing import Any, NamedTuple

from django.urls import reverse

from portal.lists.listing import Listing


class Tabs(NamedTuple):
    heading: str
    pages: dict[str, str]
    """URL name: label."""

    def context(self, current: str) -> dict[str, Any]:
        """For `portal/tabs.html`."""
        tabs = [(label, reverse(name), name == current) for name, label in self.pages.items()]
        return {"heading": self.heading, "tabs": tabs}


class TabbedListing(Listing):
    """Its `name` is also that of its URL."""

    tabs: Tabs

    def context(self) -> dict[str, Any]:
        return self.tabs.context(self.name)
