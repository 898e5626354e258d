"""The operator's form for announcing an event and for updating one."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from custody.forms import EventForm, MovementRows, rows_of
from custody.models import CorporateAction
from custody.queries import records
from custody.rules.terms import Terms
from custody.services import announcing
from portal.actors import Actor, Permission
from portal.forms import showing_refusal
from portal.views.frame import actor_of


def announce(request: HttpRequest) -> HttpResponse:
    return _edit(request, None)


def update(request: HttpRequest, pk: int) -> HttpResponse:
    return _edit(request, get_object_or_404(records.all_events(), pk=pk))


def _save(actor: Actor, event: CorporateAction | None, values: dict[str, Any]) -> CorporateAction:
    if event:
        return announcing.update(actor=actor, event_id=event.pk, values=values)
    return announcing.announce(actor=actor, batch=[Terms.from_values(values)])[0]


def _edit(request: HttpRequest, event: CorporateAction | None) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Permission.OPERATE)
    terms, data = event.terms if event else None, request.POST or None
    form, rows = EventForm(data, terms), MovementRows(data, initial=None if data else rows_of(terms))
    if all([form.is_valid(), rows.is_valid()]):
        with showing_refusal(form):
            return redirect(_save(actor, event, {**form.cleaned_data, "options": rows.options()}))  # type: ignore[attr-defined]
    return render(request, "custody/announce.html", {"form": form, "rows": rows, "event": event})
