from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse

from portal.actors import Actor
from portal.forms import showing_refusal
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.views.frame import actor_of
from reporting import queries
from reporting.filters import DefinitionFilters
from reporting.forms import DefinitionForm
from reporting.models import Definition, Schedule, Statement
from reporting.reports import catalogue
from reporting.services import definitions


def title_of(row: Definition | Statement) -> str:
    return catalogue.BY_NAME[row.report].title


def _sent(row: Definition) -> str:
    if row.schedule == Schedule.REAL_TIME:
        return f"{reverse('outbox')}?account={row.account.number}&report={row.report}"
    return f"{reverse('report-statements')}?definition={row.pk}"


ACCOUNT = Column(
    "account", "Account", "account.number", lambda row: cells.two(row.account, row.account.name), sort="account__number"
)
FORMAT = Column("format", "Format", lambda row: catalogue.shown(row.format))


class DefinitionListing(Listing):
    name = "report-definitions"
    title = "Report definitions"
    noun = "definition"
    introduction = "What each account is sent, in which format and when."
    search_hint = "Account or report"
    filters = DefinitionFilters
    default_view = "in_force"
    default_sort = "account"
    columns = [
        Column("report", "Report", title_of, lambda row: cells.link(_sent(row), title_of(row)), sort="report"),
        ACCOUNT,
        FORMAT,
        Column("schedule", "Schedule", "get_schedule_display"),
        Column("update", "Content", lambda row: "" if row.schedule == Schedule.REAL_TIME else row.update.capitalize()),
        Column("business", "Business", "get_business_display"),
        Column("created_at", "Since", sort="id"),
        Column("ended_at", "Ended", optional=True),
    ]

    def __init__(self, actor: Actor, query: QueryDict, **arguments: Any) -> None:
        super().__init__(actor, query, **arguments)
        self.actions = ["end-definition"] if definitions.may_define(actor) else []

    def rows(self) -> QuerySet[Definition]:
        return queries.definitions(self.actor)

    def url(self, row: Any) -> str:
        return _sent(row)

    def links(self) -> list[Link]:
        return [Link("Define a report", reverse("new-definition"), "plus", primary=True)] if self.actions else []


def new_definition(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    definitions.require_definer(actor)
    form = DefinitionForm(actor, request.POST or None, request.GET.dict())
    if form.is_valid():
        with showing_refusal(form):
            (definition,) = definitions.define(actor=actor, wishes=[definitions.Wish(**form.cleaned_data)])
            messages.success(request, f"{definitions.label(definition)}: sent from now on.")
            return redirect("report-definitions")
    return render(request, "reporting/new_definition.html", {"form": form})
