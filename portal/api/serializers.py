"""Serializers that refuse what they do not know, and fields that the resources share."""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.db import models
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.fields import empty

from formats.figures import LARGEST, PLACES, places_of, plain
from portal.actors import Actor
from portal.models.fields import FigureField, IdentifierField

PLAIN_FIELDS = (serializers.CharField, serializers.ChoiceField, serializers.DateField, serializers.DecimalField)


class Figure(serializers.DecimalField):
    """A decimal as a string. Given a way to find the record's currency, it has that currency's decimals."""

    def __init__(self, *, currency: Callable[[Any], str] | None = None, places: int = PLACES, **kwargs: Any) -> None:
        self.currency, self.places = currency, places
        kwargs.update(max_digits=None, decimal_places=None)
        super().__init__(**kwargs)

    def to_internal_value(self, data: Any) -> Decimal:
        figure = super().to_internal_value(data)
        if figure.copy_abs() >= LARGEST or figure.adjusted() < -30 or places_of(figure) > self.places:
            raise serializers.ValidationError(f"A figure has at most 15 digits and {self.places} decimals.")
        return figure

    def get_attribute(self, instance: Any) -> Any:
        figure = super().get_attribute(instance)
        return None if figure is None else plain(figure, self.currency(instance) if self.currency else "")

    def to_representation(self, value: Any) -> str:
        return value


class Day(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        day = super().to_internal_value(value)
        if not 1900 <= day.year < 2200:
            raise serializers.ValidationError("The year must lie between 1900 and 2199.")
        return day


@extend_schema_field(str)
class Key(serializers.Field[Any, str, str, Any]):
    """Another record, named by its business key. A whole list's keys are looked up in one query."""

    def __init__(self, rows: Callable[[Actor], models.QuerySet[Any]], key: str, **kwargs: Any) -> None:
        self.rows, self.key = rows, key
        super().__init__(**kwargs)

    @cached_property
    def found(self) -> dict[str, Any]:
        given = self.root.initial_data
        items = given if isinstance(given, list) else [given]
        keys = [item.get(self.field_name) for item in items if isinstance(item, Mapping)]
        return self._look_up({key for key in keys if isinstance(key, str)})

    def _look_up(self, keys: set[str]) -> dict[str, Any]:
        readable = [key for key in keys if key.isprintable()]
        rows = self.rows(self.context["actor"]).filter(**{f"{self.key}__any": readable})
        return {getattr(row, self.key): row for row in rows}

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, str):
            raise serializers.ValidationError("Must be a string.")
        if data not in self.found:  # as when this field is inside a nested object
            self.found.update({data: None} | self._look_up({data}))
        if self.found[data] is None:
            raise serializers.ValidationError(f"{data[:40]!r} is unknown, or not yours to use.")
        return self.found[data]

    def to_representation(self, value: Any) -> str:
        return getattr(value, self.key)


class Strict(serializers.Serializer[Any]):
    _writable_fields: Any = None

    @cached_property
    def _readable_fields(self) -> list[Any]:
        """DRF works these out again for each item of a list."""
        return [field for field in self.fields.values() if not field.write_only]

    @cached_property
    def _known(self) -> dict[str, Any]:
        return {name: field for name, field in self.fields.items() if not field.read_only}

    @cached_property
    def _never_skipped(self) -> set[str]:
        return {name for name, field in self._known.items() if field.required or field.default is not empty}

    @cached_property
    def _read_before(self) -> dict[str, dict[str, Any]]:
        """For each field whose value depends on its text alone, the texts that it has accepted in this list."""
        return {
            name: {}
            for name, field in self._known.items()
            if isinstance(field, PLAIN_FIELDS) and field.source == name and not hasattr(self, f"validate_{name}")
        }

    def to_internal_value(self, data: Any) -> Any:
        given = data if isinstance(data, Mapping) else {}
        if unknown := given.keys() - self._known.keys():
            raise serializers.ValidationError({name: ["No such field can be given."] for name in sorted(unknown)})
        # A long list repeats its accounts, dates and codes, and each is checked only once.
        before = self._read_before
        texts = {name: text for name, text in given.items() if name in before and isinstance(text, str)}
        repeated = {name: before[name][text] for name, text in texts.items() if text in before[name]}
        # DRF would raise and catch an exception for each optional field that is absent.
        wanted = (given.keys() | self._never_skipped) - repeated.keys()
        self._writable_fields = [field for name, field in self._known.items() if name in wanted]
        values = super().to_internal_value(data)
        for name in wanted & texts.keys() & values.keys():
            before[name][texts[name]] = values[name]
        return values | repeated


class Record(Strict, serializers.ModelSerializer[Any]):
    """Uniqueness is left to the service, which checks a whole list at once."""

    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        FigureField: Figure,
        IdentifierField: serializers.CharField,
        models.DateField: Day,
    }

    def get_validators(self) -> list[Any]:
        return []

    def get_uniqueness_extra_kwargs(self, field_names: Any, declared_fields: Any, extra_kwargs: Any) -> Any:
        return extra_kwargs, {}

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        field_class, options = super().build_standard_field(field_name, model_field)
        options.pop("validators", None)
        return field_class, options


class Reason(Strict):
    reason = serializers.CharField(max_length=350, default="", allow_blank=True, help_text="For the audit trail.")


class Ids(serializers.ListField):
    def run_child_validation(self, data: Any) -> Any:
        """Only a list with something wrong in it needs to be gone through item by item."""
        sound = all(type(pk) is int and 0 <= pk < 2**63 for pk in data)
        return list(data) if sound else super().run_child_validation(data)


class Selection(Reason):
    ids = Ids(child=serializers.IntegerField(min_value=0, max_value=2**63 - 1))


class OutcomeSerializer(Strict):
    id = serializers.IntegerField()
    outcome = serializers.ChoiceField(["done", "refused"])
    code = serializers.CharField(allow_null=True)
    detail = serializers.CharField()

    def to_representation(self, instance: Any) -> dict[str, Any]:
        outcome = "done" if instance.done else "refused"
        return {"id": instance.id, "outcome": outcome, "code": instance.code or None, "detail": instance.detail}


class Outcomes(Strict):
    results = OutcomeSerializer(many=True)


class JobSerializer(Strict):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    title = serializers.CharField()
    state = serializers.ChoiceField(["queued", "running", "done", "failed"])
    result = serializers.JSONField(allow_null=True)
    attempts = serializers.IntegerField()
    request_id = serializers.CharField(help_text="The `X-Request-ID` of the request that asked for it.")
    created_at = serializers.DateTimeField()
    finished_at = serializers.DateTimeField(allow_null=True)
