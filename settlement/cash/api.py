"""Cash over REST."""

from collections.abc import Callable, Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from formats.figures import plain
from portal.actors import Permission
from portal.api.base import Creatable, Endpoint, StaticCollection
from portal.api.serializers import Day, Figure, Key, Reason, Record, Strict
from portal.clock import read_clock
from portal.outcomes import Outcome
from settlement.accounts import queries as account_queries
from settlement.cash import filters, projection, queries
from settlement.cash.models import CashInstruction, CashOption, Currency, CurrencyHoliday
from settlement.cash.rules.terms import PARTICULARS, CashTerms
from settlement.cash.services import decisions, entry, receipts


def _text(help_text: str) -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, help_text=help_text)


class CashTermsSerializer(Strict):
    kind = serializers.ChoiceField(list(PARTICULARS))
    account = serializers.CharField()
    reference = serializers.CharField()
    currency = serializers.CharField()
    amount = Figure()
    value_date = Day()
    related_reference = _text("The reference by which the other party knows it.")
    ordering_party = _text("Pre-advice: who sends the funds. A BIC, or a name and city.")
    correspondent = _text("Pre-advice: the BIC of the depository's correspondent that receives them.")
    pay_to = _text("Withdrawal: the bank at which the beneficiary is paid. A BIC, or a name and city.")
    intermediary = _text("Withdrawal: a bank on the way there.")
    beneficiary = _text("Withdrawal: by default your own BIC.")
    beneficiary_account = _text("Withdrawal: an IBAN or other account number.")
    to_account = _text("Transfer: the account that is credited.")
    narrative = _text("Transfer or withdrawal. It sends a withdrawal to the operator for review.")


class CashInstructionSerializer(Record):
    account = serializers.CharField()
    to_account = serializers.CharField(allow_null=True)
    amount = Figure(currency=lambda row: row.currency)

    class Meta:
        model = CashInstruction
        exclude = ["organisation", "review_for"]


class ReceivedOn(Reason):
    received_on = Day(required=False, help_text="By default, today.")


class CashInstructions(Creatable):
    """Pre-advices, withdrawals and book transfers, and funds that came without a pre-advice."""

    serializer_class = CashInstructionSerializer
    input_class = CashTermsSerializer
    filterset_class = filters.CashFilters
    write_permission = Permission.INSTRUCT
    sorts = {"value_date": "value_date", "amount": "amount"}

    def rows(self) -> QuerySet[CashInstruction]:
        return queries.cash_instructions(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[CashInstruction]:
        return entry.enter(actor=self.actor, terms=[CashTerms(**item) for item in items])

    def _decide(self, service: Callable[..., list[Outcome]], pk: str, body: type[Reason] = Reason) -> Response:
        service(actor=self.actor, ids=[int(pk)], **self.read_body(body))[0].raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """Before its deadline, and before it is booked."""
        return self._decide(decisions.cancel, pk)

    @extend_schema(request=ReceivedOn)
    @action(["post"], detail=True, url_path="confirm-receipt")
    def confirm_receipt(self, request: Request, pk: str) -> Response:
        """The operator confirms that a pre-advice's funds have come."""
        return self._decide(decisions.confirm_receipt, pk, ReceivedOn)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def clear(self, request: Request, pk: str) -> Response:
        """The operator lets it out of review; needs a reason."""
        return self._decide(decisions.clear, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def reject(self, request: Request, pk: str) -> Response:
        """The operator ends it; needs a reason."""
        return self._decide(decisions.reject, pk)


class FundsSerializer(Strict):
    account = Key(account_queries.accounts, "number")
    reference = serializers.CharField(help_text="The correspondent's. An account takes each only once.")
    currency = serializers.CharField(max_length=3)
    amount = Figure()
    received_on = Day(required=False, help_text="By default, today.")
    ordering_party = serializers.CharField(max_length=140, required=False, allow_blank=True)


class Receipts(Creatable):
    """Funds that a correspondent reports. Each is answered with the pre-advice or unadvised credit that it pays."""

    serializer_class = CashInstructionSerializer
    input_class = FundsSerializer
    filterset_class = filters.CashFilters

    def rows(self) -> QuerySet[CashInstruction]:
        return queries.cash_instructions(self.actor).exclude(received_on=None)

    def write(self, items: Sequence[dict[str, Any]]) -> list[CashInstruction]:
        rows = receipts.receive(actor=self.actor, received=[receipts.Funds(**item) for item in items])
        stored = self.rows().in_bulk([row.pk for row in rows])
        return [stored[row.pk] for row in rows]


class ProjectionQuery(Strict):
    account = serializers.CharField(required=False)
    currency = serializers.CharField(default="", max_length=3)


class ProjectionSerializer(Strict):
    account = serializers.CharField()
    currency = serializers.CharField()
    available = Figure(currency=lambda row: row.currency)
    limit = Figure(currency=lambda row: row.currency)
    days = serializers.SerializerMethodField(
        help_text=f"Each has date, opening, {', '.join(projection.LINES)}, uncertain, closing and shortfall."
    )

    def get_days(self, row: projection.Projection) -> list[dict[str, str]]:
        return [
            {"date": day.date.isoformat(), **{name: plain(amount, row.currency) for name, amount in figures.items()}}
            for day in row.days
            for figures in [{"opening": day.opening, **day.flows, "closing": day.closing, "shortfall": day.shortfall}]
        ]


class ProjectionList(Strict):
    results = ProjectionSerializer(many=True)
    next = serializers.URLField(allow_null=True, help_text="Always null.")


class Projection(Endpoint):
    """Each account's cash, by currency, for five business days."""

    @extend_schema(parameters=[ProjectionQuery], responses=ProjectionList)
    def list(self, request: Request) -> Response:
        query = ProjectionQuery(data=request.query_params.dict())
        query.is_valid(raise_exception=True)
        accounts = account_queries.accounts(self.actor)
        if number := query.validated_data.get("account"):
            accounts = accounts.filter(number=number)
        rows = projection.project(accounts, read_clock(), query.validated_data["currency"].upper())
        return Response(ProjectionList({"results": rows, "next": None}).data)


class CurrencySerializer(Record):
    class Meta:
        model = Currency
        fields = "__all__"


class Currencies(StaticCollection):
    """The currencies that can be paid in and out, with their deadlines and correspondents."""

    serializer_class = CurrencySerializer
    filterset_class = filters.CurrencyFilters

    def rows(self) -> QuerySet[Currency]:
        return Currency.objects.all()


class CurrencyHolidaySerializer(Record):
    class Meta:
        model = CurrencyHoliday
        fields = "__all__"


class CurrencyHolidays(StaticCollection):
    """Days on which a currency is not paid in or out."""

    serializer_class = CurrencyHolidaySerializer
    filterset_class = filters.CurrencyFilters

    def rows(self) -> QuerySet[CurrencyHoliday]:
        return CurrencyHoliday.objects.all()


class CashOptionSerializer(Record):
    account = Key(account_queries.accounts, "number")

    class Meta:
        model = CashOption
        fields = "__all__"


class Options(StaticCollection):
    """Whether an account's late instructions are repaired, and which account is a bank's principal one."""

    serializer_class = CashOptionSerializer
    filterset_class = filters.OptionFilters

    def rows(self) -> QuerySet[CashOption]:
        return queries.options(self.actor)
