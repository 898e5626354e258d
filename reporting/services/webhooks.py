"""Setting up webhooks, and ending them."""

from collections.abc import Sequence

from django.db import IntegrityError, transaction
from django.db.models import Max
from django.utils import timezone

from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.models import Organisation
from portal.outcomes import Outcome, in_order
from portal.refusals import Refusal
from portal.security.encryption import encrypt
from portal.services import journal
from reporting import queries
from reporting.models import AllowedAddress, Outgoing, Webhook
from reporting.rules.addresses import read_address
from reporting.services import calling

MOST_WEBHOOKS = 5


def require_manager(actor: Actor) -> None:
    if not (actor.may(Permission.ADMINISTER) or actor.token_id):
        raise Refusal("forbidden", "Only an organisation's administrator, its API token or the operator may do this.")
    if actor.is_limited:
        raise Refusal("forbidden", "A webhook is sent the whole outbox, so it needs access to all accounts.")


def is_allowed(url: str, organisation_id: int) -> bool:
    allowed = AllowedAddress.objects.filter(organisation=organisation_id).values_list("url", flat=True)
    address = read_address(url)
    return any(address.lies_within(read_address(prefix)) for prefix in allowed)


def entry(kind: str, webhook: Webhook, **data: str) -> journal.Entry:
    return journal.Entry(kind, "webhook", webhook.pk, webhook.address[:200], webhook.organisation_id, None, data)


@transaction.atomic
def create(*, actor: Actor, url: str, organisation: Organisation | None = None, after: int | None = None) -> Webhook:
    """It is sent what follows the message `after`; by default, what comes from now on."""
    require_manager(actor)
    owner = actor.organisation_id or (organisation and organisation.pk)
    if not owner:
        raise Refusal.invalid("organisation", "Say whose outbox it is for.")
    try:
        allowed = is_allowed(url, owner)
    except ValueError as error:
        raise Refusal.invalid("url", str(error)) from None
    if not allowed:
        raise Refusal.invalid("url", "The operator has not allowed this address. Ask for it to be added.")
    if Webhook.objects.filter(organisation=owner, ended_at=None).count() >= MOST_WEBHOOKS:
        raise Refusal("too_many_webhooks", f"An organisation has at most {MOST_WEBHOOKS} webhooks.")
    last = Outgoing.objects.filter(organisation=owner).aggregate(last=Max("id", default=0))["last"]
    if after is not None and after > last:
        raise Refusal.invalid("after", f"The last message in the outbox has the id {last}.")
    try:
        webhook = Webhook.objects.create(
            organisation_id=owner,
            url=url,
            encrypted_secret=encrypt(calling.new_secret()),
            delivered_up_to=last if after is None else after,
            next_attempt_at=timezone.now(),
        )
    except IntegrityError as error:
        raise Refusal("duplicate", "There is already a webhook to this address.") from error
    journal.record([entry("webhook.created", webhook)], actor=actor, clock=read_clock())
    return webhook


@transaction.atomic
def change(*, actor: Actor, ids: Sequence[int], end: bool, reason: str = "", dry_run: bool = False) -> list[Outcome]:
    """Ends them, or has those that are failing tried again at once."""
    require_manager(actor)
    outcomes, changed = {}, []
    for webhook in queries.webhooks(actor).filter(pk__any=ids):
        outcome = outcomes[webhook.pk] = Outcome(webhook.pk, webhook.address, webhook.organisation.name)
        if webhook.ended_at:
            outcome.code, outcome.detail = "already_ended", "It has already ended."
        elif not end and not webhook.failures:
            outcome.code, outcome.detail = "not_failing", "It is not waiting to be tried again."
        else:
            outcome.after = {"State": "Ended" if end else "To be tried at once"}
            changed.append(webhook)
    if changed and not dry_run:
        values = {"ended_at": timezone.now(), "encrypted_secret": ""} if end else {"next_attempt_at": timezone.now()}
        Webhook.objects.filter(pk__any=[webhook.pk for webhook in changed]).update(**values)
        entries = [entry("webhook.ended" if end else "webhook.retried", webhook) for webhook in changed]
        journal.record(entries, actor=actor, clock=read_clock(), reason=reason)
    return in_order(ids, outcomes)


def reencrypt() -> int:
    webhooks = list(Webhook.objects.filter(ended_at=None).select_for_update())
    for webhook in webhooks:
        webhook.encrypted_secret = encrypt(webhook.secret)
    return Webhook.objects.bulk_update(webhooks, ["encrypted_secret"], batch_size=500)
