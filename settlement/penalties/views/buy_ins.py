from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from portal.lists import cells
from portal.lists.listing import Column, Listing
from settlement.penalties import filters
from settlement.penalties.models import BuyIn
from settlement.penalties.queries import penalties as queries
from settlement.penalties.views import wording


def _figure(name: str, label: str) -> Column:
    def value(row: BuyIn) -> Decimal | None:
        figure = getattr(row, name)
        return figure and figure.normalize() + 0

    return Column(name, label, value, numeric=True)


def _bought_in(row: BuyIn) -> str:
    return reverse("instruction", args=[row.instruction_id])


class BuyInListing(Listing):
    name = "buy-ins"
    title = "Buy-ins"
    noun = "notice"
    introduction = "Notices of executed buy-ins, kept for the supervisor."
    when_empty = "No buy-in has been reported. Report one on the failed instruction's page, by MT530 or over REST."
    search_hint = "Reference or ISIN"
    filters = filters.BuyInFilters
    columns = [
        Column(
            "reference",
            "Instruction",
            "instruction.reference",
            lambda row: cells.link(_bought_in(row), row.instruction),
        ),
        Column("account", "Account", "instruction.account.number"),
        Column("isin", "Security", "instruction.security_id"),
        Column("result", "Result", html=wording.buy_in_chip),
        _figure("quantity", "Bought in"),
        _figure("price", "Price"),
        _figure("compensation", "Compensation"),
        Column("currency", "Currency"),
        Column("settlement_date", "Settles"),
        Column("deferred", "Deferred", optional=True),
        Column("recorded_at", "Reported", sort="id"),
        Column("recorded_by", "Reported by", optional=True),
    ]

    def rows(self) -> QuerySet[BuyIn]:
        return queries.buy_ins(self.actor)

    def url(self, row: Any) -> str:
        return _bought_in(row)
