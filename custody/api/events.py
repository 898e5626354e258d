from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from custody.filters import EventFilters
from custody.models import CorporateAction
from custody.queries import records
from custody.rules.checks import MOST_MOVEMENTS, MOST_OPTIONS, RATE_PLACES
from custody.rules.terms import GIVEN, Terms
from custody.services import announcing, operating
from portal.actors import Permission
from portal.api.base import Creatable
from portal.api.serializers import Figure, Reason, Record, Strict

PROGRESS = ("id", "name", "status", "received_at", "paid_on", "reversals", "detection_until", "problem")


def _rate(**options: Any) -> Figure:
    return Figure(places=RATE_PLACES, **options)


class CashSerializer(Strict):
    currency = serializers.CharField()
    rate = _rate(help_text="For each unit, or in percent of a nominal.")


class SecuritiesSerializer(Strict):
    isin = serializers.CharField()
    new = _rate(help_text="So many are credited for every `old`.")
    old = _rate()
    fraction_price = _rate(required=False, help_text="Pays fractions in cash; without it they are rounded down.")
    fraction_currency = serializers.CharField(required=False)

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        if ("fraction_price" in values) != ("fraction_currency" in values):
            raise serializers.ValidationError("Give `fraction_price` and `fraction_currency` together.")
        return values


class OptionMovementSerializer(SecuritiesSerializer):
    """Cash, with `currency` and `rate`, or securities, with `isin`, `new` and `old`."""

    direction = serializers.ChoiceField(
        ["credit", "debit"], default="credit", help_text="A debit is an exercise price."
    )
    currency = serializers.CharField(required=False)
    rate = _rate(required=False)
    isin = serializers.CharField(required=False)
    new = _rate(required=False)
    old = _rate(required=False)

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        given = values.keys() - {"direction"}
        if given == {"currency", "rate"}:
            return values
        if given - {"fraction_price", "fraction_currency"} != {"isin", "new", "old"}:
            raise serializers.ValidationError("Give either `currency` and `rate`, or `isin`, `new` and `old`.")
        if values["direction"] == "debit":
            raise serializers.ValidationError("Only cash is debited. A reorganisation takes its own security out.")
        return super().validate(values)


class OptionSerializer(Strict):
    number = serializers.IntegerField()
    default = serializers.BooleanField(required=False, help_text="True for a lone option, unless it is voluntary.")
    label = serializers.CharField(required=False, allow_blank=True, max_length=70)  # type: ignore[assignment]
    cash = CashSerializer(required=False, write_only=True)
    securities = SecuritiesSerializer(required=False, write_only=True)
    movements = OptionMovementSerializer(many=True, required=False, max_length=MOST_MOVEMENTS)  # type: ignore[call-arg]

    def to_representation(self, stored: Any) -> Any:
        return stored


class CorporateActionSerializer(Record):
    name = serializers.CharField(read_only=True)
    type = serializers.CharField(help_text="An ISO event code, such as DVCA.")
    isin = serializers.CharField()
    options = OptionSerializer(many=True, required=False, max_length=MOST_OPTIONS)  # type: ignore[call-arg]
    redeemed_percent = _rate(required=False, allow_null=True)
    pool_factor = _rate(required=False, allow_null=True)
    next_pool_factor = _rate(required=False, allow_null=True)

    class Meta:
        model = CorporateAction
        fields = [*PROGRESS, *GIVEN]
        read_only_fields = PROGRESS
        extra_kwargs = {"participation": {"required": False}, "processing": {"required": False}}


class CorporateActionChangeSerializer(CorporateActionSerializer):
    """Any of the terms. Options are replaced as a whole."""

    reason = serializers.CharField(max_length=350, default="", allow_blank=True, write_only=True)

    class Meta(CorporateActionSerializer.Meta):
        fields = [*CorporateActionSerializer.Meta.fields, "reason"]

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for field in fields.values():
            field.required = False
        return fields


def _terms(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value.upper() if name == "isin" else value for name, value in values.items()}


class Events(Creatable):
    """Corporate action events. Everyone reads them; the operator announces and runs them."""

    serializer_class = CorporateActionSerializer
    filterset_class = EventFilters
    sorts = {"record_date": "record_date", "payment_date": "payment_date"}

    def rows(self) -> QuerySet[CorporateAction]:
        return records.all_events()

    def write(self, items: Sequence[dict[str, Any]]) -> list[CorporateAction]:
        return announcing.announce(actor=self.actor, batch=[Terms.from_values(_terms(item)) for item in items])

    @extend_schema(request=CorporateActionChangeSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Updates an event that has not been paid, or whose payment has been reversed."""
        self.actor.require(Permission.OPERATE)
        values = _terms(self.read_body(CorporateActionChangeSerializer))
        announcing.update(actor=self.actor, event_id=int(pk), reason=values.pop("reason"), values=values)
        return self.retrieve(request, pk)

    def _decide(self, decision: str, pk: str) -> Response:
        (outcome,) = operating.decide(actor=self.actor, decision=decision, ids=[int(pk)], **self.read_body(Reason))
        outcome.raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True, url_path="confirm-receipt")
    def confirm_receipt(self, request: Request, pk: str) -> Response:
        """The proceeds have arrived, so they are paid when due. After a reversal this orders the re-payment."""
        return self._decide("confirm-receipt", pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def reverse(self, request: Request, pk: str) -> Response:
        """Books its payments and compensations back."""
        return self._decide("reverse", pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """The depository takes its announcement back."""
        return self._decide("cancel", pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        """The issuer has called the event off."""
        return self._decide("withdraw", pk)
