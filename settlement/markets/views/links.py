from typing import Any

from django.db.models import Count, Max, QuerySet
from django.urls import reverse

from portal.clock import read_clock
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from settlement.instructions import queries as instruction_queries
from settlement.instructions.models import PENDING
from settlement.markets import filters
from settlement.markets.models import Feature, Market, Requirable, Statement


def _lacks(row: Market) -> str:
    return ", ".join(Feature(feature).label for feature in row.lacks)


def _requires(row: Market) -> str:
    return ", ".join(Requirable(term).label for term in row.requires)


def _free_deadline(row: Market) -> str:
    return f"{row.free_deadline:%H:%M}" if row.has(Feature.FREE) else ""


def _mandatory(row: Market) -> str:
    deadlines = row.mandatory_deadlines.all()
    return "; ".join(f"{found.time:%H:%M} {' '.join(found.currencies) or 'others'}" for found in deadlines)


def _pending_cell(row: Any) -> str:
    address = f"{reverse('instructions')}?view=pending&place_of_settlement={row.bic}"
    return cells.link(address if row.pending else "", row.pending)


def _reconciled_cell(row: Any) -> str:
    return cells.chip(f"Overdue {cells.shown(row.reconciled)}", "warn") if row.overdue else cells.shown(row.reconciled)


class LinkListing(Listing):
    name = "links"
    title = "Links"
    noun = "link"
    introduction = "Choose one as the place of settlement, and name the counterparty by BIC. Times are Luxembourg's."
    when_empty = "There is no link to another depository. The operator adds one in the admin site."
    search_hint = "Name or BIC"
    filters = filters.LinkFilters
    default_sort = "name"
    columns = [
        Column("name", "Depository", sort="name"),
        Column("bic", "BIC", sort="bic"),
        Column("currencies", "Currencies", lambda row: ", ".join(row.currencies) or "Any"),
        Column("payment_deadline", "DVP cut-off", lambda row: f"{row.payment_deadline:%H:%M}"),
        Column("free_deadline", "FOP cut-off", _free_deadline),
        Column("mandatory", "Mandatory period", _mandatory, optional=True),
        Column("lacks", "Not offered", _lacks, lambda row: cells.clipped(_lacks(row))),
        Column("requires", "Requires", _requires, lambda row: cells.clipped(_requires(row))),
        Column("pending", "Pending", html=_pending_cell, numeric=True),
        Column("reconciled", "Reconciled", html=_reconciled_cell, operator_only=True),
        Column("agent_bic", "Agent", optional=True),
        Column("agent_account", "Account there", operator_only=True, optional=True),
    ]

    def rows(self) -> QuerySet[Market]:
        return Market.objects.prefetch_related("mandatory_deadlines")

    def prepare(self, rows: list[Any]) -> None:
        routed = instruction_queries.instructions(self.actor).filter(
            dispatch__open=True, transaction__status__in=PENDING
        )
        pending = dict(routed.values_list("dispatch__market").annotate(Count("pk")))
        reconciled = dict(Statement.objects.exclude(reconciled_at=None).values_list("market").annotate(Max("date")))
        clock = read_clock()
        yesterday = clock.calendar.add(clock.business_date, -1)
        used = set(
            Market.objects.filter(dispatch__confirmations__settled_on__lte=yesterday)
            .values_list("pk", flat=True)
            .distinct()
        )
        for row in rows:
            row.pending, row.reconciled = pending.get(row.pk, 0), reconciled.get(row.pk)
            row.overdue = row.reconciled < yesterday if row.reconciled else row.pk in used

    def links(self) -> list[Link]:
        return [Link("Edit", reverse("admin:markets_market_changelist"), "pencil")] if self.actor.is_operator else []
