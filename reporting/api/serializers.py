from typing import Any

from django.urls import reverse
from rest_framework import serializers

from portal.api.serializers import Day, Key, Record, Strict
from portal.queries import organisations
from reporting.models import Business, Definition, Outgoing, Schedule, Statement, Update
from reporting.reports import catalogue
from settlement.accounts.queries import accounts


class OutgoingSerializer(Record):
    organisation = Key(organisations, "code", allow_null=True)
    account = Key(accounts, "number", allow_null=True)
    file = serializers.SerializerMethodField(help_text="Where to fetch it, if it is a file and so has no content.")

    class Meta:
        model = Outgoing
        fields = [
            *("id", "organisation", "account", "created_at", "business_date", "report", "type", "reference"),
            *("related_reference", "summary", "subject_type", "subject_id", "content", "file"),
        ]

    def get_file(self, message: Outgoing) -> str | None:
        return None if message.content else reverse("api:statements-file", args=[message.subject_id])


class Choosing(Strict):
    account = Key(accounts, "number")
    report = serializers.CharField(help_text="A message's code, as `MT535`, or a report's name, as `holdings`.")
    format = serializers.CharField(required=False, help_text="`iso` for a message, or `pdf`, `xlsx`, `csv` or `xml`.")
    business = serializers.ChoiceField(Business.choices, required=False)


class NewDefinition(Choosing):
    schedule = serializers.ChoiceField(Schedule.choices, required=False)
    update = serializers.ChoiceField(Update.choices, required=False)  # type: ignore[assignment]


class NewStatement(Choosing):
    first_day = Day(required=False, help_text="Of a statement that covers a period. By default the last day.")
    last_day = Day(required=False, help_text="By default the current business date.")


class Chosen(Record):
    """Reads as it can be posted."""

    account = Key(accounts, "number")
    report = serializers.SerializerMethodField()
    format = serializers.SerializerMethodField()

    def get_report(self, row: Any) -> str:
        return row.report if row.format in catalogue.FILES else row.format

    def get_format(self, row: Any) -> str:
        return row.format if row.format in catalogue.FILES else catalogue.ISO


class DefinitionSerializer(Chosen):
    class Meta:
        model = Definition
        fields = ["id", "account", "report", "format", "schedule", "update", "business", "created_at", "ended_at"]


class StatementSerializer(Chosen):
    reference = serializers.CharField()
    state = serializers.CharField(source="job.state")
    problem = serializers.CharField()

    class Meta:
        model = Statement
        fields = [
            *("id", "reference", "account", "report", "format", "business", "first_day", "last_day", "definition"),
            *("number", "state", "problem", "made_at", "line_count", "sha256"),
        ]


class ReportSerializer(Strict):
    name = serializers.CharField()
    title = serializers.CharField()
    on_demand = serializers.BooleanField()
    formats = serializers.ListField(child=serializers.CharField())
    schedules = serializers.ListField(child=serializers.CharField())
    delta = serializers.BooleanField()
    by_business = serializers.BooleanField()


class Catalogue(Strict):
    results = ReportSerializer(many=True)
