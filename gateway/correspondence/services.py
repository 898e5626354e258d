"""Writing and reading free-format messages. People read them: none is carried out as an instruction."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.db import transaction
from django.db.models import Q

from formats.identifiers import clean_reference
from formats.iso15022 import free_text
from formats.iso15022.writer import NO_REFERENCE
from gateway.correspondence import queries
from gateway.correspondence.models import Bookmark, FreeMessage, Thread
from portal import locks, tables
from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.models import Organisation
from portal.refusals import Problem, Refusal
from portal.services import background, journal


@dataclass
class Letter:
    text: str
    reference: str = ""
    related_reference: str = ""
    """If it is that of an earlier message, this one joins its thread."""
    thread: int | None = None
    organisation: Organisation | None = None
    """Whom the operator writes to, in a new thread."""


def may_write(actor: Actor) -> bool:
    return (actor.may(Permission.INSTRUCT) or actor.may(Permission.ADMINISTER)) and not actor.is_limited


def require_writer(actor: Actor) -> None:
    if not may_write(actor):
        raise Refusal("forbidden", "Neither a viewer nor someone limited to some accounts may send such a message.")


def _faults(letter: Letter) -> Iterator[tuple[str, str]]:
    for _, detail in free_text.faults(free_text.lines_of(letter.text)):
        yield "text", detail
    for name in ("reference", "related_reference"):
        try:
            if given := getattr(letter, name):
                clean_reference(given)
        except ValueError as error:
            yield name, str(error)


class _Files:
    """What a list of letters refers to, loaded once, and added to as each letter is filed."""

    def __init__(self, actor: Actor, letters: Sequence[Letter]) -> None:
        self.actor, self.now = actor, read_clock().now
        references = {name for letter in letters for name in (letter.reference, letter.related_reference)}
        named = Q(reference__any=references) | Q(thread__any={letter.thread for letter in letters} - {None})
        self.by_reference: dict[str, list[FreeMessage]] = {}
        self.by_thread: dict[int, list[FreeMessage]] = {}
        earlier = list(queries.messages(actor).filter(named).defer("text").order_by("pk"))
        tables.attach(earlier, queries.threads(actor), "thread")
        for message in earlier:
            self.note(message)

    def note(self, message: FreeMessage) -> None:
        self.by_reference.setdefault(message.reference, []).append(message)
        self.by_thread.setdefault(message.thread_id, []).append(message)

    def thread_for(self, letter: Letter) -> Thread | None:
        """None for a new one."""
        to = letter.organisation.pk if letter.organisation else self.actor.organisation_id
        if letter.thread is not None:
            if not (found := self.by_thread.get(letter.thread)) or to not in (None, found[0].organisation_id):
                raise Refusal.invalid("thread", "This thread is unknown, or is with another organisation.")
            return found[0].thread
        related = [
            row for row in self.by_reference.get(letter.related_reference, ()) if to in (None, row.organisation_id)
        ]
        if len({row.organisation_id for row in related}) > 1:
            detail = "Several participants have used this reference. Answer in the thread itself."
            raise Refusal.of([Problem("related_reference", detail, code="ambiguous_reference")])
        if not related and to is None:
            raise Refusal.invalid("organisation", "Name the participant, or the message of theirs that this answers.")
        # Each side chooses its own references, so both may have used this one. An answer is to the other side's.
        related.sort(key=lambda row: row.from_operator != self.actor.is_operator)
        return related[-1].thread if related else None

    def file(self, letter: Letter, pk: int, thread_id: int) -> FreeMessage:
        actor, lines = self.actor, [line for line in free_text.lines_of(letter.text) if line]
        to = letter.organisation.pk if letter.organisation else actor.organisation_id
        thread = self.thread_for(letter) or Thread(
            id=thread_id, organisation_id=to, subject=lines[0].strip(), started_at=self.now
        )
        reference = letter.reference or f"FF{pk:012}"
        sender = (thread.organisation_id, actor.is_operator)
        if any((row.organisation_id, row.from_operator) == sender for row in self.by_reference.get(reference, ())):
            raise Refusal.of([Problem("reference", f"You have already sent a message {reference}.", code="duplicate")])
        # Field 21 is how the receiver's system finds the thread: the other side's latest message, else one's own.
        earlier = sorted(self.by_thread.get(thread.pk, ()), key=lambda row: row.from_operator != actor.is_operator)
        related = letter.related_reference or (earlier[-1].reference if earlier else "")
        thread.last_at, thread.operator_wrote_last = self.now, actor.is_operator
        message = FreeMessage(
            id=pk,
            thread=thread,
            organisation_id=thread.organisation_id,
            from_operator=actor.is_operator,
            reference=reference,
            related_reference="" if related == NO_REFERENCE else related,
            text="\n".join(lines),
            author=actor.name[:100],
            channel=actor.channel,
            sent_at=self.now,
        )
        self.note(message)
        return message


@transaction.atomic
def send(*, actor: Actor, letters: Sequence[Letter]) -> list[FreeMessage]:
    """All or none. What the operator writes also goes to the participant's outbox, by way of the journal."""
    require_writer(actor)
    if problems := [Problem(*fault, index) for index, letter in enumerate(letters) for fault in _faults(letter)]:
        raise Refusal.of(problems)
    locks.take(locks.Lock.CORRESPONDENCE)
    files, messages = _Files(actor, letters), []
    known = set(files.by_thread)
    ids = (tables.reserve_ids(model, len(letters)) for model in (FreeMessage, Thread))
    for index, (letter, pk, thread_id) in enumerate(zip(letters, *ids, strict=True)):
        try:
            messages.append(files.file(letter, pk, thread_id))
        except Refusal as refusal:
            problems += [replace(problem, index=index) for problem in refusal.problems]
    if problems:
        raise Refusal.of(problems)
    threads = {message.thread_id: message.thread for message in messages}
    tables.copy_records([thread for pk, thread in threads.items() if pk not in known])
    tables.update_records([threads[pk] for pk in known & threads.keys()], ["last_at", "operator_wrote_last"])
    tables.copy_records(messages)
    journal.record(map(_entry, messages), actor=actor, clock=read_clock())
    background.nudge()
    return messages


def _entry(message: FreeMessage) -> journal.Entry:
    data = {"reference": message.reference, "related_reference": message.related_reference}
    data |= {"_text": message.text} if message.from_operator else {}
    about = ("thread", message.thread_id, message.thread.subject)
    return journal.Entry("thread.written", *about, message.organisation_id, data=data)


def mark_read(*, actor: Actor, thread: Thread, up_to: int) -> None:
    """Only as far as was shown, so that a message that has just come stays unread."""
    reader = {"user_id": actor.user_id, "token_id": actor.token_id}
    Bookmark.objects.bulk_create([Bookmark(thread=thread, read_up_to=up_to, **reader)], ignore_conflicts=True)
    queries.bookmarks(actor).filter(thread=thread, read_up_to__lt=up_to).update(read_up_to=up_to)
