"""A participant's accounts, with their settings."""

from collections import defaultdict
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.html import format_html_join

from formats.figures import money
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from settlement.accounts import queries
from settlement.accounts.filters import AccountFilters
from settlement.accounts.models import Account, CashLimit


def _screen(name: str, account: Account) -> str:
    return f"{reverse(name)}?account={account.number}"


def _screens(account: Account) -> str:
    links = ((_screen(name, account), name.capitalize()) for name in ("holdings", "cash", "movements"))
    return format_html_join(" · ", '<a href="{}">{}</a>', links)


class AccountListing(Listing):
    name = "accounts"
    title = "Accounts"
    noun = "account"
    introduction = "Each holds securities and cash. The operator opens them, and an administrator sets their defaults."
    when_empty = "There is no account yet. The operator opens them in the admin site."
    search_hint = "Number or name"
    filters = AccountFilters
    default_sort = "number"
    actions = ["account-defaults"]
    columns = [
        Column("number", "Account", sort="number"),
        Column("organisation", "Bank", "organisation.code", sort="organisation__code", operator_only=True),
        Column("name", "Name", html=lambda row: cells.clipped(row.name), sort="name"),
        Column("nature", "Nature", lambda row: row.nature.capitalize()),
        Column(
            "partial", "Partial settlement", html=lambda row: cells.chip(row.get_partial_display(), code=row.partial)
        ),
        Column("sequence", "Order of deliveries", "get_sequence_display"),
        Column("limits", "Cash limits", html=lambda row: cells.clipped(row.limits)),
        Column("published", "Found by others", optional=True),
        Column("hold_exchange_deliveries", "Holds exchange deliveries", optional=True),
        Column("settlement_agent", "Settlement agent", "settlement_agent.number", optional=True),
        Column("screens", "Open", lambda row: "", _screens),
    ]

    def rows(self) -> QuerySet[Account]:
        return queries.accounts(self.actor).select_related("settlement_agent")

    def prepare(self, rows: list[Any]) -> None:
        limits = defaultdict(list)
        for limit in CashLimit.objects.filter(account__any=[row.pk for row in rows]).order_by("currency"):
            limits[limit.account_id].append(money(limit.amount, limit.currency))
        for row in rows:
            row.limits = "; ".join(limits[row.pk])

    def url(self, row: Any) -> str:
        return _screen("holdings", row)

    def links(self) -> list[Link]:
        edit = Link("Edit accounts", reverse("admin:accounts_account_changelist"), "pencil")
        return [edit] if self.actor.is_operator else []
