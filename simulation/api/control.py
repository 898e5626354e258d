from datetime import datetime
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from formats.identifiers import clean_bic
from portal.actors import Permission
from portal.api.base import Endpoint
from portal.api.calendar import ClockSerializer
from portal.api.serializers import JobSerializer, Strict
from portal.clock import read_clock
from portal.services.installation import DEFAULT_BIC
from simulation.services import clock, demo, reset


class Moment(serializers.DateTimeField):
    def to_internal_value(self, value: Any) -> datetime:
        moment = super().to_internal_value(value)
        if not 1970 <= moment.year < 2190:
            raise serializers.ValidationError("The year must lie between 1970 and 2189.")
        return moment


class ResetSerializer(Strict):
    now = Moment()
    bic = serializers.CharField(default=DEFAULT_BIC, help_text="The depository's own.")

    def validate_bic(self, bic: str) -> str:
        try:
            return clean_bic(bic)
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None


class AdvanceSerializer(Strict):
    to = Moment(required=False, help_text="By default the present time, which only finishes outstanding work.")


class Simulated(Endpoint):
    """Only in a simulation; a live installation answers 404."""

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        clock.require_simulation()
        super().initial(request, *args, **kwargs)


class Simulation(Simulated):
    """The clock and the books as a whole. Only in a simulation; a live installation answers 404."""

    @extend_schema(request=ResetSerializer, responses=ClockSerializer)
    @action(["post"], detail=False)
    def reset(self, request: Request) -> Response:
        """Empties the books and static data, keeps the operator's users and tokens, and sets the clock."""
        self.actor.require(Permission.OPERATE)
        reset.reset(actor=self.actor, **self.read_body(ResetSerializer))
        return Response(ClockSerializer(read_clock()).data)

    @extend_schema(request=AdvanceSerializer, responses={202: JobSerializer})
    @action(["post"], detail=False)
    def advance(self, request: Request) -> Response:
        """Finishes outstanding work, then runs each timetable step that is due up to and including `to`."""
        return self.accepted(clock.advance(actor=self.actor, **self.read_body(AdvanceSerializer)))

    @extend_schema(request=None, responses={202: JobSerializer})
    @action(["post"], detail=False, url_path="start-over")
    def start_over(self, request: Request) -> Response:
        """Empties the books and loads the demo market afresh. Other requests wait until it has finished."""
        self.read_body(Strict)
        return self.accepted(demo.start_over(actor=self.actor))
