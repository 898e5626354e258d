"""A damaged message or table never causes anything but a reasoned rejection.

SETTLEDESK_FUZZ=N tries N times as many.
"""

import os
from contextlib import suppress
from io import BytesIO

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from formats.faults import Unreadable
from formats.reference_data import reader as reference_data
from gateway.mappings.table import MESSAGES, TABLES
from gateway.mappings.unpacking import unpack
from gateway.models import Message
from gateway.services import uploads
from portal.models import Event, Job
from portal.services import jobs
from settlement.clearing.rules import eligibility_file
from settlement.instructions.models import Instruction
from settlement.trades.services import migration_file
from tests.gateway.samples import FILES, PARTICIPANTS, PUBLISHERS, UPLOADS
from tests.market import OPERATOR, A

DEPTH = int(os.environ.get("SETTLEDESK_FUZZ", 1))
MARKS = [*":/,.;-$\"'{}<>&\n\t\x00 N0", "9" * 40, "-}", "{4:", ":16S:GENL", "²", "٣", "\ud800", "E+99", "NaN", "&#0;"]
NOISE = st.binary(max_size=3) | st.sampled_from([mark.encode(errors="surrogatepass") for mark in MARKS])


@st.composite
def damaged(draw, content):
    random = draw(st.randoms(use_true_random=True))
    for _ in range(random.randint(1, 3)):
        at, length = random.randint(0, len(content)), random.choice([0, 0, 1, 1, 2, 8, 40, 5000])
        moved = content[(start := random.randint(0, len(content))) : start + random.randint(1, 60)]
        content = content[:at] + (moved if random.random() < 0.2 else draw(NOISE)) + content[at + length :]
    return content


def examples(count):
    """Damage is placed by a random generator, which leaves nothing to shrink."""
    unchecked = list(HealthCheck)
    return settings(max_examples=count * DEPTH, phases=[Phase.generate], database=None, suppress_health_check=unchecked)


def assert_reasoned(problems):
    assert problems
    assert all(p["line"] >= 1 and p["detail"] and p["code"] not in ("", "error") for p in problems), problems


def test_the_samples_are_sound_and_reach_every_reader():
    items = [item for name in UPLOADS for item in unpack(FILES[name]).items()]
    assert [(item.type, item.faults) for item in items if item.request is None] == []
    types = {item.type for item in items}
    assert {MESSAGES[name] for name in types & MESSAGES.keys()} == set(MESSAGES.values())
    assert types >= {*reference_data.PUBLISHERS, *(f"Row of {table.layout.name}" for table in TABLES)}


@pytest.mark.parametrize(("name", "module"), [("migration", migration_file), ("eligibility", eligibility_file)])
@seed(400)
@examples(30)
@given(data=st.data())
def test_a_file_with_a_door_of_its_own_gives_rows_or_reasons(name, module, data):
    rows, faults = module.read(data.draw(damaged(FILES[name])))
    if faults or not rows:
        assert_reasoned([fault._asdict() for fault in faults])


@pytest.mark.parametrize("name", PUBLISHERS)
@seed(10383)
@examples(30)
@given(data=st.data())
def test_a_publisher_s_file_gives_records_or_reasons(name, data):
    with suppress(Unreadable):
        assert all(found.line >= 1 for found in reference_data.records(BytesIO(data.draw(damaged(FILES[name])))))


@pytest.mark.parametrize("name", [name for name in UPLOADS if name not in PUBLISHERS])
@seed(15022)
@examples(30)
@given(data=st.data())
def test_whatever_cannot_be_read_has_a_reason(name, data):
    items = list(unpack(data.draw(damaged(FILES[name]))).items())
    assert items
    for item in items:
        if item.request is None:
            assert_reasoned([fault._asdict() for fault in item.faults])


@seed(20022)
@examples(100)
@given(name=st.sampled_from(list(UPLOADS)), data=st.data())
def test_the_job_ends_and_only_accepted_messages_leave_a_trace(market, name, data):
    with transaction.atomic():
        actor = market.actor(A) if name in PARTICIPANTS else OPERATOR
        upload = uploads.receive(actor=actor, content=data.draw(damaged(FILES[name])))
        jobs.run(upload.job_id)
        job, stored = Job.objects.get(pk=upload.job_id), list(Message.objects.all())
        assert job.state == "done"
        rejected = [message for message in stored if message.outcome == "rejected"]
        assert (job.result["accepted"], job.result["rejected"]) == (len(stored) - len(rejected), len(rejected))
        assert Event.objects.filter(kind="message.rejected").count() == len(rejected)
        for message in rejected:
            assert_reasoned(message.problems)
        named = {pk for message in stored if message.subject_type == "instruction" for pk in message.subject_ids}
        assert set(Instruction.objects.values_list("pk", flat=True)) == named
        transaction.set_rollback(True)
