"""The lists of claims and transformations: by trade, by instruction, and summed by security and value date."""

from decimal import Decimal
from typing import Any

from django.db.models import QuerySet, Sum
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.http import urlencode

from custody.filters import CompensationFilters, CompensationLineFilters, CompensationTotalFilters
from custody.models import Compensation, CompensationTotal
from custody.queries import links, records
from custody.summaries import compensation_status
from custody.views.columns import ACCOUNT, BANK, EVENT, SECURITY, TYPE, amount, event_link, quantity
from formats.figures import money
from portal.lists import cells
from portal.lists.listing import Column
from portal.views.tabs import TabbedListing, Tabs
from settlement.instructions.models import Instruction
from settlement.instructions.summaries import status_chip

TABS = Tabs(
    "Claims and transformations",
    {"compensations": "By trade", "compensation-lines": "By instruction", "compensation-totals": "By security"},
)


def _leg_link(leg: Instruction) -> str:
    return cells.link(reverse("instruction", args=[leg.pk]), leg.reference)


def one_leg_each(legs: list[Instruction]) -> list[Instruction]:
    """The operator sees both legs of a pair, but one leads to the other."""
    return list({leg.transaction_id: leg for leg in reversed(legs)}.values())[::-1]


def leg_links(legs: list[Instruction]) -> str:
    return format_html_join(", ", "{}", ((_leg_link(leg),) for leg in one_leg_each(legs)))


def _first_link(legs: list[Instruction]) -> str:
    """Each instruction's page lists the others."""
    others = len(one_leg_each(legs)) - 1
    return format_html("{} <small>+{}</small>", leg_links(legs[:1]), others) if others > 0 else leg_links(legs)


def _references(legs: list[Instruction]) -> str:
    return " ".join(leg.reference for leg in one_leg_each(legs))


def outcome_chip(row: Compensation) -> str:
    words, tone = compensation_status(row)
    plain = row.status == Compensation.Status.RAISED or words == Compensation.Status.NOTED.label
    return cells.chip(row.get_kind_display() + ("" if plain else f": {words.lower()}"), tone)


class CompensationListing(TabbedListing):
    tabs = TABS
    name = "compensations"
    title = "Claims and transformations"
    noun = "trade"
    when_empty = "No event has met a pending trade yet."
    search_hint = "Event or security"
    filters = CompensationFilters
    default_view = "compensated"
    columns = [
        Column("detected_on", "Detected", sort="id"),
        *(EVENT, TYPE, SECURITY),
        Column("trade", "Trade", lambda row: _references(row.underlying), lambda row: leg_links(row.underlying)),
        Column("seller", "Seller", "seller.number"),
        Column("buyer", "Buyer", "buyer.number"),
        quantity("quantity", "Quantity", sort="quantity"),
        Column("kind", "Outcome", "get_kind_display", outcome_chip),
        Column("status", "Status", lambda row: compensation_status(row)[0], optional=True),
        Column("because", "Because", optional=True),
        Column("made", "Instructions", lambda row: _references(row.made), lambda row: _first_link(row.made)),
    ]

    def rows(self) -> QuerySet[Compensation]:
        return records.compensations(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        links.attach_instructions(self.actor, rows)

    def url(self, row: Any) -> str:
        return reverse("instruction", args=[row.underlying[0].pk])


def _side(row: Any) -> str:
    return "Purchase" if row.account_id == row.compensation.buyer_id else "Sale"


def _signed_quantity(row: Instruction) -> Decimal:
    return (-row.quantity if row.delivers else row.quantity).normalize() + 0


class LineListing(TabbedListing):
    tabs = TABS
    name = "compensation-lines"
    title = "Compensation instructions"
    noun = "instruction"
    introduction = "What the account gives is negative."
    when_empty = "No claim or transformation has been raised yet."
    search_hint = "Security or account"
    filters = CompensationLineFilters
    columns = [
        Column("reference", "Reference", html=_leg_link, sort="id"),
        Column("event", "Event", "compensation.event.reference", lambda row: event_link(row.compensation.event)),
        *(BANK, ACCOUNT),
        Column("side", "From", _side),
        Column("underlying", "Trade", "underlying.reference", lambda row: _leg_link(row.underlying)),
        Column("counterparty", "Counterparty", "counterparty.number", optional=True),
        Column("trade_date", "Traded", optional=True),
        quantity("nominal", "On quantity", "compensation.quantity", optional=True),
        Column("role", "Role", "transaction.part.get_role_display", optional=True),
        Column("isin", "Security", "security_id", sort="security_id"),
        Column("quantity", "Quantity", lambda row: _signed_quantity(row) or None, numeric=True),
        amount("amount", "Amount", links.signed_amount),
        Column("currency", "Currency"),
        Column("key", "Text key", lambda row: row.transaction.narrative[:3]),
        Column("text", "Booking text", "transaction.narrative", optional=True),
        Column("settlement_date", "Due", sort="settlement_date", optional=True),
        Column("status", "Status", html=status_chip),
    ]

    def rows(self) -> QuerySet[Instruction]:
        return records.compensating_instructions(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        links.attach_underlying(rows)

    def url(self, row: Any) -> str:
        return reverse("instruction", args=[row.pk])


def _lines_url(row: CompensationTotal) -> str:
    query = {"account": row.account.number, "isin": row.security_id, "currency": row.currency}
    query |= {"value_date": row.value_date.isoformat(), "of_price": str(row.of_price).lower()}
    return f"{reverse('compensation-lines')}?{urlencode(query)}"


class TotalListing(TabbedListing):
    tabs = TABS
    name = "compensation-totals"
    title = "Compensations by security"
    noun = "total"
    introduction = "Cash, settled or pending. What the account pays is negative."
    when_empty = "No claim or transformation in cash has been raised yet."
    search_hint = "Security or account"
    filters = CompensationTotalFilters
    default_sort = "-value_date"
    columns = [
        Column("value_date", "Value date", sort="value_date"),
        Column(
            "isin", "Security", "security_id", lambda row: cells.two(row.security_id, row.security.name), "security_id"
        ),
        *(BANK, ACCOUNT),
        Column("what", "For", lambda row: "Transaction price" if row.of_price else "Proceeds"),
        Column("count", "Payments", html=lambda row: cells.link(_lines_url(row), row.count), numeric=True),
        Column("currency", "Currency"),
        amount("purchases", "From purchases"),
        amount("sales", "From sales"),
        amount("balance", "Balance", sort="balance"),
    ]

    def rows(self) -> QuerySet[CompensationTotal]:
        return records.compensation_totals(self.actor)

    def url(self, row: Any) -> str:
        return _lines_url(row)

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        sums = rows.values_list("currency").annotate(Sum("purchases"), Sum("sales")).order_by("currency")
        return [f"{money(bought, code)} from purchases, {money(sold, code)} from sales" for code, bought, sold in sums]
