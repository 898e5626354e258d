"""What this app adds to the instruction list and to an instruction's page."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.db.models import Q, Sum
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.html import format_html

from formats.figures import ZERO, grouped, money, round_amount
from portal.actors import Actor
from portal.clock import Clock, read_clock
from portal.lists.listing import Column
from portal.views.buttons import buttons_for
from portal.views.frame import actor_of
from settlement.instructions.models import Instruction, Status
from settlement.penalties.queries import costs
from settlement.penalties.queries import penalties as queries
from settlement.penalties.rules.sums import EURO
from settlement.penalties.services.buy_ins import why_not_bought_in
from settlement.penalties.views import wording

LATEST_SHOWN = 10


def _cost_column(key: str, label: str, **options: Any) -> Column:
    def value(row: Any) -> Decimal | None:
        return None if (cost := getattr(row, key)) is None else round_amount(cost, EURO)

    def cell(row: Any) -> str:
        if (cost := value(row)) is None:
            return format_html('<small title="{}">{}</small>', "A price or a rate is missing.", "unknown")
        return grouped(cost, EURO) if cost else ""

    return Column(key, label, value, cell, sort=key, numeric=True, optional=True, **options)


SO_FAR = _cost_column(
    "penalty_so_far", "Penalty so far, EUR", load=costs.load_so_far, annotate=costs.with_penalty_so_far
)
TODAY = _cost_column(
    "penalty_today", "If it fails today, EUR", load=costs.load_today, annotate=costs.with_penalty_today
)


def _sums(instruction: Instruction) -> dict[str, Decimal]:
    pays = Q(payer_instruction=instruction.pk)
    return (
        queries.of_trade(instruction)
        .filter(queries.ACTIVE)
        .aggregate(paid=Sum("amount", filter=pays, default=ZERO), credited=Sum("amount", filter=~pays, default=ZERO))
    )


def cost_in_words(actor: Actor, instruction: Instruction, clock: Clock) -> Iterator[str]:
    if not instruction.transaction.pending or instruction.settlement_date > clock.booking_date:
        return
    if paid := _sums(instruction)["paid"]:
        yield f"Penalty so far: {money(paid, EURO)}."
    legs: list[Any] = list(instruction.transaction.legs.all())
    costs.load_today(legs)
    own = next(leg.penalty_today for leg in legs if leg.pk == instruction.pk)
    others = next((leg.penalty_today for leg in legs if leg.pk != instruction.pk), None)
    when = "today" if clock.booking_date == clock.today else f"on {clock.booking_date:%d %b}"
    if own is None:
        yield "A price or a rate is missing, so the penalty for a fail cannot be told yet."
    elif own and instruction.status == Status.UNMATCHED:
        yield f"Each day that it matches late costs whoever instructs last; if that is you, {money(own, EURO)}."
    elif own:
        yield f"Penalty if it fails {when}: {money(own, EURO)}."
    elif others:
        yield f"If it fails {when}, {instruction.counterparty.holder} pays you {money(others, EURO)}."


def panel(request: HttpRequest, instruction: Instruction) -> str:
    if instruction.transaction.matched_at is None:
        return ""
    actor = actor_of(request)
    latest: list[Any] = list(queries.of_trade(instruction).order_by("-business_date", "-id")[: LATEST_SHOWN + 1])
    failed = not why_not_bought_in(instruction, read_clock())
    if not latest and not failed:
        return ""
    queries.attach_details(latest, actor)
    context = {
        "instruction": instruction,
        "rows": [
            (
                row,
                wording.signed(row.amount, -1 if row.payer_instruction_id == instruction.pk else 1),
                wording.status_chip(row),
            )
            for row in latest[:LATEST_SHOWN]
        ],
        "more": len(latest) > LATEST_SHOWN,
        **_sums(instruction),
        "buy_ins": [(row, wording.buy_in_chip(row)) for row in queries.buy_ins(actor).filter(instruction=instruction)],
        "buttons": buttons_for(actor, ["report-buy-in"], instruction.pk) if failed else [],
    }
    return render_to_string("penalties/panel.html", context)
