"""Where an instruction stood at each event of its journal, and how ISO codes say so."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple, Protocol

from formats.figures import ZERO
from settlement.instructions.rules import reasons

HOLDS = ("instruction.held", "instruction.released")
OTHERS_HOLDS = ("instruction.counterparty_held", "instruction.counterparty_released")
SETTLEMENTS = ("transaction.part_settled", "transaction.settled")


class Happening(Protocol):
    kind: str
    at: datetime
    business_date: date
    data: Any


class Status(NamedTuple):
    """As `SETT//PEND`, with the reason `LACK`."""

    process: str
    code: str
    reason: str = ""
    detail: str = ""


@dataclass(frozen=True)
class State:
    status: str = "unmatched"
    finding: str = ""
    hold: bool = False
    other_hold: bool = False
    cancelling: bool = False
    other_cancelling: bool = False
    settled_quantity: Decimal = ZERO
    settled_amount: Decimal = ZERO

    def statuses(self, *, past_cut_off: bool) -> list[Status]:
        """Of a pending instruction. `past_cut_off` is that of its settlement date."""
        matched, pending = self.status == "matched", "PENF" if past_cut_off else "PEND"
        own, other = reasons.Side(self.finding, self.hold), reasons.Side("", self.other_hold and matched)
        found = []
        if self.cancelling:
            found.append(Status("IPRC", "CANP", "CONF", "Waits for the counterparty to cancel too"))
        elif self.other_cancelling:
            found.append(Status("IPRC", "CPRC", detail="The counterparty asks to cancel"))
        if matched:
            found.append(Status("MTCH", "MACH"))
        elif self.finding == "CVAL":
            found.append(Status("IPRC", "PPRC", "CVAL", reasons.WORDS["CVAL"]))
        else:
            found.append(Status("MTCH", "NMAT", self.finding, reasons.WORDS.get(self.finding, "")))
        if obstacle := reasons.obstacle(own, other) if matched or self.hold else "":
            # Past its cut-off it is no longer in the future, though it has not been tried since.
            code = "CYCL" if obstacle == "FUTU" and past_cut_off else obstacle
            found.append(Status("SETT", pending, code, reasons.WORDS.get(code, "")))
        return found


def _is_hold(changes: Mapping[str, Sequence[str]], moment: int) -> bool:
    return changes["hold"][moment].startswith("On hold")


def at_entry(now: State, events: Sequence[Happening]) -> State:
    """The journal does not say how an instruction began. What no event has changed is as it is now."""
    holds = [event.data["changes"] for event in events if event.kind in HOLDS and "hold" in event.data["changes"]]
    others = [event.kind for event in events if event.kind in OTHERS_HOLDS]
    kinds = {event.kind for event in events}
    untouched = now.status == "unmatched" and not kinds & {"instruction.unmatched", "instruction.parked"}
    return State(
        finding=now.finding if untouched else "CMIS",
        hold=_is_hold(holds[0], 0) if holds else now.hold,
        other_hold=others[0] == OTHERS_HOLDS[1] if others else now.other_hold,
        cancelling=now.cancelling and "instruction.cancellation_requested" not in kinds,
        other_cancelling=now.other_cancelling
        and not kinds & {"instruction.counterparty_cancelling", "instruction.cancelled"},
    )


def replay(state: State, events: Sequence[Happening], *, delivers: bool, settlement_date: date) -> Iterator[State]:
    """The state after each event."""
    for event in events:
        data = event.data
        match event.kind:
            case "instruction.parked":
                state = replace(state, finding="CVAL")
            case "instruction.cleared":
                state = replace(state, finding="CMIS")
            case "instruction.unmatched":
                state = replace(state, finding=data["_code"])
            case "transaction.matched":
                state = replace(state, status="matched", finding="FUTU" * (settlement_date > event.business_date))
            case "transaction.pending":
                state = replace(state, finding=data["_findings"][0 if delivers else 1])
            case kind if kind in HOLDS and "hold" in data["changes"]:
                state = replace(state, hold=_is_hold(data["changes"], 1))
            case kind if kind in OTHERS_HOLDS:
                state = replace(state, other_hold=kind == OTHERS_HOLDS[0])
            case "instruction.cancellation_requested":
                ended = data["changes"]["cancellation"][1] == "Cancelled"
                state = replace(state, cancelling=True, status="cancelled" if ended else state.status)
            case "instruction.cancellation_denied":
                state = replace(state, cancelling=False)
            case "instruction.counterparty_cancelling":
                state = replace(state, other_cancelling=True)
            case "instruction.cancelled":
                state = replace(state, status="cancelled")
            case kind if kind in SETTLEMENTS:
                state = replace(
                    state,
                    status="settled" if kind == "transaction.settled" else state.status,
                    settled_quantity=state.settled_quantity + Decimal(data["quantity"]),
                    settled_amount=state.settled_amount + Decimal(data.get("amount", 0)),
                )
        yield state
