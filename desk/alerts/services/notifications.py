"""Telling someone, and noting that they have read it. Neither is business, so neither is journalled."""

from collections.abc import Sequence
from typing import NamedTuple

from django.conf import settings
from django.utils import timezone

from desk.alerts import queries
from desk.alerts.models import Alert, Notification
from portal.actors import Actor
from portal.clock import Clock, read_clock
from portal.models import Token, User


class News(NamedTuple):
    title: str
    detail: str
    url: str
    occasion: str = ""


def draft(to: User | Token, news: News, clock: Clock, *, by_email: bool, alert: Alert | None = None) -> Notification:
    """Not yet stored: the caller does that in the transaction of whatever it tells of."""
    owner = {"user" if isinstance(to, User) else "token": to}
    values = news._asdict() | {"title": " ".join(news.title.split())[:250]}
    notification = Notification(**owner, **values, organisation_id=to.organisation_id, alert=alert, at=clock.now)
    if by_email and settings.EMAIL_ON and isinstance(to, User) and to.email:
        notification.mail, notification.mail_due_at = Notification.Mail.WAITING, timezone.now()
    return notification


def mark_read(*, actor: Actor, ids: Sequence[int] | None = None, up_to: int | None = None) -> int:
    """Some, or all up to an id, so that one that has only just come is not passed over unseen."""
    rows = queries.notifications(actor).filter(read_at=None)
    rows = rows if ids is None else rows.filter(pk__in=ids)
    return (rows if up_to is None else rows.filter(pk__lte=up_to)).update(read_at=read_clock().now)
