from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from typing import Self

from django.db import transaction

from portal.actors import Actor
from portal.outcomes import Outcome
from portal.refusals import Problem, Refusal


@dataclass(frozen=True)
class ProblemAt(Problem):
    """For a request that knows the line better than the name of the field tells it."""

    line: int = 0


Result = Sequence[Outcome] | Refusal
"""One outcome for each record that the request concerned, or why it is refused."""


class Request(ABC):
    """A preview carries a request out and rolls it back, so a request needs no dry run of its own."""

    subject_type = ""
    """The journal's name for the kind of record that its outcomes stand for."""
    skipped: Sequence[Problem] = ()
    """Parts that were left out although it was carried out."""

    @abstractmethod
    def carry_out(self, actor: Actor) -> Sequence[Outcome]:
        """Calls the service. If it raises a Refusal, whatever it has done is rolled back."""

    @property
    def batch(self) -> Hashable:
        """Neighbours in a file that have the same value here are given to `carry_out_each` together."""
        return None

    @classmethod
    def carry_out_each(cls, actor: Actor, requests: Sequence[Self], *, rehearsal: bool) -> list[Result]:
        """To be replaced where the service takes a list. A refused request must leave nothing behind."""
        results: list[Result] = []
        for request in requests:
            try:
                with transaction.atomic():
                    results.append(request.carry_out(actor))
            except Refusal as refusal:
                results.append(refusal)
        return results

    @property
    def touches(self) -> Collection[Hashable]:
        """Keys of the records that it makes or changes."""
        return ()

    @property
    def rests_on(self) -> Collection[Hashable]:
        """Keys of the records that it needs. A preview cannot try it if an earlier message touches one."""
        return ()

    @property
    def identity(self) -> Hashable:
        """If not None, two requests with the same one are duplicates."""
        return None

    def __str__(self) -> str:
        return "As its text says"


class ListRequest(Request):
    """For a service that takes a list, in which each item stands alone."""

    @property
    def batch(self) -> Hashable:
        return type(self)

    @classmethod
    @abstractmethod
    def carry_out_each(cls, actor: Actor, requests: Sequence[Self], *, rehearsal: bool) -> list[Result]: ...

    def carry_out(self, actor: Actor) -> Sequence[Outcome]:
        (result,) = self.carry_out_each(actor, [self], rehearsal=False)
        if isinstance(result, Refusal):
            raise result
        return result


def refusal_of(problems: Sequence[Problem]) -> Refusal:
    """Unlike `Refusal.of`, it keeps every problem."""
    return Refusal(problems[0].code, problems[0].detail, problems)
