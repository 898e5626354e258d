"""Posting the outbox to webhooks: in order, at least once, and never giving up.

One worker at a time does it, outside any transaction, so that slow receivers cannot hold up settlement.
"""

import json
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from datetime import timedelta
from functools import partial
from itertools import accumulate
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Exists, OuterRef
from django.db.models.functions import Length
from django.utils import timezone

from portal import locks
from portal.actors import SYSTEM
from portal.clock import read_clock
from portal.refusals import Refusal
from portal.services import journal, set_aside
from reporting import queries
from reporting.api.serializers import OutgoingSerializer
from reporting.models import Outgoing, Webhook
from reporting.rules.addresses import read_address
from reporting.services import calling
from reporting.services.webhooks import entry, is_allowed

MOST_MESSAGES, MOST_CHARACTERS = 200, 900_000
AT_ONCE, ROUNDS = 16, 20
WAITS = [timedelta(seconds=seconds) for seconds in (5, 30, 120, 600, 1800, 3600)]
NOT_ALLOWED = "The operator no longer allows this address."


class Delivery(NamedTuple):
    webhook: Webhook
    allowed: bool
    body: bytes

    def send(self) -> str:
        webhook = self.webhook
        name = f"outbox_{webhook.pk}_{webhook.delivered_up_to}_{webhook.trying_up_to}"
        try:
            secret = webhook.secret
        except Refusal as refusal:
            return refusal.detail
        return calling.call(read_address(webhook.url), secret, name, self.body) if self.allowed else NOT_ALLOWED


def _prepare(webhook: Webhook) -> Delivery:
    waiting = Outgoing.objects.filter(organisation=webhook.organisation_id, pk__gt=webhook.delivered_up_to).order_by(
        "id"
    )
    if webhook.trying_up_to is None:
        ids, sizes = zip(*waiting.values_list("id", Length("content"))[:MOST_MESSAGES], strict=True)
        fitting = sum(total <= MOST_CHARACTERS for total in accumulate(sizes))
        webhook.trying_up_to = ids[max(fitting, 1) - 1]
        Webhook.objects.filter(pk=webhook.pk).update(trying_up_to=webhook.trying_up_to)
    messages = list(waiting.filter(pk__lte=webhook.trying_up_to or 0))
    queries.attach_owners(messages)
    body = {"type": "outbox.messages", "data": OutgoingSerializer(messages, many=True).data}
    return Delivery(webhook, is_allowed(webhook.url, webhook.organisation_id), json.dumps(body).encode())


@transaction.atomic
def _record(webhook: Webhook, problem: str) -> None:
    stored, now = Webhook.objects.filter(pk=webhook.pk), timezone.now()
    if problem:
        pause = WAITS[min(webhook.failures, len(WAITS) - 1)]
        stored.update(failures=webhook.failures + 1, problem=problem, next_attempt_at=now + pause)
    else:
        done = {"delivered_up_to": webhook.trying_up_to, "trying_up_to": None, "delivered_at": now}
        stored.update(**done, failures=0, problem="", next_attempt_at=now)
    if bool(problem) != bool(webhook.failures):
        news = entry("webhook.failing", webhook, because=problem) if problem else entry("webhook.recovered", webhook)
        journal.record([news], actor=SYSTEM, clock=read_clock())


def deliver() -> None:
    """Stops after some rounds, so that the worker is free again; the next tick goes on."""
    waiting = Outgoing.objects.filter(organisation=OuterRef("organisation"), pk__gt=OuterRef("delivered_up_to"))
    behind = Webhook.objects.filter(Exists(waiting), ended_at=None).order_by("next_attempt_at")
    behind = behind.exclude(pk__in=set_aside.waiting("webhooks"))
    with locks.holding(locks.Lock.WEBHOOKS, wait=False) as got, ThreadPoolExecutor(AT_ONCE) as pool:
        for _ in range(ROUNDS if got else 0):
            if not (due := list(behind.filter(next_attempt_at__lte=timezone.now())[:AT_ONCE])):
                return
            prepared = [found for row in due for found in _alone(row, partial(_prepare, row))]
            for delivery, call in [(delivery, pool.submit(delivery.send)) for delivery in prepared]:
                wait([call])  # not within a transaction
                _alone(delivery.webhook, partial(_conclude, delivery.webhook, call))


def _conclude(webhook: Webhook, call: Future[str]) -> None:
    _record(webhook, call.result())


def _alone(webhook: Webhook, work: Callable[[], Any]) -> list[Any]:
    return set_aside.each("webhooks", [webhook.pk], lambda _: work())
