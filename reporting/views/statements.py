from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django_htmx.http import HttpResponseClientRefresh

from portal.forms import showing_refusal
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.views.actions import job_context
from portal.views.frame import actor_of, wants_fragment
from reporting import queries
from reporting.filters import StatementFilters
from reporting.forms import StatementForm
from reporting.models import Statement
from reporting.queries import downloads
from reporting.reports import catalogue
from reporting.services import statements
from reporting.services.making import period_of
from reporting.views.definitions import ACCOUNT, FORMAT, title_of

STATES = {
    "queued": ("Waiting", ""),
    "running": ("Being made", "info"),
    "done": ("Ready", "good"),
    "failed": ("Failed", "bad"),
}
PAGES_SHOWN = 10


def _download(row: Statement) -> str:
    return cells.link(reverse("statement-file", args=[row.pk]), "Download") if row.made_at else ""


class StatementListing(Listing):
    name = "report-statements"
    title = "Statements"
    noun = "statement"
    introduction = "Scheduled statements, and those that were asked for. Each is also in the outbox."
    when_empty = "No statement has been made. Ask for one now, or define one that comes every day."
    search_hint = "Account or report"
    filters = StatementFilters
    columns = [
        Column("reference", "Statement", html=lambda row: cells.link(reverse("report-statement", args=[row.pk]), row)),
        Column("report", "Report", title_of),
        ACCOUNT,
        Column("period", "Covers", period_of, sort="last_day"),
        FORMAT,
        Column("line_count", "Lines", numeric=True),
        Column("state", "Status", lambda row: STATES[row.job.state][0], lambda row: cells.chip(*STATES[row.job.state])),
        Column("file", "File", lambda row: reverse("statement-file", args=[row.pk]) if row.made_at else "", _download),
        Column("made_at", "Made", sort="id", optional=True),
        Column("by", "Asked for by", "job.actor.name", optional=True),
    ]

    def rows(self) -> QuerySet[Statement]:
        return queries.statements(self.actor)

    def url(self, row: Any) -> str:
        return reverse("report-statement", args=[row.pk])

    def links(self) -> list[Link]:
        return [Link("Ask for a statement", reverse("new-statement"), "plus", primary=True)]


def new_statement(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    form = StatementForm(actor, request.POST or None, request.GET.dict())
    if form.is_valid():
        with showing_refusal(form):
            return redirect("report-statement", statements.request(actor=actor, **form.cleaned_data).pk)
    return render(request, "reporting/new_statement.html", {"form": form})


def statement_page(request: HttpRequest, pk: int) -> HttpResponse:
    statement = get_object_or_404(queries.statements(actor_of(request)), pk=pk)
    progress = {**job_context(statement.job), "poll": request.path}
    if wants_fragment(request):
        return (
            HttpResponseClientRefresh()
            if statement.job.finished
            else render(request, "portal/job_state.html", progress)
        )
    pages = queries.pages_of(statement).defer("content") if statement.format not in catalogue.FILES else None
    context = {
        "statement": statement,
        "title": title_of(statement),
        "period": period_of(statement),
        "format": catalogue.shown(statement.format),
        "pages": pages[:PAGES_SHOWN] if pages is not None else [],
        "page_count": pages.count() if pages is not None else 0,
    }
    return render(request, "reporting/statement.html", {**progress, **context})


def statement_download(request: HttpRequest, pk: int) -> HttpResponseBase:
    return downloads.statement_file(get_object_or_404(queries.statements(actor_of(request)), pk=pk))
