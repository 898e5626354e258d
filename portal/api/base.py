"""The bases of every REST resource."""

import json
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from formats.exports import Cell
from portal.actors import SYSTEM, Actor, Channel, Permission
from portal.api import idempotency
from portal.api.schema import KeysetPages
from portal.api.serializers import Figure, JobSerializer
from portal.lists import keyset
from portal.lists.downloads import download
from portal.lists.filters import Filters, Pasted
from portal.models import Job
from portal.refusals import Problem, Refusal
from portal.services import static_data
from portal.services.actions import check_size

PAGING = {"limit", "cursor", "sort", "format"}
USUAL_LIMIT, LARGEST_LIMIT = 100, 1000


class Endpoint(GenericViewSet[Any]):
    lookup_value_regex = "[0-9]{1,18}"
    metadata_class = None  # the schema describes the routes, so OPTIONS does not
    secret_fields: Sequence[str] = ()
    """Left out of the answer that is kept for an Idempotency-Key."""

    @cached_property
    def actor(self) -> Actor:
        if getattr(self, "swagger_fake_view", False):
            return SYSTEM
        return self.request.user.acting(Channel.REST)  # type: ignore[union-attr]

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        if request.method != "GET":
            request.body  # noqa: B018 - read now, before a CSRF check can use up the stream
        super().initial(request, *args, **kwargs)
        if request.method == "POST" and idempotency.HEADER in request.headers and hasattr(self, "post"):
            self.post: Any = idempotency.once(self.post, self.actor, self.secret_fields)

    def get_serializer_context(self) -> dict[str, Any]:
        return {"actor": self.actor}

    def read_body(self, serializer_class: type[serializers.BaseSerializer[Any]], **options: Any) -> Any:
        serializer = serializer_class(data=self.request.data, context=self.get_serializer_context(), **options)
        serializer.is_valid(raise_exception=True)
        return serializer.validated_data

    def accepted(self, job: Job) -> Response:
        return Response(JobSerializer(job).data, 202)


class Collection(Endpoint, ABC):
    """List, export and read."""

    filterset_class: type[Filters] = Filters
    sorts: Mapping[str, str] = {}
    """What `sort` accepts besides `id`: name, and the field behind it."""
    filter_backends = [DjangoFilterBackend]
    pagination_class = KeysetPages

    @abstractmethod
    def rows(self) -> QuerySet[Any]:
        """All that the actor may see."""

    def prepare(self, rows: list[Any]) -> None:
        """Loads, in a fixed number of queries, whatever else the serializer needs."""

    def get_queryset(self) -> QuerySet[Any]:
        return self.rows()

    def get_object(self) -> Any:
        return get_object_or_404(self.rows(), pk=self.kwargs["pk"])

    def present(self, rows: list[Any]) -> list[Any]:
        self.prepare(rows)
        return list(self.get_serializer(rows, many=True).data)

    def retrieve(self, request: Request, pk: str) -> Response:
        return Response(self.present([self.get_object()])[0])

    def _sort(self, asked: str) -> keyset.Sort:
        fields = {"id": "id", **self.sorts}
        if asked.removeprefix("-") not in fields:
            raise Refusal.invalid("sort", f"Sort by one of {', '.join(fields)}, with a minus for descending.")
        return keyset.Sort(fields[asked.removeprefix("-")], descending=asked.startswith("-"))

    def _table(self, rows: QuerySet[Any], sort: keyset.Sort, fields: Mapping[str, Any]) -> Iterator[Sequence[Cell]]:
        for chunk in keyset.chunks(rows, sort):
            for item in self.present(chunk):
                yield [_cell(item.get(name), field) for name, field in fields.items()]

    def list(self, request: Request) -> HttpResponseBase:
        query = request.query_params
        filters = self.filterset_class(query, self.rows(), actor=self.actor)
        if unknown := sorted(query.keys() - filters.filters.keys() - PAGING):
            known = ", ".join(filters.filters) or "none"
            raise Refusal.of([Problem(name, f"No such filter. This list has: {known}.") for name in unknown])
        several = {name for name, source in filters.filters.items() if isinstance(source, Pasted)}
        if repeated := [name for name, values in query.lists() if len(values) > 1 and name not in several]:
            raise Refusal.of([Problem(name, "This takes one value, so give it once.") for name in repeated])
        rows, sort = filters.matching(), self._sort(query.get("sort", "id"))
        if (kind := query.get("format", "json")) != "json":
            serializer: Any = self.get_serializer()
            fields = {name: field for name, field in serializer.fields.items() if not field.write_only}
            return download(str(self.basename), kind, list(fields), self._table(rows, sort, fields))

        limit = query.get("limit", str(USUAL_LIMIT))
        if not (limit.isascii() and limit.isdigit() and len(limit) < 6 and 1 <= int(limit) <= LARGEST_LIMIT):
            raise Refusal.invalid("limit", f"The limit is a whole number from 1 to {LARGEST_LIMIT:,}.")
        page = keyset.page(rows, sort, cursor=query.get("cursor", ""), size=int(limit))
        following = query.copy()
        following["cursor"] = page.next
        address = request.build_absolute_uri(f"{request.path}?{following.urlencode()}")
        return Response({"results": self.present(page.rows), "next": address if page.next else None})


