"""A notice that a buy-in was executed."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from gateway.requests.base import Request
from gateway.requests.maintenance import Book, Target
from portal.actors import Actor
from portal.outcomes import Outcome
from settlement.penalties.services import buy_ins


@dataclass
class ReportBuyIn(Request):
    target: Target
    values: Mapping[str, Any]
    subject_type = "instruction"

    def __str__(self) -> str:
        return f"Report a buy-in for {self.target.reference}"

    @property
    def rests_on(self) -> Collection[Hashable]:
        return [("instruction", self.target.reference)]

    def carry_out(self, actor: Actor) -> Sequence[Outcome]:
        pk = Book(actor, [self.target]).find(self.target)
        (row,) = buy_ins.record(actor=actor, notices=[buy_ins.Notice.from_values({**self.values, "instruction": pk})])
        return [Outcome(pk, self.target.reference, str(self), after={"Buy-in": row.get_result_display()})]
