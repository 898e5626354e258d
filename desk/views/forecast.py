"""Tonight's forecast: the fails, what would be needed, and each fail's cause and remedies."""

from typing import Any

from django.db.models import Count, QuerySet, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from desk import queries, remedies
from desk.filters import THEIRS, NeedFilters, PredictionFilters
from desk.models import Need, Prediction
from desk.services import forecasting
from formats.figures import ZERO, grouped, money, round_amount, trimmed
from portal import queries as portal_queries
from portal import tables
from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.models import Job
from portal.outcomes import Outcome
from portal.views.frame import actor_of
from settlement.accounts.models import Security
from settlement.instructions import queries as instruction_queries
from settlement.instructions.models import Instruction
from settlement.instructions.rules.reasons import WORDS
from settlement.instructions.summaries import TONES, describe
from settlement.instructions.views.lists import type_cell


def reason_chip(row: Prediction) -> str:
    return cells.chip(WORDS[row.reason], TONES.get(row.reason, "warn"), row.reason)


def prediction_url(row: Prediction) -> str:
    return reverse("prediction", args=[row.pk])


def attach_instructions(rows: list[Prediction]) -> None:
    instructions = [row.instruction for row in rows]
    instruction_queries.attach_accounts(instructions)
    tables.attach(instructions, Security.objects.order_by(), "security", key="isin")


class PredictionListing(Listing):
    name = "forecast"
    title = "Tonight's forecast"
    noun = "instruction"
    when_empty = "No matched instruction is forecast to fail."
    template = "desk/forecast.html"
    filters = PredictionFilters
    default_view = "own"
    default_sort = "-penalty"
    actions = ["release", "priority", "partial"]
    columns = [
        Column(
            "reference",
            "Reference",
            "instruction.reference",
            lambda row: cells.link(prediction_url(row), row.instruction.reference),
        ),
        Column("type", "Type", "instruction.type", lambda row: type_cell(row.instruction.type)),
        Column("account", "Account", "instruction.account.number"),
        Column("counterparty", "Counterparty", "instruction.counterparty.number"),
        Column(
            "isin",
            "Security",
            "instruction.security_id",
            lambda row: cells.two(row.instruction.security_id, row.instruction.security.name),
        ),
        Column("due", "Due", "instruction.settlement_date", sort="instruction__settlement_date"),
        Column("part", "Part that settles", lambda row: trimmed(row.part) or None, numeric=True),
        Column("quantity", "Fails", lambda row: trimmed(row.quantity), sort="quantity", numeric=True),
        Column("reason", "Why", html=reason_chip, sort="reason"),
        Column(
            "penalty",
            "Penalty, EUR",
            lambda row: round_amount(row.penalty, "EUR"),
            lambda row: grouped(row.penalty, "EUR") if row.penalty else "",
            sort="penalty",
            numeric=True,
        ),
    ]

    def rows(self) -> QuerySet[Prediction]:
        return queries.predictions(self.actor, read_clock())

    def prepare(self, rows: list[Any]) -> None:
        attach_instructions(rows)

    def url(self, row: Any) -> str:
        return prediction_url(row)

    def totals(self, rows: QuerySet[Any]) -> list[str]:
        return [f"{money(rows.aggregate(total=Sum('penalty', default=ZERO))['total'], 'EUR')} in penalties a day"]

    def links(self) -> list[Link]:
        return [
            Link("Projected holdings", reverse("projected-holdings")),
            Link("Projected cash", reverse("cash-projection")),
        ]


def fails_for(need: Need) -> str:
    lack = {"currency": need.asset, "reason": "MONY"} if need.currency else {"isin": need.asset, "reason": "LACK"}
    return f"{reverse('forecast')}?{urlencode({'account': need.account.number, **lack})}"


