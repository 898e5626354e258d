"""What a participant can itself do about a fail that is forecast.

Only these can be tried, with the figures proposed: a free choice of figures would let a bank
probe its counterparty's balances.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode

from desk import queries
from desk.models import Need, Prediction
from formats.figures import ZERO, grouped, money, plain
from portal.actors import Actor, Permission
from portal.clock import Clock
from settlement.accounts.models import Partial
from settlement.cycles.rules.book import Position
from settlement.instructions.actions import MAINTENANCE, RELEASE_PART
from settlement.instructions.models import Instruction, Priority, Status
from settlement.instructions.services import maintenance


@dataclass(frozen=True)
class Remedy:
    key: str
    verb: str
    """For its button."""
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
    lacking = _lacking(instruction, prediction.reason)
    need = queries.needs(actor, clock).filter(account=instruction.account_id, asset=lacking).first()
    if need is None:
        return possible
    holds_none = need.instruction_count == 1 and need.quantity >= prediction.quantity
    return [*(remedy for remedy in possible if not (holds_none and remedy.key == "partial")), funding(need)]


def plainest(actor: Actor, fails: Sequence[tuple[Instruction, str]], clock: Clock) -> dict[int, Remedy]:
    """For a list of instructions and their reasons: the remedy that goes to the root, where there is one."""
    if not actor.may(Permission.INSTRUCT):
        return {}
    lacks = {row.pk: (row.account_id, _lacking(row, reason)) for row, reason in fails if row.transaction.pending}
    found = queries.needs(actor, clock).filter(asset__any={asset for _, asset in lacks.values()})
    needs = {(need.account_id, need.asset): need for need in found}
    funded = {pk: funding(needs[lack]) for pk, lack in lacks.items() if lack in needs}
    return funded | {row.pk: _release(row) for row, _ in fails if row.pk in lacks and row.hold}


def _lacking(instruction: Instruction, reason: str) -> str:
    return {"LACK": instruction.security_id, "MONY": instruction.currency}.get(reason, "")


def _release(instruction: Instruction) -> Remedy:
    words = "It then settles if it is covered and the counterparty is not on hold."
    changes = {"delivery_hold" if instruction.delivers else "receipt_hold": False}
    return Remedy("release", "Release", "Release the hold", words, _action("release", instruction), changes=changes)


def _changes(actor: Actor, instruction: Instruction, reason: str) -> Iterator[Remedy]:
    prefix = "" if instruction.delivers else "receipt_"
    if instruction.hold:
        yield _release(instruction)
        part = RELEASE_PART.initial(actor, [instruction.pk]).get("quantity") or ZERO
        if 0 < part < instruction.transaction.remaining_quantity:
            words, url = "That much is available now. The rest stays on hold.", _action("partial-release", instruction)
            label, changes = f"Release {grouped(part)}", {"released_quantity": part}
            yield Remedy("partial-release", "Release part", label, words, url, changes=changes)
    if reason in ("LACK", "CLAC") and _alone_in_refusing_parts(instruction):
        words, url = "What is available then settles, and only the rest fails.", _action("partial", instruction)
        yield Remedy("partial", "Allow", "Allow partial settlement", words, url, changes={f"{prefix}partial": "PART"})
    if reason in ("LACK", "MONY") and instruction.priority == Priority.NORMAL and _has_rivals(instruction):
        words, url = "It goes before your others, which may then fail instead.", _action("priority", instruction)
        yield Remedy("priority", "Raise", "Give it high priority", words, url, changes={f"{prefix}priority": "high"})


def _alone_in_refusing_parts(instruction: Instruction) -> bool:
    legs = instruction.transaction.legs.select_related("account")
    return [leg.pk for leg in legs if leg.partial_in_force != Partial.PART] == [instruction.pk]


def _has_rivals(instruction: Instruction) -> bool:
    """Whether another of the account's trades draws on the same balance. If none does, priority changes nothing."""
    same = {"security": instruction.security_id} if instruction.delivers else {"currency": instruction.currency}
    rivals = Instruction.objects.filter(account=instruction.account_id, direction=instruction.direction, **same)
    return rivals.filter(transaction__status=Status.MATCHED).exclude(pk=instruction.pk).exists()


def funding(need: Need) -> Remedy:
    account, asset, funds = need.account.number, need.asset, {(need.account_id, need.asset): need.quantity}
    covered = "this instruction" if need.instruction_count == 1 else f"{need.instruction_count:,} instructions"
    words = f"Account {account}'s whole shortfall. It covers {covered}."
    if need.currency:
        values = {"account": account, "currency": asset, "amount": plain(need.quantity)}
        url = f"{reverse('new-cash-instruction', args=['pre_advice'])}?{urlencode(values)}"
        return Remedy("fund", "Fund", f"Fund {money(need.quantity, asset)}", words, url, False, funds=funds)
    values = {"account": account, "direction": "receive", "isin": asset, "quantity": plain(need.quantity)}
    url = f"{reverse('new-instruction')}?{urlencode(values)}"
    return Remedy("fund", "Cover", f"Buy or borrow {grouped(need.quantity)}", words, url, False, funds=funds)
