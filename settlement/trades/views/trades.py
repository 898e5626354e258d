"""The list of exchange trades with its repair queue, and one trade's page."""

from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse

from portal import queries as portal_queries
from portal.actors import Permission
from portal.clock import read_clock
from portal.forms import showing_refusal
from portal.lists import cells
from portal.lists.listing import Column, Link
from portal.views.buttons import buttons_for
from portal.views.frame import actor_of
from portal.views.journal import timeline
from portal.views.tabs import TabbedListing
from settlement.instructions import queries as instruction_queries
from settlement.instructions.models import Instruction, Origin, Status
from settlement.instructions.summaries import status_chip
from settlement.trades import queries
from settlement.trades.filters import TradeFilters
from settlement.trades.forms import CorrectionForm, TradeForm
from settlement.trades.models import ExchangeTrade
from settlement.trades.rules.deals import Deal
from settlement.trades.services import intake, repair
from settlement.trades.views import columns
from settlement.trades.views.tabs import EXCHANGE

REPAIR_ACTIONS = ["retry-trade", "reject-trade"]


def state_of(trade: ExchangeTrade) -> tuple[str, str]:
    """Words and tone."""
    if (transaction := trade.transaction) is None:
        cause = trade.error_code.replace("_", " ").replace("wkn", "WKN")
        return (f"Repair: {cause}", "bad") if trade.status == ExchangeTrade.Status.REPAIR else ("Rejected", "")
    if not transaction.pending:
        return transaction.get_status_display(), "good" if transaction.status == Status.SETTLED else ""
    if transaction.delivery_hold or transaction.receipt_hold:
        return f"{'Seller' if transaction.delivery_hold else 'Buyer'} on hold", "warn"
    return "Partly settled" if transaction.settled_quantity else "Pending", "info"


def trade_url(trade: ExchangeTrade) -> str:
    return reverse("exchange-trade", args=[trade.pk])


class TradeListing(TabbedListing):
    name = "exchange-trades"
    tabs = EXCHANGE
    title = "Exchange trades"
    noun = "trade"
    when_empty = "No exchange trade has come in. Venues send them over REST or as a loader sheet."
    search_hint = "Number, reference, ISIN"
    filters = TradeFilters
    actions = REPAIR_ACTIONS
    columns = [
        Column("full_number", "Trade", html=lambda row: cells.link(trade_url(row), row.full_number), sort="id"),
        Column("mic", "Venue"),
        Column("seller", "Seller"),
        Column("buyer", "Buyer"),
        columns.SECURITY,
        columns.figure("quantity", "Quantity", sort="quantity"),
        columns.figure("price", "Price"),
        columns.amount("accrued_interest", "Accrued interest", optional=True),
        columns.amount(sort="amount"),
        columns.CURRENCY,
        Column("trade_date", "Traded", sort="trade_date", optional=True),
        Column("settlement_date", "Due", sort="settlement_date"),
        Column("status", "Status", lambda row: state_of(row)[0], lambda row: cells.chip(*state_of(row))),
        Column("error", "Error", html=lambda row: cells.clipped(row.error), optional=True),
        Column("seller_reference", "Seller's reference", optional=True),
        Column("buyer_reference", "Buyer's reference", optional=True),
        Column("migrated", "Migrated", optional=True),
    ]

    def rows(self) -> QuerySet[ExchangeTrade]:
        return queries.trades(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        queries.attach_securities(rows)

    def url(self, row: Any) -> str:
        return trade_url(row)

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        return columns.sums_by_currency(rows)

    def links(self) -> list[Link]:
        if not self.actor.is_operator:
            return []
        return [
            Link("Upload a loader sheet", reverse("new-upload"), "upload"),
            Link("New trade", reverse("new-exchange-trade"), "plus", primary=True),
        ]


def trade_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    trade = get_object_or_404(queries.trades(actor), pk=pk)
    queries.attach_securities([trade])
    legs = list(instruction_queries.instructions(actor).filter(transaction=trade.transaction_id).order_by("direction"))
    instruction_queries.attach_accounts(legs)
    events = portal_queries.events(actor).filter(subject_type="exchange_trade", subject_id=pk).order_by("-id")
    context = {
        "trade": trade,
        "status": cells.chip(*state_of(trade)),
        "legs": [(leg, status_chip(leg)) for leg in legs],
        "lines": timeline(events),
    }
    if trade.status == ExchangeTrade.Status.REPAIR:
        context["buttons"] = buttons_for(actor, REPAIR_ACTIONS, pk)
    return render(request, "trades/trade.html", context)


def _tell(request: HttpRequest, trade: ExchangeTrade) -> HttpResponse:
    if not trade.error:
        messages.success(request, f"{trade} is instructed.")
    return redirect(trade_url(trade))


def new_trade(request: HttpRequest) -> HttpResponse:
    actor, clock = actor_of(request), read_clock()
    actor.require(Permission.OPERATE)
    today, due = clock.business_date, clock.calendar.add(clock.business_date, 2)
    usual = {"input_date": today, "trade_date": today, "settlement_date": due, "currency": "EUR"}
    form = TradeForm(request.POST or None, initial=usual)
    if form.is_valid():
        with showing_refusal(form):
            return _tell(request, intake.receive(actor=actor, deals=[Deal(**form.cleaned_data)])[0])
    context = {"title": "New trade", "submit": "Instruct both legs", "form": form}
    return render(request, "trades/form.html", EXCHANGE.context("exchange-trades") | context)


def correct_trade(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    trade = get_object_or_404(queries.trades(actor), pk=pk)
    actor.require(Permission.OPERATE)
    form = CorrectionForm(request.POST or None, trade)
    if form.is_valid():
        terms = dict(form.cleaned_data)
        reason, released = terms.pop("reason"), terms.pop("released_quantity", None)
        with showing_refusal(form):
            return _tell(
                request, repair.correct(actor=actor, pk=pk, terms=terms, released_quantity=released, reason=reason)
            )
    context = {"title": f"Correct {trade}", "submit": "Correct and try again", "form": form, "notice": trade.error}
    return render(request, "trades/form.html", EXCHANGE.context("exchange-trades") | context)


def instruction_panel(request: HttpRequest, instruction: Instruction) -> str:
    if instruction.origin != Origin.EXCHANGE:
        return ""
    trade = queries.trades(actor_of(request)).filter(transaction=instruction.transaction_id).first()
    return render_to_string("trades/instruction_panel.html", {"trade": trade}) if trade else ""