class NeedListing(Listing):
    name = "forecast-needs"
    title = "Needed tonight"
    noun = "balance"
    when_empty = "Nothing is forecast to fail for lack of securities or cash."
    template = "desk/forecast.html"
    filters = NeedFilters
    default_sort = "asset"
    columns = [
        Column("account", "Account", "account.number", sort="account__number"),
        Column("bank", "Bank", "account.holder", operator_only=True),
        Column("asset", "Security or currency", html=lambda row: cells.two(row.asset, row.name), sort="asset"),
        Column(
            "quantity",
            "Short by",
            lambda row: trimmed(row.quantity),
            lambda row: grouped(row.quantity, row.currency),
            numeric=True,
        ),
        Column(
            "instructions", "Instructions", html=lambda row: cells.link(fails_for(row), row.instructions), numeric=True
        ),
    ]

    def rows(self) -> QuerySet[Need]:
        return queries.needs(self.actor, read_clock())

    def prepare(self, rows: list[Any]) -> None:
        names = dict(Security.objects.filter(isin__any={row.asset for row in rows}).values_list("isin", "name"))
        for row in rows:
            row.name = names.get(row.asset, "")

    def url(self, row: Any) -> str:
        return fails_for(row)


def _summary(actor: Actor) -> dict[str, Any]:
    clock = read_clock()
    forecast, needs = queries.forecast(clock), queries.needs(actor, clock)
    counts = {"count": Count("pk", filter=~THEIRS), "theirs": Count("pk", filter=THEIRS)}
    return {
        "forecast": forecast,
        "current": queries.is_current(forecast),
        "job": queries.forecast_under_way(actor),
        "figures": queries.predictions(actor, clock).aggregate(**counts, penalty=Sum("penalty", default=ZERO)),
        "cash": needs.filter(asset__regex="^...$").values_list("asset").annotate(Sum("quantity")).order_by("asset"),
        "securities": needs.exclude(asset__regex="^...$").values("asset").distinct().count(),
        "operator": actor.is_operator,
    }


def summary(request: HttpRequest) -> HttpResponse:
    """The forecast in one line. A POST first has it made afresh if the books have changed."""
    actor = actor_of(request)
    if request.method == "POST" and not queries.is_current(queries.forecast(read_clock())):
        forecasting.request(actor=actor)
    context = _summary(actor)
    response = render(request, "desk/forecast_summary.html", context)
    just_made = "waiting" in request.GET and not context["job"]
    return trigger_client_event(response, "forecast-made", after="settle") if just_made else response


def prediction_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor, clock = actor_of(request), read_clock()
    prediction = queries.predictions(actor, clock).filter(pk=pk).first()
    if prediction is None or not prediction.instruction.transaction.pending:
        return redirect("instruction", get_object_or_404(instruction_queries.instructions(actor), pk=pk).pk)
    chain = queries.chain(actor, clock, prediction)
    attach_instructions(chain)
    context = {
        "prediction": prediction,
        "description": describe(prediction.instruction),
        "chip": reason_chip(prediction),
        "chain": [(row, describe(row.instruction), reason_chip(row)) for row in chain],
        "circular": chain[-1].cause_id in {row.pk for row in chain},
        "remedies": remedies.for_prediction(actor, prediction, clock),
        "may_instruct": actor.may(Permission.INSTRUCT),
    }
    return render(request, "desk/prediction.html", context)


@require_POST
def start_trial(request: HttpRequest, pk: int, remedy: str) -> HttpResponse:
    return trial(request, forecasting.start_trial(actor=actor_of(request), instruction_id=pk, remedy=remedy).pk)


def trial(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(portal_queries.jobs(actor_of(request)), pk=pk, kind=queries.TRIAL)
    changes = [Outcome(**row) for row in (job.result or {})["changes"]] if job.state == Job.State.DONE else []
    return render(request, "desk/trial.html", {"job": job, "changes": changes})


def forecast_panel(request: HttpRequest, instruction: Instruction) -> str:
    if not instruction.transaction.pending:
        return ""
    row = queries.predictions(actor_of(request), read_clock()).filter(pk=instruction.pk).first()
    return render_to_string("desk/forecast_panel.html", {"prediction": row, "chip": reason_chip(row)}) if row else ""
