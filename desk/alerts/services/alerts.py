"""Setting and removing one's own alerts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.conf import settings
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone

from desk.alerts import queries
from desk.alerts.models import Alert, Kind, span_of
from desk.alerts.queries import watching
from desk.alerts.services import checking
from desk.alerts.services.notifications import News, draft
from portal import locks
from portal.actors import Actor
from portal.clock import read_clock
from portal.models import SavedView, Step
from portal.refusals import Problem, Refusal
from portal.services import journal

MOST_ALERTS = 25
DAY = 24 * 60
LONGEST_NOTICE = {Kind.CUT_OFF: DAY, Kind.ELECTION: 14 * DAY, Kind.APPEAL: 14 * DAY}
TAKES = {
    Kind.NEW_ROWS: ("view",),
    Kind.COUNT: ("view", "threshold"),
    Kind.CUT_OFF: ("minutes_before", "cut_off"),
    Kind.ELECTION: ("minutes_before",),
    Kind.APPEAL: ("minutes_before",),
}


@dataclass(frozen=True)
class Wish:
    kind: str
    view: SavedView | None = None
    threshold: int | None = None
    cut_off: Step | None = None
    minutes_before: int | None = None
    by_email: bool = True


def _problems(actor: Actor, wish: Wish) -> Iterator[tuple[str, str]]:
    kind = Kind(wish.kind)
    for name in ("view", "threshold", "cut_off", "minutes_before"):
        given = getattr(wish, name) is not None
        if given and name not in TAKES[kind]:
            yield name, "This kind of alert does not take it."
        elif not given and name in TAKES[kind] and name != "cut_off":
            yield name, "This kind of alert needs it."
    if wish.view and not queries.watchable_views(actor).filter(pk=wish.view.pk).exists():
        yield "view", "There is no such saved view, or it is not yours to use."
    if not 0 <= (wish.threshold or 0) <= settings.LARGEST_LIST:
        yield "threshold", f"A threshold lies between 0 and {settings.LARGEST_LIST:,}."
    if kind in LONGEST_NOTICE and wish.minutes_before is not None:
        longest = LONGEST_NOTICE[kind]
        if not 1 <= wish.minutes_before <= longest:
            yield "minutes_before", f"Give 1 to {longest:,} minutes, which is {span_of(longest)}."


def _journal(kind: str, alerts: Sequence[Alert], actor: Actor) -> None:
    """The operator reads the journal, so it is not told the name of a private view."""
    entries = [
        journal.Entry(kind, "alert", alert.pk, f"Alert {alert.pk}", actor.organisation_id, data={"kind": alert.kind})
        for alert in alerts
    ]
    journal.record(entries, actor=actor, clock=read_clock())


@transaction.atomic
def set_alerts(*, actor: Actor, wishes: Sequence[Wish]) -> list[Alert]:
    locks.take(locks.Lock.OWN_ALERTS, actor.user_id or actor.token_id or 0)
    if queries.alerts(actor).count() + len(wishes) > MOST_ALERTS:
        raise Refusal("too_many_alerts", f"You can have {MOST_ALERTS} alerts. Remove one that you no longer need.")
    problems = [Problem(*found, index) for index, wish in enumerate(wishes) for found in _problems(actor, wish)]
    if problems:
        raise Refusal.of(problems)
    now = read_clock().now
    times = {"created_at": now, "checked_at": now, "next_check_at": timezone.now()}
    alerts = [Alert(user_id=actor.user_id, token_id=actor.token_id, **vars(wish), **times) for wish in wishes]
    for alert in alerts:
        if alert.view and alert.kind == Kind.NEW_ROWS:
            # What matches now is not new. A worker would look too late, and take later rows for old ones.
            with watching.briefly():
                checking.remember(alert, watching.Watch(actor, alert.view).ids())
    try:
        with transaction.atomic():
            Alert.objects.bulk_create(alerts)
    except IntegrityError:
        raise Refusal("duplicate", "You have that alert already.") from None
    _journal("alert.set", alerts, actor)
    return alerts


@transaction.atomic
def remove(*, actor: Actor, pk: int) -> None:
    """Its notifications stay."""
    if (alert := queries.alerts(actor).select_for_update(of=["self"]).filter(pk=pk).first()) is None:
        raise Refusal("not_found", "You have no such alert.")
    _journal("alert.removed", [alert], actor)
    alert.delete()


def end_with_view(actor: Actor, view: SavedView) -> None:
    """Colleagues are told, or they would take its silence for good news."""
    ending, clock = list(Alert.objects.filter(view=view).select_related("user", "token", "view")), read_clock()
    for alert in ending:
        if (owner := alert.user or alert.token) and alert.user_id != actor.user_id:
            news = News(f"An alert has ended: {alert}", f"{actor.name} deleted the view.", reverse("alerts"))
            draft(owner, news, clock, by_email=alert.by_email).save()
    _journal("alert.removed", ending, actor)


def choose_email(*, actor: Actor, pk: int, by_email: bool) -> None:
    if not queries.alerts(actor).filter(pk=pk).update(by_email=by_email):
        raise Refusal("not_found", "You have no such alert.")
