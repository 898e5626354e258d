"""What a scenario is made of: steps, each with a check that reads the books."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from formats.figures import money
from settlement.instructions.models import Instruction, Status
from settlement.instructions.rules.reasons import WORDS
from simulation.guided.stage import Stage

OPEN, PASSED, FAILED = "open", "passed", "failed"


class Finding(NamedTuple):
    state: str
    detail: str
    play: Callable[[], object] | None = None
    """What the counterparty or the operator does about it. It must change what the check finds."""


def missing(detail: str, play: Callable[[], object] | None = None) -> Finding:
    return Finding(OPEN, detail, play)


def passed(detail: str, play: Callable[[], object] | None = None) -> Finding:
    return Finding(PASSED, detail, play)


def failed(detail: str) -> Finding:
    """For what cannot be put right. A mistake that can is `missing`, with the way to mend it."""
    return Finding(FAILED, detail)


class Link(NamedTuple):
    label: str
    url: str


@dataclass
class Step:
    title: str
    text: str
    check: Callable[[], Finding]
    links: Sequence[Link] = ()
    clock_to: datetime | None = None
    question: str = ""
    """The label of a figure that the user reads from the screens."""


def on(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B}"


def at(moment: datetime) -> str:
    return f"{moment:%H:%M} on {on(moment)}"


def listed(things: Sequence[object]) -> str:
    *first, last = map(str, things)
    return f"{', '.join(first)} and {last}" if first else last


def standing(leg: Instruction) -> str:
    reasons = [f"{WORDS.get(code, code).lower()} ({code})" for code in leg.reasons]
    return f"{leg}: {listed(reasons) if reasons else leg.status}."


class Scenario(ABC):
    key: str
    title: str
    summary: str
    business_days: int
    """How far the clock moves."""
    lesson: str
    """What a run that has passed has shown."""
    do_not_call_in_templates = True

    def __init__(self, stage: Stage) -> None:
        self.stage = stage

    @abstractmethod
    def load(self) -> None:
        """Makes the securities, holdings and trades."""

    @abstractmethod
    def steps(self) -> list[Step]: ...

    def key_dates(self) -> list[tuple[date, str]]:
        return [(self.stage.day(1), "Settlement date")]

    def wrong_turn(self) -> Finding | None:
        """What spoils the run, whichever step it is at."""
        return self.called_off(*self.stage.trades)

    def called_off(self, *names: str) -> Finding | None:
        for leg in map(self.stage.their_leg, names):
            own = self.stage.own_leg_of(leg)
            if leg.status == Status.CANCELLED:
                return failed(f"{own or 'The allegement'} was cancelled, so the trade can no longer settle.")
            if own and leg.transaction.side(own.direction).cancelling:
                return failed(f"You asked to cancel {own}, and such a request cannot be taken back.")
        return None

    # Pieces of checks. Each gives None if all is well, so that they can be joined with `or`.

    def before(self, moment: datetime) -> Finding | None:
        return missing(f"The clock has not reached {at(moment)}.") if self.stage.clock.now < moment else None

    def unsettled(self, *legs: Instruction) -> Finding | None:
        waiting = [standing(leg) for leg in legs if leg.status != Status.SETTLED]
        return missing(f"Not yet settled. {' '.join(waiting)}") if waiting else None

    def unmatched(self, name: str) -> Finding | None:
        """For a trade that the user has to instruct."""
        theirs = self.stage.their_leg(name)
        if theirs.transaction.matched_at:
            return None
        for own in self.stage.own_legs():
            if own.status == Status.UNMATCHED:
                return missing(f"Your instruction has not matched. {standing(own)} Cancel it, and use their terms.")
        return missing("The allegement is still unanswered.")

    def unanswered(self, expected: object, hint: str) -> Finding | None:
        if (given := self.stage.answer) is None:
            return missing("No amount has been given yet.")
        return None if given == expected else missing(f"The books do not show {money(given, 'EUR')}. {hint}")

    # Links

    def page_of(self, name: str) -> Link:
        own = self.stage.own_leg_of(self.stage.their_leg(name)) if name in self.stage.trades else None
        return Link(str(own), reverse("instruction", args=[own.pk])) if own else self.instructions()

    def list_of(self, label: str, url_name: str, **filters: str) -> Link:
        query = filters or {"isin": ",".join(self.stage.isins)}
        return Link(label, f"{reverse(url_name)}?{urlencode({'view': 'all', **query}, safe=',')}")

    def instructions(self) -> Link:
        return self.list_of("Its instructions", "instructions")

    def allegement(self, name: str) -> Link:
        if name in self.stage.trades and (theirs := self.stage.their_leg(name)).status == Status.UNMATCHED:
            return Link("The allegement", reverse("allegement", args=[theirs.pk]))
        return self.page_of(name)
