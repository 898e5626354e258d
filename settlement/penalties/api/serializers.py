from typing import Any

from rest_framework import serializers

from portal.api.serializers import Day, Figure, Reason, Record, Strict
from settlement.penalties.models import Appeal, Penalty, Version
from settlement.penalties.queries.penalties import GROUPINGS
from settlement.penalties.rules.classes import CLASSES, RATE_TYPES
from settlement.penalties.rules.sums import EURO
from settlement.penalties.services.decisions import GROUNDS


def euros(**options: Any) -> Figure:
    return Figure(currency=lambda row: EURO, **options)


def record_id(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=2**63 - 1, **options)


class PenaltySerializer(Record):
    reference = serializers.CharField(source="__str__")
    payer = serializers.CharField()
    payee = serializers.CharField()
    amount = euros()
    currency = serializers.CharField()
    days = serializers.ListField(source="charged_days", child=Day())
    transaction = serializers.IntegerField(source="transaction_id")
    instruction = serializers.IntegerField(source="own_leg.pk", help_text="Your own. For the operator, the payer's.")
    instruction_reference = serializers.CharField(source="own_leg.reference")
    cash_amount = Figure(currency=lambda row: row.cash_currency)
    appeal_deadline = Day()

    class Meta:
        model = Penalty
        fields = [
            *("id", "reference", "type", "method", "reason", "payer", "payee", "amount", "currency", "days", "status"),
            *("business_date", "transaction", "instruction", "instruction_reference", "isin", "quantity"),
            *("cash_amount", "cash_currency", "venue", "lines", "missing", "ground", "amendment", "version"),
            "appeal_deadline",
        ]


class VersionSerializer(Record):
    amount = euros()

    class Meta:
        model = Version
        fields = "__all__"


class TotalSerializer(Strict):
    key = serializers.CharField()
    count = serializers.IntegerField()
    to_pay = euros()
    to_receive = euros()
    net = euros()


class TotalsSerializer(Strict):
    by = serializers.ChoiceField(list(GROUPINGS))
    results = TotalSerializer(many=True)


class CostSerializer(Strict):
    id = serializers.IntegerField(help_text="The instruction's.")
    reference = serializers.CharField()
    isin = serializers.CharField(source="security_id")
    so_far = euros(source="penalty_so_far")
    today = euros(source="penalty_today", allow_null=True, help_text="Null if reference data is missing.")


class AmendmentSerializer(Strict):
    price = Figure(required=False)
    price_currency = serializers.CharField(required=False)
    classification = serializers.ChoiceField(list(CLASSES), required=False)
    liquid = serializers.BooleanField(required=False)
    sme = serializers.BooleanField(required=False)
    rate_type = serializers.ChoiceField(list(RATE_TYPES), required=False)
    rate = Figure(required=False, help_text="In basis points; a cash rate in percent a year.")
    amount = Figure(required=False, help_text="In place of the whole sum.")


class Explained(Strict):
    reason = serializers.CharField(max_length=350)


class RemovalSerializer(Explained):
    ground = serializers.ChoiceField(GROUNDS, required=False)


class AmendingSerializer(Explained):
    amendment = AmendmentSerializer(required=False)


class PleaSerializer(RemovalSerializer, AmendingSerializer):
    penalty = record_id()
    kind = serializers.ChoiceField(Appeal.Kind.choices)


class AcceptanceSerializer(Reason):
    amendment = AmendmentSerializer(required=False, help_text="In place of the terms that were asked for.")


class ClosingSerializer(Reason):
    action = serializers.ChoiceField(["accept", "reject", "withdraw"])
    ids = serializers.ListField(child=record_id())


class DecidingSerializer(RemovalSerializer, AmendingSerializer):
    action = serializers.ChoiceField(["remove", "reinclude", "amend"])
    ids = serializers.ListField(child=record_id())


class AppealSerializer(Record):
    organisation = serializers.CharField(source="organisation.code")

    class Meta:
        model = Appeal
        fields = "__all__"
