"""The list of penalties, and the worklist of those that lack data."""

from dataclasses import replace
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from django.db.models import QuerySet, Sum
from django.urls import reverse
from django.utils.html import format_html, format_html_join

from formats.figures import ZERO, money, round_amount
from portal.actors import Permission
from portal.lists import cells
from portal.lists.filters import Filters
from portal.lists.listing import Column, Link, Listing
from settlement.accounts.models import Account, Security
from settlement.penalties import filters
from settlement.penalties.models import Penalty
from settlement.penalties.queries import penalties as queries
from settlement.penalties.rules.sums import EURO
from settlement.penalties.views import wording

PENALTY_ACTIONS = ("appeal", "appeal-amendment", "remove-penalty", "reinclude-penalty", "amend-penalty")
COSTLIEST = {
    "view": "failing",
    "sort": "-penalty_today",
    "columns": "reference type account counterparty isin status penalty_so_far penalty_today".split(),  # noqa: SIM905
}


def penalty_url(penalty: Penalty) -> str:
    return reverse("penalty", args=[penalty.pk])


def _account(key: str, label: str) -> Column:
    return Column(key, label, f"{key}.number", lambda row: cells.two(getattr(row, key), getattr(row, key).holder))


def _sides(row: Any) -> tuple[Account, Account]:
    """A participant's own account, then the other."""
    return (row.payee, row.payer) if row.sign > 0 else (row.payer, row.payee)


def _counterparty_cell(row: Any) -> str:
    return cells.two(_sides(row)[1], _sides(row)[1].holder)


def _amount_cell(row: Any) -> str:
    """To a participant, what it pays is negative."""
    style = "muted" if not row.active else "negative" if row.sign < 0 and row.amount else ""
    return format_html('<span class="{}">{}</span>', style, wording.signed(row.amount, row.sign))


def _instruction_cell(row: Any) -> str:
    return cells.link(reverse("instruction", args=[row.own_leg.pk]), row.own_leg.reference)


REFERENCE = Column("reference", "Penalty", str, lambda row: cells.link(penalty_url(row), row), "id")
DAY = Column("business_date", "Day", sort="business_date")
SECURITY = Column("isin", "Security", html=lambda row: cells.two(row.isin, row.security.name), sort="isin")
QUANTITY = Column("quantity", "Quantity", lambda row: row.quantity.normalize() + 0, numeric=True, optional=True)
PARTIES = [_account("payer", "Payer"), _account("payee", "Payee")]
OWN_SIDE = [
    Column("account", "Account", lambda row: _sides(row)[0].number),
    Column("counterparty", "Counterparty", lambda row: _sides(row)[1].number, _counterparty_cell),
]


class PenaltyListing(Listing):
    name = "penalties"
    title = "Penalties"
    noun = "penalty"
    when_empty = "There are no penalties. A day's fails are charged the next morning."
    search_hint = "Penalty, instruction, security"
    filters: type[Filters] = filters.PenaltyFilters
    default_view = "active"
    actions: tuple[str, ...] = PENALTY_ACTIONS
    columns = [
        REFERENCE,
        DAY,
        Column("type", "Type", optional=True),
        Column("reason", "Reason", "get_reason_display", wording.reason_cell),
        Column("method", "Method", optional=True),
        Column("instruction", "Instruction", "own_leg.reference", _instruction_cell),
        *PARTIES,
        SECURITY,
        QUANTITY,
        Column("days", "Days", lambda row: len(row.lines), numeric=True, optional=True),
        Column("amount", "EUR", lambda row: round_amount(row.amount, EURO), _amount_cell, "amount", numeric=True),
        Column("status", "Status", lambda row: wording.state_of(row)[0], wording.status_chip),
        Column("version", "Version", numeric=True, optional=True),
        Column("appeal_deadline", "Appeal until", optional=True),
    ]

    def available_columns(self) -> list[Column]:
        """A participant knows its own name, and the amount's sign says who pays."""
        columns = super().available_columns()
        if not self.actor.is_operator:
            at = columns.index(PARTIES[0])
            columns[at : at + 2] = [*OWN_SIDE, *(replace(column, optional=True) for column in PARTIES)]
        return columns

    def rows(self) -> QuerySet[Penalty]:
        return queries.penalties(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        queries.attach_details(rows, self.actor)
        securities = Security.objects.in_bulk({row.isin for row in rows}, field_name="isin")
        for row in rows:
            row.security = securities[row.isin]

    def url(self, row: Any) -> str:
        return penalty_url(row)

    def links(self) -> list[Link]:
        costliest = f"{reverse('instructions')}?{urlencode(COSTLIEST, doseq=True)}"
        return [
            Link("What today's fails cost", costliest, "trending-up"),
            Link("Totals", reverse("penalty-totals"), "sigma"),
        ]

    def _sum(self, rows: QuerySet[Any], side: str) -> Decimal:
        own = self.actor.scope(rows.filter(queries.ACTIVE), f"{side}_organisation_id")
        return own.aggregate(total=Sum("amount", default=ZERO))["total"]

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        sums = [f"{money(self._sum(rows, 'payer'), EURO)} {'active' if self.actor.is_operator else 'to pay'}"]
        if not self.actor.is_operator:
            sums.append(f"{money(self._sum(rows, 'payee'), EURO)} to receive")
        query = self.query.copy()
        for name in ("part", "sort", "columns", "cursor", "by"):
            query.pop(name, None)
        address = f"{reverse('penalty-totals')}?{query.urlencode()}{'&' if query else ''}"
        links = format_html_join(", ", '<a href="{0}by={1}">{1}</a>', ((address, by) for by in queries.GROUPINGS))
        return [*sums, format_html("Total by {}", links)]


def _remedy(row: Any) -> str:
    """The admin site's form for what is missing, filled in as far as it can be."""
    line = next(line for line in row.lines if line[row.missing if row.missing in line else "rate"] is None)
    day = line["date"]
    model, values = {
        "price": ("accounts_price", {"security": row.isin, "date": wording.price_day(row, day)}),
        "exchange_rate": ("accounts_exchangerate", {"currency": line["currency"], "date": wording.price_day(row, day)}),
        "cash_rate": ("penalties_cashrate", {"currency": row.cash_currency, "valid_from": day}),
        "security_rate": ("penalties_securityrate", {"rate_type": line["rate_type"], "valid_from": day}),
    }[row.missing]
    return cells.link(f"{reverse(f'admin:{model}_add')}?{urlencode(values)}", f"Enter the {wording.missing(row)}")


class Worklist(PenaltyListing):
    name = "penalty-worklist"
    title = "Missing data"
    introduction = "These count as zero until a price or a rate arrives. The next batch then recalculates them."
    when_empty = "No penalty waits for a price or a rate."
    search_hint = "ISIN"
    permission = Permission.OPERATE
    filters = filters.WorklistFilters
    default_view = ""
    default_sort = "business_date"
    actions = ("amend-penalty",)
    columns = [
        REFERENCE,
        DAY,
        SECURITY,
        QUANTITY,
        Column("method", "Method"),
        _account("payer", "Payer"),
        Column("correction_deadline", "Needed by"),
        Column("missing", "Waiting for", "get_missing_display", _remedy),
    ]

    def rows(self) -> QuerySet[Penalty]:
        return super().rows().filter(queries.lacks_data())

    def links(self) -> list[Link]:
        return []

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        count = rows.values("isin").distinct().count()
        return [f"in {count:,} {'security' if count == 1 else 'securities'}"]
