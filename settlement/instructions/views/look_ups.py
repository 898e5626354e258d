"""Suggestions while one types."""

from collections.abc import Iterable

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from portal.views.frame import actor_of
from settlement.accounts import queries as account_queries
from settlement.accounts.models import Account
from settlement.instructions import queries
from settlement.instructions.filters import IS_PENDING
from settlement.instructions.summaries import describe

SUGGESTIONS = 12


def _typed(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()[:140]


def _options(request: HttpRequest, options: Iterable[tuple[str, str]]) -> HttpResponse:
    return render(request, "portal/options.html", {"options": options})


def securities(request: HttpRequest) -> HttpResponse:
    text = _typed(request)
    named = Q(isin__startswith=text.upper()) | Q(name__icontains=text) | Q(wkn=text.upper())
    rows = account_queries.securities(actor_of(request)).filter(named)
    return _options(request, rows.values_list("isin", "name")[:SUGGESTIONS])


def counterparties(request: HttpRequest) -> HttpResponse:
    """Another bank's unpublished account can be named, but is not suggested."""
    text = _typed(request)
    named = Q(number__startswith=text) | Q(organisation__name__icontains=text) | Q(organisation__bic__istartswith=text)
    actor = actor_of(request)
    listed = Q(published=True) if actor.is_operator else Q(published=True) | actor.own(Account)
    rows = account_queries.participant_accounts().filter(named, listed)[:SUGGESTIONS]
    return _options(
        request, [(row.number, f"{row.holder}, {row.organisation and row.organisation.bic} {row.name}") for row in rows]
    )


def instructions(request: HttpRequest) -> HttpResponse:
    text = _typed(request)
    named = Q(reference__icontains=text) | Q(security__isin__istartswith=text) | Q(security__name__icontains=text)
    rows = queries.instructions(actor_of(request)).filter(IS_PENDING, named).select_related("counterparty", "security")
    return _options(
        request,
        [(row.reference, f"{describe(row)} ({row.security.name})") for row in rows.order_by("-id")[:SUGGESTIONS]],
    )
