"""MT599: what the operator writes to a participant."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from formats.iso15022.writer import Part, field
from portal.clock import Clock
from portal.models import Event, Organisation
from reporting.reports.kit import Advice, Mt, Notice, Stamp

KINDS = ("thread.written",)


class Letter(NamedTuple):
    reference: str
    related: str
    text: str


def read(events: Sequence[Event], accounts: Collection[int], clock: Clock) -> Iterator[Notice[Letter]]:
    """Only the operator's events carry their text."""
    events = [event for event in events if "_text" in event.data]
    receivers = Organisation.objects.in_bulk({event.organisation_id for event in events})
    for event in events:
        letter = Letter(event.data["reference"], event.data["related_reference"], event.data["_text"])
        subject, summary = (event.subject_type, event.subject_id), " ".join(letter.text.split())
        answers = (receivers[event.organisation_id], "MT599")
        yield Notice(event, None, subject, letter.reference, summary, letter, answers=answers)


def mt599(letter: Letter, stamp: Stamp) -> Part:
    """Field 20 is the reference that the thread shows. The text was checked when written, and keeps its lines."""
    return field("20", letter.reference), field("21", letter.related), ":79:", letter.text.replace("\n", "\r\n"), "\r\n"


FREE_FORMAT = Advice(
    name="free-format",
    title="Free-format messages",
    kinds=KINDS,
    always=KINDS,
    read=read,
    messages=[Mt("MT599", mt599)],
)
