"""What an account has of an asset, now or at the end of a past business date.

A past figure is summed from the nearer end of the ledger: the present balance less the movements
since, or else all the movements up to that date.
"""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Exists, F, Func, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from formats.figures import ZERO
from portal.actors import Actor
from portal.models.fields import FigureField
from settlement.accounts.models import Account, Balance, Movement, SubBalance


def _or_zero(rows: QuerySet[Any, Any]) -> Coalesce:
    return Coalesce(Subquery(rows), ZERO, output_field=FigureField())


def _booked(side: str, **when: date) -> Coalesce:
    same = {f"{side}_account": OuterRef("account"), f"{side}_sub_balance": OuterRef("sub_balance")}
    rows = Movement.objects.filter(asset=OuterRef("asset"), **same, **when)
    return _or_zero(rows.values(total=Func("quantity", function="sum")))


def _is_early(day: date) -> bool:
    dates = Movement.objects.values_list("business_date", flat=True)
    first, last = dates.first(), dates.last()
    return first is not None and last is not None and day - first < last - day


def _quantity_at(day: date | None) -> Any:
    if day is None:
        return F("quantity")
    if _is_early(day):
        return _booked("credit", business_date__lte=day) - _booked("debit", business_date__lte=day)
    return F("quantity") - _booked("credit", business_date__gt=day) + _booked("debit", business_date__gt=day)


def _siblings() -> QuerySet[Balance]:
    return Balance.objects.filter(account=OuterRef("account"), asset=OuterRef("asset"))


def with_figures(rows: QuerySet[Any], day: date | None = None) -> QuerySet[Any]:
    """Gives each row `held` and `blocked`. `available` is only to filter on, which saves summing it too."""
    figure = _quantity_at(day)
    parts = {part: _or_zero(_siblings().filter(sub_balance=part).values(figure=figure)) for part in SubBalance.values}
    held = _or_zero(_siblings().values(total=Func(figure, function="sum")))
    return rows.alias(available=parts[SubBalance.AVAILABLE]).annotate(held=held, blocked=parts[SubBalance.BLOCKED])


def add_available(rows: Iterable[Any]) -> None:
    for row in rows:
        row.available = row.held - row.blocked


def positions(actor: Actor) -> QuerySet[Any]:
    """One row for each participant's account and asset: its oldest sub-balance stands for all of them."""
    older = _siblings().filter(pk__lt=OuterRef("pk"))
    rows = Balance.objects.filter(~Exists(older), account__kind=Account.Kind.PARTICIPANT).select_related("account")
    return with_figures(actor.scope(rows, "account__organisation_id"))


def held_at(account_id: int, asset: str, *days: date | None) -> list[Decimal]:
    """All that was held at the end of each day, or for None now, read at one instant."""
    parts = Balance.objects.filter(account=account_id, asset=asset)
    rows = list(parts.values_list(*(_quantity_at(day) + ZERO for day in days)))
    return [sum((row[index] for row in rows), ZERO) for index in range(len(days))]
