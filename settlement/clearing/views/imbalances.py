from typing import Any

from django.db.models import QuerySet

from formats.figures import money
from portal.lists import cells
from portal.lists.listing import Column
from portal.views.tabs import TabbedListing
from settlement.clearing import filters, queries
from settlement.clearing.models import Share
from settlement.clearing.views.tabs import DELIVERIES
from settlement.instructions.summaries import state_of
from settlement.trades.views import columns


def payment_state(share: Share) -> tuple[str, str, str]:
    if share.instruction is None:
        return ("Not instructed", "bad", "") if share.amount else ("Nothing due", "", "")
    return state_of(share.instruction)


class ShareListing(TabbedListing):
    name = "imbalance-shares"
    tabs = DELIVERIES
    title = "Penalty imbalance"
    noun = "share"
    introduction = (
        "What a month's penalties leave the CCP with is shared among its members, in proportion to the penalties "
        "that each paid and received. A negative share is to pay."
    )
    when_empty = "No month has been shared yet. That happens on the evening of the monthly penalty report."
    template = "clearing/shares.html"
    filters = filters.ShareFilters
    columns = [
        Column("month", "Month", lambda row: f"{row.imbalance.month:%b %Y}", sort="imbalance__month"),
        Column("member", "Member", "member.code", lambda row: cells.two(row.member, row.member.account.holder)),
        Column(
            "imbalance",
            "CCP's imbalance",
            "imbalance.amount",
            lambda row: money(row.imbalance.amount, row.currency),
            numeric=True,
        ),
        columns.amount("paid", "Penalties paid"),
        columns.amount("received", "Penalties received"),
        columns.amount("amount", "Share", sort="amount"),
        Column("due", "Due", "instruction.settlement_date"),
        Column("payment", "Payment", lambda row: payment_state(row)[0], lambda row: cells.chip(*payment_state(row))),
    ]

    def rows(self) -> QuerySet[Share]:
        return queries.shares(self.actor)

    def context(self) -> dict[str, Any]:
        # Not called here, so that a refresh of the list alone does not work them out.
        return super().context() | {"provisional": lambda: queries.provisional_shares(self.actor)}
