"""A free-format message."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from gateway.correspondence import services
from gateway.requests.base import Request
from portal.actors import Actor
from portal.outcomes import Outcome


@dataclass
class SendLetter(Request):
    letter: services.Letter
    subject_type = "thread"

    def __str__(self) -> str:
        return f"Free-format message: {' '.join(self.letter.text.split())}"

    @property
    def identity(self) -> Hashable:
        return ("free message", self.letter.reference)

    def carry_out(self, actor: Actor) -> Sequence[Outcome]:
        (sent,) = services.send(actor=actor, letters=[self.letter])
        return [Outcome(sent.thread_id, sent.thread.subject, str(self))]
