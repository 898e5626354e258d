"""Migrations: the files, one file's reconciliation, and its three reports."""

from functools import cached_property
from typing import Any

from django.db.models import QuerySet, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django_htmx.http import HttpResponseClientRefresh

from formats.figures import grouped
from portal import queries as portal_queries
from portal.actors import Permission
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.views.actions import job_context
from portal.views.buttons import buttons_for
from portal.views.frame import actor_of, wants_fragment
from portal.views.journal import timeline
from portal.views.tabs import TabbedListing
from settlement.trades import queries
from settlement.trades.filters import LineFilters, MigrationFilters
from settlement.trades.forms import FileForm
from settlement.trades.models import Migration, MigrationLine, Result
from settlement.trades.services import migration as service
from settlement.trades.services import migration_file
from settlement.trades.views import columns
from settlement.trades.views.tabs import EXCHANGE

State = Migration.State
TONES = {State.READING: "info", State.UNREADABLE: "bad", State.DRY_RUN: "warn", State.DONE: "good"}


def state_chip(migration: Migration) -> str:
    return cells.chip(migration.get_state_display(), TONES[State(migration.state)])


def migration_url(migration: Migration) -> str:
    return reverse("migration", args=[migration.pk])


def count_column(report: str) -> Column:
    def count(row: Any) -> int:
        return sum(getattr(part, report).trades for part in row.totals)

    return Column(report, report.replace("_", " ").capitalize(), count, numeric=True)


class MigrationListing(TabbedListing):
    name = "migrations"
    tabs = EXCHANGE
    title = "Migrations"
    noun = "file"
    introduction = "Pending trades taken over from an old system. Each file has a dry run before it is migrated."
    when_empty = "No trades have been migrated."
    filters = MigrationFilters
    actions = ["discard-migration"]
    columns = [
        Column("name", "File", html=lambda row: cells.clipped_link(migration_url(row), row.name)),
        Column("state", "Status", "get_state_display", state_chip),
        Column("loaded_at", "Loaded", sort="id"),
        Column("cut_over", "As of"),
        *(count_column(view.key) for view in LineFilters.quick_views),
    ]

    def rows(self) -> QuerySet[Migration]:
        return queries.migrations(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        totals = queries.reconciliations(self.actor, rows)
        for row in rows:
            row.totals = totals[row.pk]

    def url(self, row: Any) -> str:
        return migration_url(row)

    def links(self) -> list[Link]:
        return [Link("Load a file", reverse("new-migration"), "upload", primary=True)] if self.actor.is_operator else []


def new_migration(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Permission.OPERATE)
    form = FileForm(request.POST, request.FILES) if request.method == "POST" else FileForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        return redirect(migration_url(service.load(actor=actor, name=file.name, content=file.read())))
    context = {
        "title": "Load an old system's file",
        "introduction": migration_file.columns_in_words(),
        "submit": "Make a dry run",
        "form": form,
    }
    return render(request, "trades/form.html", EXCHANGE.context("migrations") | context)


def migration_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    migration = get_object_or_404(queries.migrations(actor), pk=pk)
    reading = job_context(migration.job) if migration.state == State.READING and migration.job else {}
    if wants_fragment(request):
        if reading and not reading["job"].finished:
            return render(request, "portal/job_state.html", reading | {"poll": request.path})
        return HttpResponseClientRefresh()
    events = portal_queries.events(actor).filter(subject_type="migration", subject_id=pk).order_by("-id")
    context = {
        "migration": migration,
        "status": state_chip(migration),
        "totals": queries.reconciliations(actor, [migration])[pk],
        "lines": timeline(events),
        "poll": request.path,
    }
    if migration.state == State.DRY_RUN:
        context["buttons"] = buttons_for(actor, ["migrate", "rehearse-migration"], pk)
    return render(request, "trades/migration.html", context | reading)


def result_cell(line: Any) -> str:
    if line.result == Result.FAILED:
        return cells.clipped(f"{line.trade.get_status_display()}: {line.reason}" if line.trade else line.reason)
    return cells.clipped(line.reason) if line.reason else cells.chip("Migrated" if line.trade else "Passes", "good")


def trade_url(line: MigrationLine) -> str:
    return reverse("exchange-trade", args=[line.trade_id]) if line.trade_id else ""


class ReportListing(Listing):
    name = "migration-report"
    title = "Migration reports"
    noun = "trade"
    search_hint = "Number, ISIN, account"
    template = "trades/reports.html"
    filters = LineFilters
    default_view = "to_be_migrated"
    default_sort = "line"
    columns = [
        Column("line", "Line", sort="line", numeric=True, optional=True),
        Column("number", "Trade", "full_number", lambda row: cells.link(trade_url(row), row.full_number)),
        Column("mic", "Venue", optional=True),
        Column("seller", "Seller"),
        Column("buyer", "Buyer"),
        Column("isin", "ISIN", sort="isin"),
        Column("trade_date", "Traded", sort="trade_date", optional=True),
        Column("settlement_date", "Due", sort="settlement_date"),
        columns.figure("original_quantity", "Original"),
        columns.figure("quantity", "Remaining", sort="quantity"),
        columns.figure("released_quantity", "Released"),
        columns.amount(sort="amount"),
        columns.CURRENCY,
        Column("remarks", "Remarks"),
        Column("reason_code", "Error code", optional=True),
        Column("reason", "Result", html=result_cell),
    ]

    @cached_property
    def migration(self) -> Migration:
        return get_object_or_404(queries.migrations(self.actor), pk=self.arguments["pk"])

    def rows(self) -> QuerySet[MigrationLine]:
        return queries.migration_lines(self.actor).filter(migration=self.migration)

    def url(self, row: Any) -> str:
        return trade_url(row)

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        remaining = rows.aggregate(total=Sum("quantity"))["total"]
        return [f"Remaining {grouped(remaining)}", *columns.sums_by_currency(rows)]

    def context(self) -> dict[str, Any]:
        return {"migration": self.migration, "status": state_chip(self.migration)}
