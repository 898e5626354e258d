from typing import Any

from django.db.models import QuerySet, Sum
from django.urls import reverse

from formats.figures import grouped, money, round_amount
from portal.lists import cells
from portal.lists.listing import Column, Listing
from settlement.instructions.queries.standing import named
from settlement.markets import filters, queries
from settlement.markets.models import ReportedPenalty


def penalty_state(row: ReportedPenalty) -> str:
    if row.amount != row.passed_on:
        return "Awaits the monthly report"
    if row.removed:
        return "Removed"
    return (
        f"Payment due {cells.shown(row.payment.settlement_date)}"
        if row.payment and row.payment.transaction.pending
        else "Passed on"
    )


def _penalty_chip(row: ReportedPenalty) -> str:
    words = penalty_state(row)
    return cells.chip(words, {"Removed": "", "Passed on": "good"}.get(words, "info"))


class PenaltyListing(Listing):
    name = "link-penalties"
    title = "Penalties from other depositories"
    noun = "penalty"
    introduction = "They are passed on as reported, in their own currency. A negative amount is to pay."
    when_empty = "No other depository has reported a penalty."
    search_hint = "Penalty or instruction"
    filters = filters.PenaltyFilters
    columns = [
        Column("reference", "Reference", sort="reference"),
        Column("date", "Day of fail", sort="date"),
        Column("link", "Link", "market.name"),
        Column("account", "Account", "instruction.account.number"),
        Column("instruction", "Instruction", "instruction.reference", lambda row: named(row.instruction)),
        Column("type", "Type"),
        Column("method", "Method", optional=True),
        Column("currency", "Currency", sort="currency"),
        Column(
            "amount",
            "Amount",
            lambda row: round_amount(row.amount, row.currency),
            lambda row: grouped(row.amount, row.currency),
            "amount",
            numeric=True,
        ),
        Column("state", "Status", penalty_state, _penalty_chip),
    ]

    def rows(self) -> QuerySet[ReportedPenalty]:
        return queries.penalties(self.actor)

    def url(self, row: Any) -> str:
        return reverse("instruction", args=[row.instruction_id])

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        sums = rows.values_list("currency").annotate(total=Sum("amount")).order_by("currency")
        return [money(total, currency) for currency, total in sums]
