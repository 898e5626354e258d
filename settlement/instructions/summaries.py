"""An instruction in a few words, as previews, approvals and the journal show it."""

from collections.abc import Sequence
from functools import cache

from django.urls import reverse

from formats.figures import grouped, money, plain
from portal.outcomes import Outcome
from settlement.instructions.models import Instruction, Link, Status


def describe(instruction: Instruction) -> str:
    payment = money(instruction.amount, instruction.currency) if instruction.currency else ""
    other, due = instruction.counterparty.number, f"due {instruction.settlement_date:%d %b %Y}"
    if not instruction.quantity:
        return f"{f'Collect {payment} from' if instruction.delivers else f'Pay {payment} to'} {other}, {due}"
    verb, preposition = ("Deliver", "to") if instruction.delivers else ("Receive", "from")
    securities = f"{grouped(instruction.quantity)} {instruction.security_id}"
    return f"{verb} {securities} {preposition} {other} {f'against {payment}' if payment else 'free'}, {due}"


def editable_state(instruction: Instruction, links: Sequence[Link]) -> dict[str, str]:
    """All that its owner can change. If any of it differs at approval, the request is stale."""
    transaction, pool = instruction.transaction, instruction.pool
    own = transaction.side(instruction.direction)
    hold = "On hold" if own.hold else "Released"
    if instruction.delivers and transaction.released_quantity:
        hold = f"On hold, {grouped(transaction.released_quantity)} released"
    cancellation = "Requested" if own.cancelling else "None"
    return {
        "Hold": hold,
        "Priority": instruction.priority.capitalize(),
        "Partial settlement": instruction.partial or "As the account",
        "Period": instruction.period.capitalize(),
        "Links": ", ".join(map(str, links)) or "None",
        "Pool": pool.reference if pool else "None",
        "Cancellation": "Cancelled" if transaction.status == Status.CANCELLED else cancellation,
    }


def outcome_for(instruction: Instruction, links: Sequence[Link] = ()) -> Outcome:
    return Outcome(
        instruction.pk,
        instruction.reference,
        describe(instruction),
        f"{_pages()}{instruction.pk}/",
        before=editable_state(instruction, links),
        amount=plain(instruction.transaction.remaining_amount),
        currency=instruction.currency,
    )


@cache
def _pages() -> str:
    """Reversing a URL for each of ten thousand rows would take longer than holding them."""
    return reverse("instructions")
