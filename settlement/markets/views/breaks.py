from django.db.models import QuerySet

from formats.figures import trimmed
from portal.actors import Actor, Permission
from portal.lists import cells
from portal.lists.listing import Column, Listing
from settlement.markets import filters, queries
from settlement.markets.models import Break


def count_breaks(actor: Actor) -> int:
    return queries.breaks(actor).filter(status=Break.Status.OPEN).count()


def _break_chip(row: Break) -> str:
    return cells.chip(row.get_status_display(), "bad" if row.status == Break.Status.OPEN else "good")


class BreakListing(Listing):
    name = "link-breaks"
    title = "Breaks"
    noun = "break"
    introduction = "Where an agent's statement of holdings differs from the link's mirror account."
    when_empty = "No agent's statement has differed from our books."
    search_hint = "ISIN"
    permission = Permission.OPERATE
    filters = filters.BreakFilters
    default_view = "open"
    actions = ["recheck-break", "book-break"]
    columns = [
        Column("link", "Link", "statement.market.name"),
        Column("date", "Statement", "statement.date", sort="id"),
        Column("isin", "Security", sort="isin"),
        Column("ours", "Our books", lambda row: trimmed(row.ours), numeric=True),
        Column("theirs", "The agent", lambda row: trimmed(row.theirs), numeric=True),
        Column("difference", "Difference", lambda row: trimmed(row.difference), numeric=True),
        Column("since", "Since", sort="since"),
        Column("status", "Status", "get_status_display", _break_chip),
    ]

    def rows(self) -> QuerySet[Break]:
        return queries.breaks(self.actor)
