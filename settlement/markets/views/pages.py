"""An allegement's page, and the panel on the page of an instruction that settles elsewhere."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse

from formats.figures import grouped
from portal.lists import cells
from portal.views.buttons import buttons_for
from portal.views.frame import actor_of
from settlement.instructions.models import Instruction
from settlement.markets import queries
from settlement.markets.models import Allegement, Dispatch
from settlement.markets.queries.standing import provision_in_words, term_in_words
from settlement.markets.views.allegements import state_of
from settlement.markets.views.penalties import penalty_state

COMPARED = (
    *("counterparty", "place_of_settlement", "isin", "quantity", "currency", "amount"),
    *("trade_date", "settlement_date", "common_reference", "opt_out", "cum_ex"),
)


def _compared(row: Allegement) -> list[tuple[str, str, str, bool]]:
    """Each term in words, ours, theirs, and whether they differ."""
    theirs: dict[str, Any] = vars(row) | {"place_of_settlement": row.market.bic}
    leg = row.nearest
    ours: dict[str, Any] = vars(leg) | {"counterparty": leg.counterparty_bic, "isin": leg.security_id} if leg else {}
    for terms in filter(None, (ours, theirs)):
        terms["amount"] = grouped(terms["amount"], terms["currency"]) if terms["currency"] else ""
    return [
        (
            term_in_words(term).capitalize(),
            cells.shown(ours.get(term)),
            cells.shown(theirs[term]),
            term == row.differs_in,
        )
        for term in COMPARED
        if theirs[term] or ours.get(term)
    ]


def allegement_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    row = get_object_or_404(queries.allegements(actor), pk=pk)
    context = {
        "allegement": row,
        "state": cells.chip(*state_of(row)),
        "compared": _compared(row),
        "buttons": buttons_for(actor, ["instruct-against-link"], pk),
    }
    return render(request, "markets/allegement.html", context)


def statement_page(request: HttpRequest, pk: int) -> HttpResponse:
    """A statement is seen through its breaks."""
    row = get_object_or_404(queries.statements(actor_of(request)), pk=pk)
    return redirect(f"{reverse('link-breaks')}?link={row.market.bic}&date={row.date}")


def instruction_panel(request: HttpRequest, instruction: Instruction) -> str:
    if not instruction.counterparty_bic:
        return ""
    actor, dispatch = actor_of(request), Dispatch.objects.select_related("market").get(instruction=instruction)
    allegement = queries.allegements(actor).filter(open=True, nearest=instruction).first()
    context = {
        "dispatch": dispatch,
        "transaction": instruction.transaction,
        "provision": provision_in_words(dispatch),
        "confirmations": dispatch.confirmations.order_by("id"),
        "penalties": [(row, penalty_state(row)) for row in queries.penalties(actor).filter(instruction=instruction)],
        "allegement": allegement,
        "compared": allegement and _compared(allegement),
    }
    return render_to_string("markets/panel.html", context)
