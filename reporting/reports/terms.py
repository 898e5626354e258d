"""The codes that both standards use for an instruction's terms, and figures as files show them."""

from decimal import Decimal

from formats.figures import plain
from settlement.instructions.models import Instruction, Origin

TRANSACTION_TYPES: dict[str, str] = {Origin.CLAIM: "CLAI", Origin.PENALTY: "PAIR"}
NOTICE = "Check this statement against your own records, and report any difference to the depository at once."


def movement(delivers: bool) -> str:
    return "DELI" if delivers else "RECE"


def payment(currency: str) -> str:
    return "APMT" if currency else "FREE"


def transaction_type(leg: Instruction) -> str:
    return TRANSACTION_TYPES.get(leg.origin, "TRAD")


def activity(leg: Instruction) -> str:
    return "CLAI" if leg.origin == Origin.CLAIM else "SETT"


def servicer_reference(leg: Instruction) -> str:
    """Unlike the owner's reference it never repeats. It is the instruction's id over REST."""
    return str(leg.pk)


def figure(value: Decimal, currency: str = "") -> Decimal:
    """For a file: without idle zeros, or with its currency's decimals."""
    return Decimal(plain(value, currency))


def cash(value: Decimal, currency: str) -> Decimal | None:
    return figure(value, currency) if currency else None
