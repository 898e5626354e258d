"""Reads of exchange trades and migrations, scoped to the actor."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import Case, Count, Exists, OuterRef, Q, QuerySet, Sum, Value, When

from formats.figures import ZERO
from portal.actors import Actor
from portal.clock import read_clock
from portal.refusals import Refusal
from settlement.accounts.models import Account, Security, Venue
from settlement.trades.models import ExchangeTrade, HoldReleaseDay, Migration, MigrationLine, Result, TradeTerms
from settlement.trades.rules import references

PARTIES = ("seller_organisation_id", "buyer_organisation_id")
LEFT_BEHIND = ~Q(left_behind="")
# Once a line has a trade, the report follows that trade through the repair queue.
FAILED = ~Q(error_code="") & (Q(trade=None) | ~Q(trade__status=ExchangeTrade.Status.INSTRUCTED))


def _own(actor: Actor, rows: QuerySet[Any]) -> QuerySet[Any]:
    """A trade names its accounts as text. An agent's account also has those of its branches."""
    numbers = Account.objects.filter(actor.on_accounts("number", "settlement_agent__number")).values("number")
    return actor.scope(rows, *PARTIES, limited=Q(seller__in=numbers) | Q(buyer__in=numbers))


def trades(actor: Actor) -> QuerySet[ExchangeTrade]:
    return _own(actor, ExchangeTrade.objects.select_related("transaction"))


def count_in_repair(actor: Actor) -> int:
    return ExchangeTrade.objects.filter(status=ExchangeTrade.Status.REPAIR).count() if actor.is_operator else 0


def attach_securities(rows: Sequence[TradeTerms]) -> None:
    found = {security.isin: security for security in Security.objects.filter(isin__any={row.isin for row in rows})}
    for row in rows:
        row.security = found.get(row.isin)


def hold_release_days(actor: Actor) -> QuerySet[HoldReleaseDay]:
    return actor.scope(HoldReleaseDay.objects.select_related("account__organisation"), "account__organisation_id")


def migration_lines(actor: Actor) -> QuerySet[Any]:
    """Each with its `result`. A participant sees its own lines, once the migration has been carried out."""
    result = Case(
        When(LEFT_BEHIND, then=Value(Result.NOT_MIGRATED)),
        When(FAILED, then=Value(Result.FAILED)),
        default=Value(Result.MIGRATED),
    )
    lines = _own(actor, MigrationLine.objects.select_related("trade").annotate(result=result))
    return lines if actor.is_operator else lines.filter(migration__state=Migration.State.DONE)


def migrations(actor: Actor) -> QuerySet[Migration]:
    rows = Migration.objects.defer("content")
    return rows if actor.is_operator else rows.filter(Exists(migration_lines(actor).filter(migration=OuterRef("pk"))))


class Total(NamedTuple):
    trades: int = 0
    quantity: Decimal = ZERO
    amount: Decimal = ZERO

    def plus(self, other: "Total") -> "Total":
        return Total(self.trades + other.trades, self.quantity + other.quantity, self.amount + other.amount)


class Reconciliation(NamedTuple):
    """Of one currency."""

    currency: str
    file: Total | None
    """None for a participant, who sees only a part of the file."""
    migrated: Total
    not_successfully_migrated: Total
    not_migrated: Total

    @property
    def to_be_migrated(self) -> Total:
        return self.migrated.plus(self.not_successfully_migrated)

    @property
    def reconciles(self) -> bool | None:
        return None if self.file is None else self.file == self.to_be_migrated.plus(self.not_migrated)


def reconciliations(actor: Actor, rows: Sequence[Migration]) -> dict[int, list[Reconciliation]]:
    """By migration: the reports' totals beside the file's."""
    lines = migration_lines(actor).filter(migration__any=[row.pk for row in rows])
    sums = lines.values_list("migration", "currency", "result").annotate(Count("id"), Sum("quantity"), Sum("amount"))
    found = {(pk, currency, result): Total(*total) for pk, currency, result, *total in sums.order_by()}

    def of(migration: Migration) -> list[Reconciliation]:
        stated = migration.file_totals if actor.is_operator else {}
        file = {
            code: Total(count, Decimal(quantity), Decimal(amount)) for code, (count, quantity, amount) in stated.items()
        }
        return [
            Reconciliation(
                code,
                file.get(code, Total()) if actor.is_operator else None,
                *(
                    found.get((migration.pk, code, r), Total())
                    for r in (Result.MIGRATED, Result.FAILED, Result.NOT_MIGRATED)
                ),
            )
            for code in sorted({*file, *(code for pk, code, _ in found if pk == migration.pk)})
        ]

    return {row.pk: of(row) for row in rows}


def compute_references(*, security: str, venue: str, input_date: date, trade_number: str) -> dict[str, Any]:
    """The security is a WKN or an ISIN, the venue a letter or a MIC."""
    security, venue = security.upper(), venue.upper()
    wkn = (
        security if len(security) == 6 else Security.objects.filter(isin=security).values_list("wkn", flat=True).first()
    )
    letter = venue if len(venue) == 1 else Venue.objects.filter(mic=venue).values_list("letter", flat=True).first()
    if not (wkn and wkn.isascii() and wkn.isalnum()):
        raise Refusal.invalid(
            "security", "Give a WKN of six letters or digits, or the ISIN of a security that has one."
        )
    if not (letter and letter.isascii() and letter.isalpha()):
        raise Refusal.invalid("venue", "Give a letter, or the MIC of a venue that has one.")
    try:
        number = references.clean_trade_number(trade_number)
    except ValueError as error:
        raise Refusal.invalid("trade_number", str(error)) from None
    seller, buyer = references.encode(wkn=wkn, letter=letter, input_date=input_date, trade_number=number)
    return {
        "seller_reference": seller,
        "buyer_reference": buyer,
        "day_number": references.day_number(input_date),
        "serial_number": references.serial_number(input_date, number),
    }


def decode_reference(actor: Actor, reference: str) -> dict[str, Any]:
    """Its parts, what they stand for on these books, and the trade if the actor may see it."""
    try:
        parts = references.decode(reference, today=read_clock().today)
    except ValueError as error:
        raise Refusal.invalid("reference", str(error)) from None
    side = "seller_reference" if parts.direction == "deliver" else "buyer_reference"
    matching = trades(actor).filter(trade_number=parts.trade_number, **{side: reference.strip().upper()})
    trade = matching.exclude(status=ExchangeTrade.Status.REJECTED).last()
    return parts._asdict() | {
        "input_date": trade.input_date if trade else parts.input_date,
        "isins": list(Security.objects.filter(wkn=parts.wkn).values_list("isin", flat=True)),
        "mics": list(Venue.objects.filter(letter=parts.letter).values_list("mic", flat=True)),
        "trade": trade.pk if trade else None,
    }
