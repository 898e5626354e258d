import pytest
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext

from gateway.mappings import unpacking
from gateway.models import Message, Upload
from gateway.requests import entry
from gateway.services import batches, processing, uploads
from portal.models import Event
from portal.services import jobs
from settlement.instructions.models import Instruction
from tests.gateway.messages import cancellation, command, counts, mt54x, mt530, problems, send
from tests.market import A, B, C


def receive(market, *messages):
    return uploads.receive(actor=market.actor(A), content="$".join(messages).encode())


def references():
    return list(Instruction.objects.order_by("id").values_list("reference", flat=True))


def test_each_message_stands_alone_and_is_stored_with_its_outcome(market):
    bad = mt54x("BAD", account=C)
    result = send(market, mt54x("ONE"), bad, mt54x("TWO"), mt54x("ONE"))
    assert (counts(result), references()) == ((2, 2), ["ONE", "TWO"])
    assert problems(result) == [(40, "account", "invalid"), (84, "reference", "duplicate")]
    stored = Message.objects.get(position=2)
    assert (stored.outcome, stored.line, stored.raw) == ("rejected", 28, bad.replace("\r\n", "\n"))


def test_a_rejection_is_journalled_for_its_sender_with_what_an_answer_needs(market):
    send(market, mt54x("BAD", account=C))
    event = Event.objects.get(kind="message.rejected")
    assert (event.organisation, event.channel) == (market.banks[A], "message")
    assert [event.data[name] for name in ("type", "reference", "account", "_function")] == ["MT543", "BAD", C, "NEWM"]
    assert event.data["_problems"] == Message.objects.get().problems


@pytest.mark.parametrize("content", [b"", b"\x00\xff\x89PNG\x00", b"Dear depository"])
def test_a_file_that_cannot_be_read_counts_as_one_rejected(market, content):
    assert counts(send(market, content)) == (0, 1)
    assert bytes(Upload.objects.get().content) == content


def test_a_file_with_too_many_messages_is_refused_whole(market, monkeypatch):
    monkeypatch.setattr(unpacking, "MOST_MESSAGES", 2)
    result = send(market, mt54x("A"), mt54x("B"), mt54x("C"))
    assert (problems(result), references()) == ([(1, "", "too_large")], [])


def test_the_operator_uploads_but_cannot_instruct(market):
    result = send(market, mt54x("ONE"), cancellation("ONE"), sender=None)
    assert [code for _, _, code in problems(result)] == ["forbidden", "forbidden"]


@pytest.mark.parametrize("fatal_call", [1, 2, 3])
def test_an_interrupted_job_goes_on_without_repeating_or_misreporting(market, monkeypatch, fatal_call):
    store, calls = processing._store, []

    def store_and_die(*arguments):
        store(*arguments)
        calls.append(1)
        if len(calls) == fatal_call:
            raise OperationalError

    monkeypatch.setattr(batches, "BATCH", 2)
    monkeypatch.setattr(processing, "_store", store_and_die)
    result = send(market, mt54x("A"), mt54x("BAD", account=C), mt54x("B"), mt54x("C"), cancellation("A"))
    assert (counts(result), references(), len(calls)) == ((4, 1), ["A", "B", "C"], 4)
    assert Event.objects.filter(kind="message.rejected").count() == len(result["problems"]) == 1


def test_a_stopped_job_can_be_resumed(market, monkeypatch):
    upload = receive(market, mt54x("A"), cancellation("A"))
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "report_progress", lambda *figures: 1 / 0)
        jobs.run(upload.job_id)
    assert (Upload.objects.get().state, Message.objects.count()) == ("failed", 1)
    uploads.retry(actor=market.actor(A), pk=upload.pk)
    market.catch_up()
    assert (counts(Upload.objects.get().job.result), Instruction.objects.get().status) == ((2, 0), "cancelled")


def test_a_defect_met_by_one_message_spares_its_batch(market, monkeypatch):
    describe = entry.describe
    monkeypatch.setattr(entry, "describe", lambda new: 1 / 0 if new.reference == "B" else describe(new))
    result = send(market, mt54x("A"), mt54x("B"), mt54x("C"))
    assert (problems(result), references()) == ([(28, "", "error")], ["A", "C"])


def test_an_upload_does_not_overtake_an_earlier_one(market):
    receive(market, mt54x("ONE"))
    later = receive(market, cancellation("ONE")).job
    jobs.run(later.pk)
    later.refresh_from_db()
    assert (later.state, later.attempts) == ("queued", 0)
    market.catch_up()
    assert Instruction.objects.get().status == "cancelled"


def test_the_number_of_queries_does_not_grow_with_the_messages(market):
    def queries_for(names):
        entries = [mt54x(name) for name in names] + [mt54x(name, account=B) for name in names]
        holds = [mt530(command(name, "SETT//NPRE")) for name in names]
        upload = receive(market, *entries, *holds, *map(cancellation, names))
        with CaptureQueriesContext(connection) as queries:
            jobs.run(upload.job_id)
        assert Message.objects.filter(upload=upload, outcome="accepted").count() == 3 * len(names)
        return len(queries)

    assert queries_for(["A", "B"]) == queries_for([f"R{number}" for number in range(40)])
