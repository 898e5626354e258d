"""Journal entries about instructions and transactions."""

from typing import Any

from portal.services.journal import Entry
from settlement.instructions.models import Instruction
from settlement.instructions.rules.reasons import WORDS, Findings


def about_instruction(kind: str, instruction: Instruction, **data: Any) -> Entry:
    """Seen by the instruction's owner alone."""
    return Entry(kind, "instruction", instruction.id, instruction.reference, instruction.organisation_id, None, data)


def about_transaction(kind: str, pk: int, seller: int | None, buyer: int | None, **data: Any) -> Entry:
    """Seen by the seller's and the buyer's organisations, so it holds nothing private to either."""
    return Entry(kind, "transaction", pk, f"Transaction {pk}", seller, None if buyer == seller else buyer, data)


def in_words(findings: Findings) -> str:
    """What settlement found, put so that it reads the same to both parties."""
    if "PRCY" in findings:
        return f"Held back on the {'buyer' if findings[0] == 'PRCY' else 'seller'}'s side"
    return WORDS[findings[1] if findings[1] == "CLAC" else findings[0]]
