"""One search across the apps. Each kind begins from its own scoped query."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.db.models import Q
from django.http import QueryDict
from django.urls import reverse
from django.utils.http import urlencode

from custody.queries.records import all_events
from custody.summaries import event_status
from formats.figures import money
from portal.actors import Actor
from settlement.accounts import queries as account_queries
from settlement.instructions import queries as instruction_queries
from settlement.instructions.filters import InstructionFilters
from settlement.instructions.summaries import describe, state_of
from settlement.penalties.filters import PenaltyFilters
from settlement.penalties.queries.penalties import penalties

SHOWN = 8


class Hit(NamedTuple):
    id: int
    label: str
    description: str
    url: str
    status: tuple[str, ...] = ()
    """Words and tone, and any ISO code."""


class Group(NamedTuple):
    kind: str
    hits: list[Hit]
    more_url: str
    """Where all of them are listed, if there are more than are shown."""


def _at(name: str, **query: str) -> str:
    return f"{reverse(name)}?{urlencode(query)}"


def _instructions(actor: Actor, text: str) -> Iterator[Hit]:
    rows = InstructionFilters(
        QueryDict(urlencode({"q": text})), instruction_queries.instructions(actor), actor=actor
    ).matching()
    found = list(rows.order_by("-id")[: SHOWN + 1])
    instruction_queries.attach_accounts(found)
    for row in found:
        yield Hit(row.pk, row.reference, describe(row), reverse("instruction", args=[row.pk]), state_of(row))


def _securities(actor: Actor, text: str) -> Iterator[Hit]:
    named = Q(isin__startswith=text.upper()) | Q(name__icontains=text) | Q(wkn=text.upper())
    for row in account_queries.securities(actor).filter(named)[: SHOWN + 1]:
        yield Hit(row.pk, row.isin, f"{row.name}, {row.currency}", _at("holdings", asset=row.isin))


def _accounts(actor: Actor, text: str) -> Iterator[Hit]:
    named = Q(number__startswith=text) | Q(name__icontains=text) | Q(organisation__name__icontains=text)
    for row in account_queries.accounts(actor).filter(named)[: SHOWN + 1]:
        yield Hit(
            row.pk,
            row.number,
            f"{row.holder}, {row.name}" if row.name else row.holder,
            _at("holdings", account=row.number),
        )


def _events(actor: Actor, text: str) -> Iterator[Hit]:
    security = Q(security__isin__startswith=text.upper()) | Q(security__name__icontains=text)
    named = Q(reference__istartswith=text) | Q(type=text.upper()) | security
    for row in all_events().filter(named).order_by("-id")[: SHOWN + 1]:
        words = f"{row.name} on {row.security}, record date {row.record_date:%d %b %Y}"
        yield Hit(row.pk, row.reference, words, reverse("event", args=[row.pk]), event_status(row))


def _penalties(actor: Actor, text: str) -> Iterator[Hit]:
    rows = PenaltyFilters(QueryDict(urlencode({"q": text})), penalties(actor), actor=actor).matching()
    for row in rows.order_by("-id")[: SHOWN + 1]:
        words = f"{row.get_type_display()} in {row.isin} on {row.business_date:%d %b %Y}, {money(row.amount, 'EUR')}"
        yield Hit(row.pk, str(row), words, reverse("penalty", args=[row.pk]), () if row.active else ("Removed", ""))


KINDS: dict[str, tuple[Callable[[Actor, str], Iterator[Hit]], str]] = {
    "securities": (_securities, "holdings"),
    "accounts": (_accounts, "accounts"),
    "instructions": (_instructions, "instructions"),
    "events": (_events, "events"),
    "penalties": (_penalties, "penalties"),
}


def search(actor: Actor, text: str) -> list[Group]:
    found = {kind: list(find(actor, text)) for kind, (find, _) in KINDS.items()}
    return [
        Group(kind, hits[:SHOWN], _at(KINDS[kind][1], view="all", q=text) if len(hits) > SHOWN else "")
        for kind, hits in found.items()
        if hits
    ]
