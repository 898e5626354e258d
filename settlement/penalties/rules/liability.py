"""Who pays for a fail, why, and by which method."""

from typing import NamedTuple

from settlement.instructions.rules.reasons import Side

METHODS = {
    "SECU": "Security rate on the securities' value",
    "MIXE": "Cash rate on the securities' value",
    "CASH": "Cash rate on the amount",
}
REASONS = {
    "LACK": "Lack of securities",
    "MONY": "Lack of cash",
    "PREA": "On hold",
    "BOTH": "Both on hold",
    "LINK": "Waiting for link",
    "LATE": "Instructed late",
}
RESTRICTIONS = ("SBLO", "BLOC")


class Fault(NamedTuple):
    delivers: bool
    reason: str


def faults(delivery: Side, receipt: Side) -> list[Fault]:
    """A hold outweighs a lack of securities, and that a lack of cash. Waiting on one's own link counts as a hold."""
    if delivery.finding in RESTRICTIONS or receipt.finding in RESTRICTIONS:
        return []
    hold = "BOTH" if delivery.hold and receipt.hold else "PREA"
    if held := [
        Fault(delivers, hold if side.hold else "LINK")
        for delivers, side in ((True, delivery), (False, receipt))
        if side.hold or side.finding == "LINK"
    ]:
        return held
    if delivery.finding == "LACK":
        return [Fault(True, "LACK")]
    return [Fault(False, "MONY")] if receipt.finding == "MONY" else []


def late_party(*, delivery_id: int, receipt_id: int, entered_together: bool, cash_only: bool) -> Fault:
    """Whoever instructed last. Of legs entered together, the one that delivers the securities, or else the cash."""
    return Fault(not cash_only if entered_together else delivery_id > receipt_id, "LATE")


def method(*, delivers: bool, against_payment: bool, cash_only: bool) -> str:
    """It follows the payer's own instruction."""
    if cash_only:
        return "CASH"
    return "MIXE" if against_payment and not delivers else "SECU"
