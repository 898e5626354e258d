"""Checking alerts. What an alert has seen and what it has told commit together, so it tells nothing twice."""

import logging
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from django.conf import settings
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from desk.alerts import queries
from desk.alerts.models import ON_A_VIEW, Alert, Kind, Notification, span_of
from desk.alerts.queries import deadlines, watching
from desk.alerts.services.notifications import News, draft
from portal import locks
from portal.clock import Clock, read_clock
from portal.refusals import Refusal

logger = logging.getLogger(__name__)

EVERY, AFTER_NEWS = timedelta(seconds=15), timedelta(seconds=60)
REST_FACTOR = 100
"""A view rests this many times as long as it took to read, so none takes over 1% of a worker."""
SECONDS_A_ROUND, ROWS_NAMED = 2, 5
LATEST_WARNING = timedelta(days=1)


def _in_force() -> QuerySet[Alert]:
    unexpired = Q(token__expires_on=None) | Q(token__expires_on__gte=timezone.localdate())
    return Alert.objects.filter(Q(user__is_active=True) | Q(unexpired, token__isnull=False, token__revoked_at=None))


def any_in_force() -> bool:
    return _in_force().exists()


def check_due() -> None:
    """One round, on one worker at most. Deadlines go first, and what is left waits for the next round."""
    ends = time.monotonic() + SECONDS_A_ROUND
    due = _in_force().filter(next_check_at__lte=timezone.now()).alias(on_a_view=Q(kind__in=ON_A_VIEW))
    with locks.holding(locks.Lock.ALERTS, wait=False) as got:
        for pk in due.order_by("on_a_view", "next_check_at").values_list("pk", flat=True)[:1000] if got else ():
            _check(pk)
            if time.monotonic() > ends:
                return


def check_all() -> None:
    """For a simulation, in which hours pass at once."""
    for pk in _in_force().order_by("pk").values_list("pk", flat=True):
        _check(pk)


def warning_times(until: datetime) -> list[datetime]:
    """The moments before this one at which a simulation's clock must stop, for a warning to be on time."""
    alerts = list(_in_force().exclude(kind__in=ON_A_VIEW).distinct("kind", "cut_off", "minutes_before"))
    if not alerts:
        return []
    clock, moments = read_clock(), set[datetime]()
    for alert in alerts:
        notice = timedelta(minutes=alert.minutes_before or 0)
        now, last = (moment.astimezone(UTC) + notice for moment in (clock.now, until))
        moments |= {deadline.at.astimezone(UTC) - notice for deadline in deadlines.between(alert, clock, now, last)}
    return sorted(moment for moment in moments if moment < until)


@transaction.atomic
def _check(pk: int) -> None:
    rows = _in_force().select_related("user", "token", "view").select_for_update(of=["self"])
    if (alert := rows.filter(pk=pk).first()) is None:
        return
    clock, began, seen = read_clock(), time.monotonic(), alert.seen
    state = {name: getattr(alert, name) for name in ("query", "seen", "count")}
    try:
        with watching.briefly():
            news, problem = list(_of_view(alert) if alert.kind in ON_A_VIEW else _of_deadlines(alert, clock)), ""
        alert.checked_at = clock.now
    except Exception as error:
        problem = _in_words(error, alert)
        vars(alert).update(state)  # what it could not tell, it has not seen
        news = [] if alert.problem else [News(f"An alert cannot be checked: {alert}", problem, reverse("alerts"))]
    owner = alert.user or alert.token
    assert owner is not None
    Notification.objects.bulk_create(draft(owner, item, clock, by_email=alert.by_email, alert=alert) for item in news)
    rest = EVERY
    if alert.kind in ON_A_VIEW:
        rest = max(AFTER_NEWS if news else EVERY, timedelta(seconds=(time.monotonic() - began) * REST_FACTOR))
    alert.problem, alert.next_check_at = problem[:200], timezone.now() + rest
    changed = ["checked_at", "next_check_at", "problem", "query", "count"]
    alert.save(update_fields=changed if alert.seen == seen else [*changed, "seen"])


def _in_words(error: Exception, alert: Alert) -> str:
    """One alert's trouble must not stop the others."""
    if isinstance(error, OperationalError | InterfaceError):
        raise error
    if isinstance(error, Refusal):
        return error.detail
    logger.error("Alert %s could not be checked.", alert.pk, exc_info=error)
    return "An unexpected error stopped it. The operator's log has the details."


def remember(alert: Alert, ids: list[int]) -> None:
    assert alert.view is not None
    alert.query, alert.count, alert.seen = alert.view.query, len(ids), ids if alert.kind == Kind.NEW_ROWS else []


def _of_view(alert: Alert) -> Iterator[News]:
    actor, view = alert.owner, alert.view
    assert view is not None
    if not queries.watchable_views(actor).filter(pk=view.pk).exists():
        raise Refusal("forbidden", "The view is no longer shared with you, or your role may no longer open its list.")
    watch, url = watching.Watch(actor, view), watching.address_of(view)
    ids, same_view = watch.ids(), alert.query == view.query
    if alert.kind == Kind.COUNT:
        before = (alert.count or 0) if same_view else 0
        if before <= (alert.threshold or 0) < len(ids):
            now = watch.count(len(ids)) if len(ids) <= settings.LARGEST_LIST else ""
            yield News(f"“{view}” has more than {watch.count(alert.threshold or 0)}", now and f"It has {now}.", url)
    elif same_view:  # else it was saved anew with other filters, and is watched from here on
        # An old row that moves up into the newest ones that are watched has not newly matched.
        floor = alert.seen[-1] if len(alert.seen) > settings.LARGEST_LIST else None
        if new := [pk for pk in sorted(set(ids) - set(alert.seen), reverse=True) if floor is None or pk > floor]:
            named = watch.name(new[:ROWS_NAMED])
            more = [f"and {len(new) - len(named):,} more"] if len(new) > len(named) else []
            page = named[0][1] if len(new) == len(named) == 1 else ""
            detail = "; ".join([*(words for words, _ in named), *more])
            yield News(f"New in “{view}”: {watch.count(len(new))}", detail, page or url)
    remember(alert, ids)


def _of_deadlines(alert: Alert, clock: Clock) -> Iterator[News]:
    """One that passed while no worker ran is still told, as passed."""
    now = clock.now.astimezone(UTC)  # in which adding minutes is right also when summer time begins or ends
    first, last = max(alert.checked_at, now - LATEST_WARNING), now + timedelta(minutes=alert.minutes_before or 0)
    near = deadlines.between(alert, clock, first, last)
    told = Notification.objects.filter(alert=alert, occasion__in=[deadline.occasion for deadline in near])
    occasions = set(told.values_list("occasion", flat=True))
    for deadline in near:
        if deadline.occasion not in occasions and (detail := deadline.outstanding(alert.owner)):
            minutes = round((deadline.at - now).total_seconds() / 60)
            left = f"in {span_of(minutes)}" if deadline.at > now else "has passed"
            title = f"{deadline.name} {left}: {timezone.localtime(deadline.at):%d %b %H:%M %Z}"
            yield News(title, detail, deadline.url, deadline.occasion)
