from typing import Any

from django.db.models import QuerySet

from portal.clock import read_clock
from portal.lists import cells
from portal.lists.listing import Column, Link
from portal.views.tabs import TabbedListing
from settlement.clearing import filters, queries
from settlement.clearing.models import (
    PowerOfAttorney,
    SettlementAccount,
)
from settlement.clearing.views.routing import LOCATION, admin_page
from settlement.clearing.views.tabs import ROUTING


def power_cell(row: Any) -> str:
    return cells.chip(row.power, "good") if row.power else cells.chip("None in force", "bad")


class SettlementAccountListing(TabbedListing):
    name = "settlement-accounts"
    tabs = ROUTING
    title = "Settlement accounts"
    noun = "account"
    introduction = "The CCP instructs on an account only under a power of attorney from its owner."
    when_empty = "There are no settlement accounts. The operator records them for each clearing member."
    filters = filters.SettlementAccountFilters
    default_sort = "member"
    actions = ["instruct-held", "instruct-released"]
    columns = [
        Column("member", "Member", "member.code", sort="member__code"),
        LOCATION,
        Column("number", "Account there", sort="number"),
        Column("party_bic", "T2S party", optional=True),
        Column("account", "Settles on", "account.number", lambda row: cells.two(row.account, row.account.holder)),
        Column("netting", "Netting"),
        Column("hold", "Deliveries", lambda row: "On hold" if row.hold_deliveries else "Released"),
        Column("power", "Power of attorney", html=power_cell),
    ]

    def rows(self) -> QuerySet[SettlementAccount]:
        return queries.settlement_accounts(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        today, recorded = read_clock().booking_date, PowerOfAttorney.objects.filter(settlement_account__in=rows)
        powers = {power.settlement_account_id: power.reference for power in recorded if power.covers(today)}
        for row in rows:
            row.power = powers.get(row.pk, "")

    def links(self) -> list[Link]:
        if not self.actor.is_operator:
            return []
        return [
            Link("Members", admin_page("member", "changelist")),
            Link("Powers of attorney", admin_page("powerofattorney", "changelist")),
            Link("New account", admin_page("settlementaccount", "add"), "plus", primary=True),
        ]
