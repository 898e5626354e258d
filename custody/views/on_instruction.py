"""What corporate actions add to an instruction's page."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Q
from django.http import HttpRequest
from django.template.loader import render_to_string

from custody.models import Compensation, CorporateAction, Part
from custody.queries import links, records
from custody.rules.terms import Protection
from custody.views.compensations import leg_links, one_leg_each, outcome_chip
from portal.actors import Actor
from portal.clock import Clock, read_clock
from portal.lists.cells import shown
from portal.views.frame import actor_of
from settlement.instructions.models import Instruction
from settlement.instructions.summaries import status_chip


def _coming(instruction: Instruction) -> list[CorporateAction]:
    """Events in its security that it may yet be pending for."""
    if not (instruction.transaction.pending and instruction.quantity):
        return []
    ahead = Q(status=CorporateAction.Status.ANNOUNCED) | Q(response_deadline__isnull=False)
    events = records.all_events().filter(
        ahead, security__isin=instruction.security_id, status__in=CorporateAction.ELECTABLE
    )
    return list(events.filter(needs_receipt=True, confirmed=True).order_by("record_date"))


def _protection(event: CorporateAction, instruction: Instruction, dates: Protection) -> str:
    guaranteed, deadline = dates
    offer = f"{event.name} {event} offers a choice."
    if instruction.trade_date > guaranteed:
        return f"{offer} This was traded after {shown(guaranteed)}, the last day of guaranteed participation."
    who = "the buyer can tell you" if instruction.delivers else "you can tell the seller"
    return f"{offer} Under buyer protection, {who} which option to elect until {shown(deadline)}."


def standing(actor: Actor, instruction: Instruction, clock: Clock) -> Iterator[str]:
    for event in _coming(instruction):
        if dates := event.terms.protection(clock.calendar):
            yield _protection(event, instruction, dates)
        if event.terms.transforms and event.status == CorporateAction.Status.ANNOUNCED:
            fate = "transforms" if instruction.transaction.matched_at else "cancels"
            yield f"Unless it settles by {shown(event.record_date)}, {event.name.lower()} {event} {fate} it."
    parts = Part.objects.filter(transaction=instruction.transaction_id).select_related("compensation__event")
    for part in parts if instruction.origin in ("claim", "transformation") else ():
        source = part.compensation
        yield f"It comes from a {source.get_kind_display().lower()} in {source.event.name.lower()} {source.event}."


def panel(request: HttpRequest, instruction: Instruction) -> str:
    actor, pk = actor_of(request), instruction.transaction_id
    made_by = Part.objects.filter(transaction=pk).values_list("compensation", flat=True)
    concerned = Compensation.objects.filter(Q(transaction=pk) | Q(pk__in=list(made_by)))
    compensations: list[Any] = list(concerned.select_related("event").order_by("id"))
    coming = _coming(instruction)
    if not compensations and not coming:
        return ""
    links.attach_instructions(actor, compensations)
    for row in compensations:
        row.chip, row.trade = outcome_chip(row), leg_links([] if row.transaction_id == pk else row.underlying)
        own = [leg for leg in row.made if leg.account_id == instruction.account_id]
        row.legs = [(leg, links.signed_amount(leg), status_chip(leg)) for leg in one_leg_each(own)]
    calendar = read_clock().calendar
    context = {"compensations": compensations, "coming": [(e, e.terms.protection(calendar)) for e in coming]}
    return render_to_string("custody/instruction_panel.html", context)
