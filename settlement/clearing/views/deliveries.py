"""Cleared trades, their net positions, and the reports of pending and settled deliveries."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_POST

from portal import queries as portal_queries
from portal.lists import cells
from portal.lists.listing import Column
from portal.views.frame import actor_of
from portal.views.journal import timeline
from portal.views.tabs import TabbedListing
from settlement.clearing import filters, queries
from settlement.clearing.models import ClearedTrade, Delivery, NetPosition
from settlement.clearing.services import netting
from settlement.clearing.views.tabs import DELIVERIES
from settlement.instructions import queries as instruction_queries
from settlement.instructions.models import Direction, Instruction, Origin
from settlement.instructions.summaries import state_of, status_chip
from settlement.instructions.views.lists import type_cell
from settlement.trades.views import columns

TRADES_SHOWN = 50
RESULTS = {
    "against_payment": ("Against payment", "info"),
    "free": ("Free of payment", "info"),
    "cash_only": ("Cash only", "info"),
    "split": ("Strange net, split", "warn"),
    "flat": ("Flat", ""),
}


def position_url(pk: int | None) -> str:
    return reverse("net-position", args=[pk]) if pk else ""


def delivery_state(delivery: Delivery) -> tuple[str, str, str]:
    """As the member's leg reads."""
    leg = queries.member_leg(delivery)
    return state_of(leg) if leg else ("Not instructed", "bad", "")


