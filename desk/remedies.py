"""What a participant can itself do about a fail that is forecast.

Only these can be tried, with the figures proposed: a free choice of figures would let a bank
probe its counterparty's balances.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode

from desk import queries
from desk.models import Prediction
from formats.figures import ZERO, grouped, money, plain
from portal.actors import Actor
from portal.clock import Clock
from settlement.accounts.models import Partial
from settlement.cycles.rules.book import Position
from settlement.instructions.actions import MAINTENANCE, RELEASE_PART
from settlement.instructions.models import Instruction, Priority
from settlement.instructions.services import maintenance


@dataclass(frozen=True)
class Remedy:
    key: str
    label: str
    explanation: str
    url: str
    """Where it is applied: an action's dialog, or else a form."""
    in_dialog: bool = True
    changes: Mapping[str, Any] = field(default_factory=dict)
    """To the transaction's row, as the night reads it."""
    funds: dict[Position, Decimal] = field(default_factory=dict)


def _action(name: str, instruction: Instruction, **values: str) -> str:
    return f"{reverse('action', args=[name])}?{urlencode({'ids': str(instruction.pk), **values})}"


def for_prediction(actor: Actor, prediction: Prediction, clock: Clock) -> list[Remedy]:
    instruction = prediction.instruction
    if not instruction.transaction.pending:
        return []
    obstacles = maintenance.obstacles(actor, instruction, MAINTENANCE)
    possible = [remedy for remedy in _changes(actor, instruction, prediction.reason) if not obstacles[remedy.key]]
    return [*possible, *_funding(actor, instruction, prediction.reason, clock)]


def _changes(actor: Actor, instruction: Instruction, reason: str) -> Iterator[Remedy]:
    side = "delivery" if instruction.delivers else "receipt"
    prefix = "" if instruction.delivers else "receipt_"
    if instruction.hold:
        words = "It then settles if it is covered and the counterparty is not on hold."
        yield Remedy(
            "release", "Release the hold", words, _action("release", instruction), True, {f"{side}_hold": False}
        )
        part = RELEASE_PART.initial(actor, [instruction.pk]).get("quantity") or ZERO
        if 0 < part < instruction.transaction.remaining_quantity:
            words, url = "That much is available now. The rest stays on hold.", _action("partial-release", instruction)
            yield Remedy("partial-release", f"Release {grouped(part)}", words, url, True, {"released_quantity": part})
    if reason in ("LACK", "CLAC") and instruction.partial_in_force != Partial.PART:
        words, url = "A part settles only if the counterparty allows parts too.", _action("partial", instruction)
        yield Remedy("partial", "Allow partial settlement", words, url, True, {f"{prefix}partial": "PART"})
    if reason in ("LACK", "MONY") and instruction.priority == Priority.NORMAL:
        words, url = "It goes before your others, which may then fail instead.", _action("priority", instruction)
        yield Remedy("priority", "Give it high priority", words, url, True, {f"{prefix}priority": "high"})


def _funding(actor: Actor, instruction: Instruction, reason: str, clock: Clock) -> Iterator[Remedy]:
    asset = {"LACK": instruction.security_id, "MONY": instruction.currency}.get(reason, "")
    need = queries.needs(actor, clock).filter(account=instruction.account_id, asset=asset).first()
    if need is None:
        return
    account, funds = need.account.number, {(need.account_id, asset): need.quantity}
    words = f"That covers all that account {account} will lack it for."
    if need.currency:
        values = {"account": account, "currency": asset, "amount": plain(need.quantity)}
        url = f"{reverse('new-cash-instruction', args=['pre_advice'])}?{urlencode(values)}"
        yield Remedy("fund", f"Fund {money(need.quantity, asset)}", words, url, False, funds=funds)
    else:
        values = {"account": account, "direction": "receive", "isin": asset, "quantity": plain(need.quantity)}
        url = f"{reverse('new-instruction')}?{urlencode(values)}"
        yield Remedy("fund", f"Buy or borrow {grouped(need.quantity)}", words, url, False, funds=funds)
