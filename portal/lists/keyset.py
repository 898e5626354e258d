"""Paging by keyset: the thousandth page costs what the first does, however many rows tie."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.core import signing
from django.db.models import F, Q, QuerySet

from portal.refusals import Refusal

Rows = QuerySet[Any]


@dataclass(frozen=True)
class Sort:
    """An order by one field that is never null, and then by id."""

    field: str = "id"
    descending: bool = False


@dataclass(frozen=True)
class Page:
    rows: list[Any]
    next: str = ""
    previous: str = ""


def _after(rows: Rows, sort: Sort, place: tuple[Any, int] | None) -> Rows:
    sign, beyond = ("-", "lt") if sort.descending else ("", "gt")
    if sort.field == "id":
        return rows.filter(**{f"pk__{beyond}": place[1]} if place else {}).order_by(f"{sign}pk")
    rows = rows.annotate(sort_value=F(sort.field)).order_by(f"{sign}sort_value", f"{sign}pk")
    if place is None:
        return rows
    value, pk = place
    # The first condition is implied by the second, but it is the one that an index can use.
    further = Q(**{f"sort_value__{beyond}": value}) | Q(**{f"pk__{beyond}": pk})
    return rows.filter(Q(**{f"sort_value__{beyond}e": value}), further)


def _place(row: Any) -> tuple[Any, int]:
    return getattr(row, "sort_value", None), row.pk


def _cursor(row: Any, sort: Sort, *, backwards: bool) -> str:
    value, pk = _place(row)
    return signing.Signer(salt=str(sort)).sign_object([str(value), pk, backwards])


def page(rows: Rows, sort: Sort, *, cursor: str, size: int) -> Page:
    place, backwards = None, False
    if cursor:
        try:
            value, pk, backwards = signing.Signer(salt=str(sort)).unsign_object(cursor)
        except signing.BadSignature:
            raise Refusal.invalid("cursor", "This cursor does not belong to this list and order.") from None
        place = (value, pk)
    found = list(_after(rows, Sort(sort.field, sort.descending != backwards), place)[: size + 1])
    more, found = len(found) > size, found[:size]
    if backwards:
        found.reverse()
    has_next, has_previous = (True, more) if backwards else (more, bool(cursor))
    return Page(
        found,
        next=_cursor(found[-1], sort, backwards=False) if found and has_next else "",
        previous=_cursor(found[0], sort, backwards=True) if found and has_previous else "",
    )


def chunks(rows: Rows, sort: Sort, size: int = 2000) -> Iterator[list[Any]]:
    """Every row, with only one chunk in memory at a time."""
    place = None
    while found := list(_after(rows, sort, place)[:size]):
        yield found
        place = _place(found[-1])
