"""Guided simulation over REST."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.actors import Permission
from portal.api.base import Creatable
from portal.api.serializers import Day, Figure, Key, Record, Strict
from portal.clock import read_clock
from portal.queries import organisations
from portal.refusals import Refusal
from settlement.accounts.queries import accounts
from simulation import queries
from simulation.api.control import Simulated
from simulation.filters import RunFilters
from simulation.guided.catalogue import SCENARIOS, next_focus_days
from simulation.models import Run
from simulation.services import runs

USUAL_DAYS, MOST_DAYS = timedelta(days=27), 366
MOST_AT_ONCE = 50


class ScenarioSerializer(Strict):
    id = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    business_days = serializers.IntegerField(help_text="How far the clock has to move.")
    next_focus_day = Day(allow_null=True)


class KeyDateSerializer(Strict):
    what = serializers.CharField()
    run = serializers.IntegerField(source="run.pk")


class FocusDaySerializer(Strict):
    date = Day()
    scenario = serializers.CharField(source="focus.key", allow_null=True)
    key_dates = KeyDateSerializer(many=True)


class PeriodSerializer(Strict):
    date_from = Day(required=False, help_text="By default the business date.")
    date_to = Day(required=False, help_text="By default four weeks are given.")


def _whole_list(item: type[Strict]) -> Any:
    fields = {"results": item(many=True), "next": serializers.URLField(allow_null=True)}
    return inline_serializer(item.__name__.replace("Serializer", "List"), fields)


class Scenarios(Simulated):
    """The guided scenarios. Start one by posting to `simulation/runs/`."""

    @extend_schema(responses=_whole_list(ScenarioSerializer))
    def list(self, request: Request) -> Response:
        Strict(data=request.query_params.dict()).is_valid(raise_exception=True)
        clock = read_clock()
        days = next_focus_days(clock.booking_date, clock.calendar)
        rows = [
            {"id": key, "next_focus_day": days.get(key)}
            | {name: getattr(scenario, name) for name in ("title", "summary", "business_days")}
            for key, scenario in SCENARIOS.items()
        ]
        return Response({"results": ScenarioSerializer(rows, many=True).data, "next": None})


class FocusDays(Simulated):
    """Each business day, with the scenario in focus and the dates of the caller's runs."""

    @extend_schema(parameters=[PeriodSerializer], responses=_whole_list(FocusDaySerializer))
    def list(self, request: Request) -> Response:
        clock, period = read_clock(), PeriodSerializer(data=request.query_params.dict())
        period.is_valid(raise_exception=True)
        first = period.validated_data.get("date_from", clock.booking_date)
        last = period.validated_data.get("date_to", first + USUAL_DAYS)
        if not 0 <= (last - first).days <= MOST_DAYS:
            raise Refusal.invalid("date_to", f"Must lie from 0 to {MOST_DAYS} days after {first}.")
        days = clock.calendar.between(first, last)
        found = queries.focus_days(self.actor, days, clock) if days else []
        return Response({"results": FocusDaySerializer(found, many=True).data, "next": None})


class GuidedStepSerializer(Strict):
    number = serializers.IntegerField()
    title = serializers.CharField()
    text = serializers.CharField()
    state = serializers.ChoiceField(["waiting", "open", "passed", "failed"])
    detail = serializers.CharField(allow_blank=True, help_text="What the check found in the books.")
    links = inline_serializer("Screen", {"label": serializers.CharField(), "url": serializers.CharField()}, many=True)
    clock_to = serializers.DateTimeField(allow_null=True, help_text="Where `simulation/advance/` should go.")
    question = serializers.CharField(allow_blank=True, help_text="If given, the step waits for `answer/`.")


class GuidedRunSerializer(Record):
    organisation = Key(organisations, "code")
    account = Key(accounts, "number")
    isins = serializers.ListField(source="facts.isins", child=serializers.CharField(), default=list)
    steps = GuidedStepSerializer(many=True)
    key_dates = inline_serializer("RunDate", {"date": Day(), "what": serializers.CharField()}, many=True)

    class Meta:
        model = Run
        exclude = ["facts", "revision"]


class StartRunSerializer(Strict):
    scenario = serializers.ChoiceField(list(SCENARIOS))
    starts_on = Day(required=False, help_text="A later business date registers for that day. By default, now.")


class RunAnswerSerializer(Strict):
    amount = Figure(places=2)


class Runs(Simulated, Creatable):
    """An organisation's runs of the scenarios. A worker checks them against the books after every change."""

    serializer_class = GuidedRunSerializer
    input_class = StartRunSerializer
    filterset_class = RunFilters
    write_permission = Permission.INSTRUCT

    def rows(self) -> QuerySet[Run]:
        return queries.runs(self.actor)

    @transaction.atomic
    def write(self, items: Sequence[dict[str, Any]]) -> Sequence[Run]:
        if len(items) > MOST_AT_ONCE:
            raise Refusal("too_large", f"At most {MOST_AT_ONCE} runs can be started at once.")
        return [runs.start(actor=self.actor, **item) for item in items]

    def _shown(self, run: Run, status: int = 200) -> Response:
        return Response(self.present([run])[0], status)

    @extend_schema(request=RunAnswerSerializer)
    @action(["post"], detail=True)
    def answer(self, request: Request, pk: str) -> Response:
        """Answers the present step's question. After a wrong amount the step stays open."""
        return self._shown(runs.answer(actor=self.actor, run_id=int(pk), **self.read_body(RunAnswerSerializer)))

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def stop(self, request: Request, pk: str) -> Response:
        """Ends the run, and cancels what it still has pending."""
        self.read_body(Strict)
        return self._shown(runs.stop(actor=self.actor, run_id=int(pk)))

    @extend_schema(request=None, responses={201: GuidedRunSerializer})
    @action(["post"], detail=True)
    def restart(self, request: Request, pk: str) -> Response:
        """Stops the run if need be, and answers with a new run of the same scenario."""
        self.read_body(Strict)
        return self._shown(runs.restart(actor=self.actor, run_id=int(pk)), 201)
