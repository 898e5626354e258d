"""Reads of the inbox, scoped to the actor."""

from django.db.models import QuerySet

from gateway.models import Message, Upload
from portal.actors import Actor


def uploads(actor: Actor) -> QuerySet[Upload]:
    rows = Upload.objects.select_related("organisation", "job", "preview_job", "approval")
    bulky = ("job__payload", "job__result", "preview_job__result", "approval__shown", "approval__outcomes")
    return actor.scope(rows.defer("content", "preview", *bulky), limited=actor.covers("accounts"))


def messages(actor: Actor) -> QuerySet[Message]:
    return actor.scope(Message.objects.select_related("organisation"), limited=actor.covers("upload__accounts"))


def earlier_copy(actor: Actor, upload: Upload) -> Upload | None:
    """The same bytes, already submitted by the same organisation."""
    same = Upload.objects.filter(organisation=upload.organisation_id, sha256=upload.sha256, job__isnull=False)
    same = actor.scope(same, limited=actor.covers("accounts"))
    return same.exclude(pk=upload.pk).only("name", "received_at").order_by("id").first()
