"""Reads of the outbox and the report centre, scoped to the actor."""

from collections.abc import Iterator, Sequence

from django.db.models import QuerySet

from portal import tables
from portal.actors import Actor
from portal.models import Organisation
from reporting.models import AllowedAddress, Chunk, Definition, Outgoing, Statement, Webhook
from settlement.accounts.models import Account


def outbox(actor: Actor) -> QuerySet[Outgoing]:
    return actor.scope(Outgoing.objects.all())


def attach_owners(messages: Sequence[Outgoing]) -> None:
    tables.attach(messages, Account.objects.order_by(), "account")
    tables.attach(messages, Organisation.objects.order_by(), "organisation")


def definitions(actor: Actor) -> QuerySet[Definition]:
    return actor.scope(Definition.objects.select_related("account").defer("reported"), "account__organisation_id")


def statements(actor: Actor) -> QuerySet[Statement]:
    return actor.scope(Statement.objects.select_related("account", "job"), "account__organisation_id")


def webhooks(actor: Actor) -> QuerySet[Webhook]:
    return actor.scope(Webhook.objects.select_related("organisation"))


def allowed_addresses(actor: Actor) -> QuerySet[AllowedAddress]:
    return actor.scope(AllowedAddress.objects.select_related("organisation"))


def file_of(statement: Statement) -> Iterator[bytes]:
    for pk in statement.chunks.order_by("id").values_list("id", flat=True):
        yield bytes(Chunk.objects.values_list("data", flat=True).get(pk=pk))


def pages_of(statement: Statement) -> QuerySet[Outgoing]:
    return Outgoing.objects.filter(subject_type="statement", subject_id=statement.pk).order_by("id")
