from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.actors import Permission
from portal.api.base import Collection, Endpoint, StaticCollection
from portal.api.serializers import Reason, Record, Strict
from portal.refusals import Refusal
from settlement.clearing import filters, queries
from settlement.clearing.models import AccountRule, EligibilityFile, Instrument, RegisteredShare
from settlement.clearing.services import eligibility
from settlement.trades.api.files import FILE, FileName, file_in


class InstrumentSerializer(Record):
    class Meta:
        model = Instrument
        fields = "__all__"


class Instruments(StaticCollection):
    """What the CCP clears. Posting an ISIN again corrects it."""

    serializer_class = InstrumentSerializer
    filterset_class = filters.InstrumentFilters

    def rows(self) -> QuerySet[Instrument]:
        return Instrument.objects.all()


class RegisteredShareSerializer(Record):
    class Meta:
        model = RegisteredShare
        fields = "__all__"


class RegisteredShares(StaticCollection):
    """French essentially registered shares, which Euroclear France keeps on accounts of nature 001."""

    serializer_class = RegisteredShareSerializer
    filterset_class = filters.RegisteredShareFilters

    def rows(self) -> QuerySet[RegisteredShare]:
        return RegisteredShare.objects.all()


class EligibilityFileSerializer(Record):
    class Meta:
        model = EligibilityFile
        exclude = ["entries"]


class EligibilityFiles(Collection):
    """The CCP's whole list of instruments, which takes effect on the following business day."""

    serializer_class = EligibilityFileSerializer
    filterset_class = filters.FileFilters

    def rows(self) -> QuerySet[EligibilityFile]:
        return queries.eligibility_files(self.actor)

    @extend_schema(request=FILE, parameters=[FileName], responses={201: EligibilityFileSerializer})
    def create(self, request: Request) -> Response:
        """The body is the file. One wrong line refuses all of it."""
        self.actor.require(Permission.OPERATE)
        return Response(self.present([eligibility.load(actor=self.actor, **file_in(request))])[0], 201)

    def _decide(self, pk: str, *, apply: bool) -> Response:
        eligibility.decide(actor=self.actor, ids=[int(pk)], apply=apply, **self.read_body(Reason))[0].raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def apply(self, request: Request, pk: str) -> Response:
        """Puts a waiting file in force at once."""
        return self._decide(pk, apply=True)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        """Keeps a waiting file from taking effect."""
        return self._decide(pk, apply=False)


class AccountRuleSerializer(Record):
    rank = serializers.IntegerField(read_only=True, help_text="From 0, which wins, to 7.")

    class Meta:
        model = AccountRule
        fields = "__all__"


class AccountRules(StaticCollection):
    """Where members' trades settle. Locations CBF and SIS make the regular rules."""

    serializer_class = AccountRuleSerializer
    filterset_class = filters.RuleFilters

    def rows(self) -> QuerySet[AccountRule]:
        return queries.rules(self.actor)


class CaseSerializer(Strict):
    clearing_member = serializers.CharField()
    trading_member = serializers.CharField()
    account_type = serializers.CharField()
    position_account = serializers.CharField()
    isin = serializers.CharField()
    currency = serializers.CharField()


class VerdictSerializer(Strict):
    rule = serializers.IntegerField(source="rule.id")
    location = serializers.CharField(source="rule.location")
    account = serializers.CharField(source="rule.account")
    rank = serializers.IntegerField(source="rule.rank")
    verdict = serializers.CharField(source="words")


class ClearingRouteSerializer(Strict):
    location = serializers.CharField(source="rule.location")
    account = serializers.CharField(source="rule.account")
    rule = serializers.IntegerField(source="rule.id")
    rank = serializers.IntegerField(source="rule.rank")
    explanation = serializers.CharField()
    considered = VerdictSerializer(many=True, source="verdicts")


class Route(Endpoint):
    @extend_schema(request=CaseSerializer, responses={200: ClearingRouteSerializer})
    def create(self, request: Request) -> Response:
        """Where a trade would settle, by which rule and why. If no rule fits, the answer is 409 `no_route`."""
        found = queries.route(self.actor, **self.read_body(CaseSerializer))
        if found.rule is None:
            raise Refusal("no_route", found.explanation)
        return Response(ClearingRouteSerializer(found).data)
