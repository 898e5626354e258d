"""What the agent at another depository reports. Only the operator's connection may bring it in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

from gateway.requests.base import ListRequest, Request, Result
from portal.actors import Actor
from portal.outcomes import Outcome
from portal.refusals import Refusal
from settlement.markets.services import advices


@dataclass
class Advise(ListRequest):
    advice: advices.StatusAdvice | advices.Settlement
    subject_type = "instruction"

    @classmethod
    def carry_out_each(cls, actor: Actor, requests: Sequence[Self], *, rehearsal: bool) -> list[Result]:
        results = advices.take(actor=actor, advices=[request.advice for request in requests])
        return [result if isinstance(result, Refusal) else [result] for result in results]


@dataclass
class Report(Request):
    """An allegement or a statement, handed to its service as it was read."""

    service: Callable[..., Outcome]
    values: dict[str, Any]
    subject_type: str = ""

    def carry_out(self, actor: Actor) -> Sequence[Outcome]:
        return [self.service(actor=actor, **self.values)]
