"""The links, and what their agents report: allegements, penalties and breaks."""

from typing import Any

from django.db.models import Count, Max, Q, QuerySet, Sum
from django.urls import reverse

from formats.figures import grouped, money, round_amount, trimmed
from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from settlement.instructions import queries as instruction_queries
from settlement.instructions.models import PENDING
from settlement.instructions.queries.standing import named
from settlement.instructions.views.lists import amount_cell, amount_of
from settlement.markets import filters, queries
from settlement.markets.models import Allegement, Break, Feature, Market, ReportedPenalty, Requirable, Statement
from settlement.markets.queries.standing import term_in_words


def count_allegements(actor: Actor) -> int:
    mine = Q(account=None) if actor.is_operator else Q()
    return queries.allegements(actor).filter(filters.UNANSWERED, mine).count()


def count_breaks(actor: Actor) -> int:
    return queries.breaks(actor).filter(status=Break.Status.OPEN).count()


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


def state_of(row: Allegement) -> tuple[str, str]:
    """Words and tone."""
    if not row.open:
        return "Closed", ""
    if row.nearest_id and not row.differs_in:
        return "Match inferred", "good"
    if row.nearest_id:
        return f"{term_in_words(row.differs_in).capitalize()} differs", "warn"
    return ("Unanswered", "warn") if row.account_id else ("Names no account", "bad")


def _allegement_url(row: Allegement) -> str:
    return reverse("link-allegement", args=[row.pk])


class AllegementListing(Listing):
    name = "link-allegements"
    title = "Allegements from other depositories"
    noun = "allegement"
    introduction = "Each is shown as the instruction that would match it."
    when_empty = "No counterparty at another depository has alleged a trade."
    search_hint = "Reference, ISIN or BIC"
    filters = filters.AllegementFilters
    default_view = "unanswered"
    actions = ["instruct-against-link"]
    columns = [
        Column("reference", "Reference", html=lambda row: cells.link(_allegement_url(row), row.reference)),
        Column("account", "Account", "account.number"),
        Column("direction", "You would", "get_direction_display"),
        Column("counterparty", "Counterparty", html=lambda row: cells.two(row.counterparty, row.market)),
        Column("link", "Link", "market.name", optional=True),
        Column("isin", "Security", sort="isin"),
        Column("quantity", "Quantity", lambda row: trimmed(row.quantity), sort="quantity", numeric=True),
        Column("amount", "Amount", lambda row: amount_of(row, row.amount), amount_cell, "amount", numeric=True),
        Column("currency", "Currency", optional=True),
        Column("settlement_date", "Due", sort="settlement_date"),
        Column("state", "Status", lambda row: state_of(row)[0], lambda row: cells.chip(*state_of(row))),
    ]

    def rows(self) -> QuerySet[Allegement]:
        return queries.allegements(self.actor)

    def url(self, row: Any) -> str:
        return _allegement_url(row)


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


def _break_chip(row: Break) -> str:
    return cells.chip(row.get_status_display(), "bad" if row.status == Break.Status.OPEN else "good")


class BreakListing(Listing):
    name = "link-breaks"
    title = "Breaks"
    noun = "break"
    introduction = "Where an agent's statement of holdings differs from the link's mirror account."
    when_empty = "No agent's statement has differed from our books."
    search_hint = "ISIN"
    permission = Permission.OPERATE
    filters = filters.BreakFilters
    default_view = "open"
    actions = ["recheck-break", "book-break"]
    columns = [
        Column("link", "Link", "statement.market.name"),
        Column("date", "Statement", "statement.date", sort="id"),
        Column("isin", "Security", sort="isin"),
        Column("ours", "Our books", lambda row: trimmed(row.ours), numeric=True),
        Column("theirs", "The agent", lambda row: trimmed(row.theirs), numeric=True),
        Column("difference", "Difference", lambda row: trimmed(row.difference), numeric=True),
        Column("since", "Since", sort="since"),
        Column("status", "Status", "get_status_display", _break_chip),
    ]

    def rows(self) -> QuerySet[Break]:
        return queries.breaks(self.actor)
