"""Notices of executed buy-ins, which the depository keeps for its supervisor."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import transaction

from formats.figures import LARGEST, PLACES, grouped, places_of
from formats.identifiers import clean_currency
from portal.actors import Actor, Permission
from portal.clock import Clock, read_clock
from portal.refusals import Problem, Refusal
from portal.services import journal
from settlement.instructions.models import Instruction
from settlement.instructions.queries import instructions
from settlement.instructions.services import events
from settlement.penalties.models import BuyIn


@dataclass(frozen=True)
class Notice:
    instruction: int
    result: str
    deferred: bool = False
    quantity: Decimal | None = None
    price: Decimal | None = None
    compensation: Decimal | None = None
    currency: str = ""
    settlement_date: date | None = None

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> "Notice":
        """From a form or a serializer, or from their values stored as JSON."""
        given = {name: value for name, value in values.items() if value not in (None, "")}
        for name in given.keys() & {"quantity", "price", "compensation"}:
            given[name] = Decimal(given[name])
        if "settlement_date" in given:
            given["settlement_date"] = date.fromisoformat(str(given["settlement_date"]))
        return cls(**given)


def why_not_bought_in(instruction: Instruction, clock: Clock) -> str:
    trade = instruction.transaction
    if not instruction.quantity:
        return "A payment has no securities to buy in."
    if trade.matched_at is None:
        return "It has not matched."
    if instruction.settlement_date >= (trade.cancelled_on or clock.booking_date):
        return "It has not failed."
    on_time = trade.status == "settled" and trade.settled_on == instruction.settlement_date
    return "It settled on time." if on_time else ""


def _problems(notice: Notice, instruction: Instruction) -> Iterator[tuple[str, str]]:
    figures = {name: value for name, value in asdict(notice).items() if isinstance(value, Decimal)}
    for name, figure in figures.items():
        if not 0 <= figure < LARGEST or places_of(figure) > PLACES:
            yield name, f"It is not negative, and has at most 15 digits and {PLACES} decimals."
    if notice.result not in BuyIn.Result.values:
        yield "result", f"Must be one of {', '.join(BuyIn.Result.values)}."
    elif notice.result == BuyIn.Result.NONE:
        if notice.quantity:
            yield "quantity", "A buy-in that was not successful bought nothing."
    elif not notice.quantity:
        yield "quantity", "Say how much was bought in."
    elif notice.quantity > instruction.quantity:
        yield "quantity", f"The instruction is for only {grouped(instruction.quantity)}."
    elif notice.result == BuyIn.Result.PART and notice.quantity == instruction.quantity:
        yield "quantity", "That is the whole quantity, so the buy-in was successful."
    try:
        if notice.currency:
            clean_currency(notice.currency)
    except ValueError as error:
        yield "currency", str(error)


@transaction.atomic
def record(*, actor: Actor, notices: Sequence[Notice], reason: str = "", dry_run: bool = False) -> list[BuyIn]:
    """All or none. Figures without a currency are in the security's."""
    actor.require(Permission.INSTRUCT)
    clock, problems, records = read_clock(), [], []
    named = instructions(actor).filter(pk__any=[notice.instruction for notice in notices]).select_related("security")
    found = {instruction.pk: instruction for instruction in named}
    for index, notice in enumerate(notices):
        if (instruction := found.get(notice.instruction)) is None:
            problems.append(
                Problem("instruction", f"You have no instruction {notice.instruction}.", index, "not_found")
            )
        elif why := why_not_bought_in(instruction, clock):
            problems.append(Problem("instruction", why, index, "not_failing"))
        else:
            problems += [Problem(field, detail, index) for field, detail in _problems(notice, instruction)]
            values = asdict(replace(notice, currency=notice.currency.upper() or instruction.security.currency))
            records.append(
                BuyIn(**values | {"instruction": instruction}, recorded_by=actor.name, recorded_at=clock.now)
            )
    if problems:
        raise Refusal.of(problems)
    if not dry_run:
        entries = [
            events.about_instruction(
                "instruction.bought_in", row.instruction, result=row.get_result_display().lower(), quantity=row.quantity
            )
            for row in BuyIn.objects.bulk_create(records)
        ]
        journal.record(entries, actor=actor, clock=clock, reason=reason)
    return records