def _cell(value: Any, field: Any) -> Cell:
    if isinstance(field, Figure) and value is not None:
        return Decimal(value)  # so that a negative amount is not guarded like a formula
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return " ".join(value)
    return json.dumps(value) if isinstance(value, list | dict) else value


class Creatable(Collection, ABC):
    """Also takes one object, or a list of them, all or none."""

    input_class: type[serializers.BaseSerializer[Any]] | None = None
    """Where what is posted differs from what is read."""
    write_permission: str = Permission.OPERATE

    @abstractmethod
    def write(self, items: Sequence[dict[str, Any]]) -> Sequence[Any]:
        """Calls the service, and returns the records in the order of the items."""

    def read_items(self) -> tuple[list[dict[str, Any]], bool]:
        """And whether they came as a list."""
        many = isinstance(self.request.data, list)
        check_size(len(self.request.data) if many else 1)
        items = self.read_body(self.input_class or self.get_serializer_class(), many=many)
        return items if many else [items], many

    def create(self, request: Request) -> Response:
        self.actor.require(self.write_permission)
        items, many = self.read_items()
        with indexes_only_if(many):
            answer = self.present(list(self.write(items)))
        return Response(answer if many else answer[0], 201)


@contextmanager
def indexes_only_if(many: bool) -> Iterator[None]:
    """Services take lists, but someone who sent one object should not be told about item 0."""
    try:
        yield
    except Refusal as refusal:
        if not many:
            refusal.problems = [replace(problem, index=None) for problem in refusal.problems]
        raise


class StaticCollection(Creatable, ABC):
    """Static data: the operator also changes and deletes it."""

    def write(self, items: Sequence[dict[str, Any]]) -> Sequence[Any]:
        model = self.rows().model
        return static_data.create(actor=self.actor, records=[model(**item) for item in items])

    def partial_update(self, request: Request, pk: str) -> Response:
        self.actor.require(Permission.OPERATE)
        with transaction.atomic(), indexes_only_if(False):
            record = get_object_or_404(self.rows().select_for_update(of=["self"], no_key=True), pk=pk)
            for name, value in self.read_body(self.get_serializer_class(), partial=True).items():
                setattr(record, name, value)
            static_data.update(actor=self.actor, record=record)
        return Response(self.present([record])[0])

    def destroy(self, request: Request, pk: str) -> Response:
        self.actor.require(Permission.OPERATE)
        static_data.delete(actor=self.actor, record=self.get_object())
        return Response(status=204)