class DeliveryListing(TabbedListing):
    name = "net-deliveries"
    tabs = DELIVERIES
    title = "CCP deliveries"
    noun = "delivery"
    when_empty = "There are no net deliveries. They are made from cleared trades at the end of each trade date."
    search_hint = "ISIN or member"
    filters = filters.DeliveryFilters
    default_view = "pending"
    columns = [
        Column("reference", "Reference", str, lambda row: cells.link(position_url(row.position_id), row), "id"),
        Column("member", "Member", "position.member.code"),
        Column("trading_member", "Trading member", "position.trading_member", optional=True),
        Column("type", "Type", html=lambda row: type_cell(row.type, delivers=row.direction == Direction.DELIVER)),
        Column("location", "Location"),
        Column("account", "Account there", "position.settlement_account.number", optional=True),
        Column(
            "isin", "Security", "position.isin", lambda row: cells.two(row.position.isin, row.position.security.name)
        ),
        columns.figure("quantity", "Quantity", sort="quantity"),
        columns.figure("settled_quantity", "Settled"),
        columns.figure("remaining_quantity", "Remaining", optional=True),
        columns.amount(sort="amount"),
        columns.amount("settled_amount", "Settled amount", optional=True),
        columns.amount("remaining_amount", "Remaining amount", optional=True),
        columns.CURRENCY,
        Column("trade_date", "Traded", "position.trade_date", sort="position__trade_date", optional=True),
        Column("settlement_date", "Due", "position.settlement_date", sort="position__settlement_date"),
        Column("status", "Status", lambda row: delivery_state(row)[0], lambda row: cells.chip(*delivery_state(row))),
        Column("settled_on", "Settled on", "transaction.settled_on", optional=True),
        Column("position", "Net position", lambda row: str(row.position), optional=True),
        Column("power", "Power of attorney", "power.reference", optional=True),
    ]

    def rows(self) -> QuerySet[Delivery]:
        return queries.deliveries(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        queries.attach_securities(rows)

    def url(self, row: Any) -> str:
        return position_url(row.position_id)

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        sides = {"deliver": "Members collect", "receive": "Members pay"}
        return [
            f"{words} {total}"
            for direction, words in sides.items()
            for total in columns.sums_by_currency(rows.filter(direction=direction))
        ]


def book_columns(*between: Column) -> list[Column]:
    return [
        Column("member", "Member", "member.code"),
        Column("trading_member", "Trading member", optional=True),
        Column("account_type", "Type"),
        Column("location", "Location", "settlement_account.location"),
        Column("account", "Account there", "settlement_account.number", optional=True),
        Column("isin", "Security", html=columns.SECURITY.html, sort="security_id"),
        *between,
        columns.CURRENCY,
        Column("trade_date", "Traded", sort="trade_date"),
        Column("settlement_date", "Due", sort="settlement_date", optional=True),
    ]


class PositionListing(TabbedListing):
    name = "net-positions"
    tabs = DELIVERIES
    title = "Net positions"
    noun = "position"
    introduction = "What the member receives is positive. Securities and cash in one direction are split in two."
    when_empty = "Nothing has been netted yet."
    search_hint = "Security or member"
    filters = filters.NetPositionFilters
    columns = [
        Column("position", "Net position", str, lambda row: cells.link(position_url(row.pk), row), "id"),
        *book_columns(
            Column("trade_count", "Trades", numeric=True, sort="trade_count"),
            columns.figure("quantity", "Quantity", sort="quantity"),
            columns.amount("cash", "Cash", sort="cash"),
        ),
        Column("result", "Result", lambda row: RESULTS[row.result][0], lambda row: cells.chip(*RESULTS[row.result])),
    ]

    def rows(self) -> QuerySet[NetPosition]:
        return queries.positions(self.actor)

    def url(self, row: Any) -> str:
        return position_url(row.pk)

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        return columns.sums_by_currency(rows, "cash")


def position_cell(trade: ClearedTrade) -> str:
    return cells.link(position_url(trade.position_id), trade.position) if trade.position else cells.chip("To be netted")


class TradeListing(TabbedListing):
    name = "cleared-trades"
    tabs = DELIVERIES
    title = "Cleared trades"
    noun = "trade"
    when_empty = "No cleared trade has come in. They are sent over REST or as a sheet."
    search_hint = "Reference, security, member"
    template = "clearing/trades.html"
    filters = filters.TradeFilters
    columns = [
        Column("reference", "Trade", sort="reference"),
        Column("side", "Side", "get_side_display"),
        *book_columns(columns.figure("quantity", "Quantity", sort="quantity"), columns.amount(sort="amount")),
        Column("position_account", "Position account", optional=True),
        Column("routing", "Routing", html=lambda row: cells.clipped(row.routing), optional=True),
        Column("position", "Net position", lambda row: str(row.position or ""), position_cell),
    ]

    def rows(self) -> QuerySet[ClearedTrade]:
        return queries.trades(self.actor)

    def url(self, row: Any) -> str:
        return position_url(row.position_id)


@require_POST
def net_now(request: HttpRequest) -> HttpResponse:
    return redirect("job", netting.start(actor=actor_of(request)).pk)


def position_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    position = get_object_or_404(queries.positions(actor), pk=pk)
    deliveries = list(queries.deliveries(actor).filter(position=position).order_by("id"))
    legs = instruction_queries.instructions(actor).filter(transaction__net_delivery__position=position)
    shown = list(legs.order_by("direction"))
    instruction_queries.attach_accounts(shown)
    events = portal_queries.events(actor).filter(subject_type="net_position", subject_id=pk).order_by("-id")
    context = {
        "position": position,
        "result": cells.chip(*RESULTS[position.result]),
        "deliveries": [
            (row, [(leg, status_chip(leg)) for leg in shown if leg.transaction_id == row.transaction_id])
            for row in deliveries
        ],
        "trades": queries.trades(actor).filter(position=position).order_by("id")[:TRADES_SHOWN],
        "lines": timeline(events),
    }
    return render(request, "clearing/position.html", context)


def instruction_panel(request: HttpRequest, instruction: Instruction) -> str:
    if instruction.origin != Origin.CLEARING:
        return ""
    delivery = queries.deliveries(actor_of(request)).filter(transaction=instruction.transaction_id).first()
    return render_to_string("clearing/instruction_panel.html", {"delivery": delivery}) if delivery else ""
