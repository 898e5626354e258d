from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from custody.actions import EVENT_ACTIONS
from custody.filters import NEEDS_OPERATOR, EventFilters
from custody.models import CorporateAction
from custody.queries import records
from custody.summaries import event_chip, event_status
from custody.views.columns import event_link
from portal.actors import Actor
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing


def count_awaiting_receipt(actor: Actor) -> int:
    return CorporateAction.objects.filter(NEEDS_OPERATOR).count() if actor.is_operator else 0


def default_proceeds(event: CorporateAction) -> str:
    terms = event.terms
    return f"{len(terms.options)} options" if terms.elective else terms.in_words(terms.default_option)


def announce_link(actor: Actor) -> list[Link]:
    return [Link("Announce", reverse("new-event"), "plus", primary=True)] if actor.is_operator else []


class EventListing(Listing):
    name = "events"
    title = "Events"
    noun = "event"
    when_empty = "No corporate action has been announced. The operator does so here, over REST or by MT564."
    search_hint = "Reference or security"
    filters = EventFilters
    default_view = "open"
    default_sort = "payment_date"
    actions = EVENT_ACTIONS
    columns = [
        Column("reference", "Reference", html=event_link, sort="reference"),
        Column("name", "Type"),
        Column("type", "Code", optional=True),
        Column("isin", "Security", html=lambda row: cells.two(row.isin, row.security.name), sort="security_id"),
        Column("proceeds", "Proceeds", default_proceeds, lambda row: cells.clipped(default_proceeds(row))),
        Column("participation", "Participation", "get_participation_display", optional=True),
        Column("ex_date", "Ex-date", optional=True),
        Column("record_date", "Record date", sort="record_date"),
        Column("response_deadline", "Deadline", optional=True),
        Column("payment_date", "Payable", sort="payment_date"),
        Column("status", "Status", lambda row: event_status(row)[0], event_chip),
    ]

    def rows(self) -> QuerySet[CorporateAction]:
        return records.all_events()

    def url(self, row: Any) -> str:
        return row.get_absolute_url()

    def links(self) -> list[Link]:
        return [Link("Calendar", reverse("event-calendar"), "calendar"), *announce_link(self.actor)]
