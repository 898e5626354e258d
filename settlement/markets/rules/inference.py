"""Matching an instruction against an allegement, as the other depository would."""

from typing import NamedTuple

from settlement.instructions.rules.matching import MISMATCH_CODES, Leg, Tolerances, differences

CODES = {**MISMATCH_CODES, "place_of_settlement": "DEPT", "counterparty": "ICAG"}
OTHER = "NARR"


class Side(NamedTuple):
    """The terms of one party, with those that only matter at another depository."""

    leg: Leg
    place_of_settlement: str
    counterparty: str
    opt_out: bool


def compare(ours: Side, theirs: Side, tolerances: Tolerances) -> list[str]:
    """Unlike on our own books, opt-out and cum/ex match only if both give them."""
    found = differences(ours.leg, theirs.leg, tolerances)
    found += [term for term in Side._fields[1:] if getattr(ours, term) != getattr(theirs, term)]
    if ours.leg.cum_ex != theirs.leg.cum_ex and "cum_ex" not in found:
        found.append("cum_ex")
    return found


def code_of(term: str) -> str:
    return CODES.get(term, OTHER)
