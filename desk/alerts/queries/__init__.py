"""Reads of one's own alerts and notifications."""

from django.db.models import QuerySet

from desk.alerts.models import Alert, Notification
from desk.alerts.queries import watching
from portal import queries as portal_queries
from portal.actors import Actor
from portal.models import SavedView, Step

MOST_COUNTED = 1000


def alerts(actor: Actor) -> QuerySet[Alert]:
    rows = Alert.objects.filter(user=actor.user_id, token=actor.token_id)
    return rows.select_related("view", "cut_off").defer("seen")


def notifications(actor: Actor) -> QuerySet[Notification]:
    return Notification.objects.filter(user=actor.user_id, token=actor.token_id, organisation=actor.organisation_id)


def count_unread(actor: Actor) -> int:
    return notifications(actor).filter(read_at=None).values("pk")[:MOST_COUNTED].count()


def watchable_views(actor: Actor) -> QuerySet[SavedView]:
    """One's own and those that colleagues share, of the lists that one may open."""
    lists = [name for name, (listing, _) in watching.lists().items() if actor.may(listing.permission)]
    return portal_queries.saved_views(actor).filter(listing__in=lists)


def cut_offs(actor: Actor) -> QuerySet[Step]:
    return Step.objects.filter(kind__in=[Step.CUT_OFF, Step.END])
