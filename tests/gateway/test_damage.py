"""A damaged message or table never causes anything but a reasoned rejection."""

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from gateway.mappings.unpacking import unpack
from gateway.models import Message
from gateway.services import uploads
from portal.models import Event, Job
from portal.services import jobs
from settlement.instructions.models import Instruction
from tests.cash.test_messages_in import fin
from tests.formats.test_tables import workbook
from tests.gateway import test_reference_data as published
from tests.gateway.messages import (
    HEADER,
    block,
    cancellation,
    command,
    link,
    mt54x,
    mt530,
    row,
    sese020,
    sese023,
    sese030,
)
from tests.gateway.test_sese import AFTER, HEAD, hold
from tests.market import OPERATOR, SHARE, A

RELEASE = command("ONE", "SETT//YPRE", "PRIR//0003", "LINK//LINK", link("AFTE", "X"))
POOLED = [":99B::TOSE//002", block("LINK", ":20C::POOL//P"), link("WITH", "X")]
PARTICIPANTS = {
    "mt": mt54x("ONE", function="PREA", general=POOLED, trade=[":90A::DEAL//PRCT/9,5"])
    + mt530(RELEASE, block("ADDINFO", ":36B::SETT//UNIT/100,"))
    + cancellation("ONE"),
    "cash": fin(202, ":20:T", ":21:NONREF", ":32A:260608EUR4,5", ":53B:/1001", ":58A:/2001", "BORADEFF", ":72:/BNF/X")
    + fin(200, ":20:W", ":32A:260608EUR1,", ":57A:KESTDEF0")
    + fin(210, ":20:P", ":25:1001", ":30:260608", ":21:1", ":32B:EUR1,", ":21:2", ":32B:USD2,")
    + fin(292, ":20:X", ":21:P", ":11S:210", "260608"),
    "mx": HEAD + sese023("ONE", links=AFTER) + sese030("ONE", hold("true")) + sese020("ONE"),
    "csv": f"{HEADER},hold,links,pool,pool_count\n{row('ONE')},yes,AFTE X,P,2\n{row('TWO')},,,,\n",
    "xlsx": workbook([HEADER.split(","), row("ONE").split(",")]),
}
OPERATORS = {
    "securities": f"isin;name;cfi;currency;quantity_type;minimum\n{published.NEW};N;ESVUFR;USD;UNIT;1\n{SHARE};;;;;2,5",
    "accounts": "number,organisation,name,partial\n9001,AURA,Clients,PART\n1001,AURA,Own,\n",
    "prices": f"isin,date,price\n{SHARE},2026-06-05,10.5\n",
    "rates": published.RATES_CSV,
    "firds": published.FIRDS,
    "zip": published.zipped(published.RATES_XML),
}
FILES = {name: text if isinstance(text, bytes) else text.encode() for name, text in (PARTICIPANTS | OPERATORS).items()}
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
    return settings(max_examples=count, deadline=None, database=None, suppress_health_check=list(HealthCheck))


def assert_reasoned(problems):
    assert problems
    assert all(p["line"] >= 1 and p["detail"] and p["code"] not in ("", "error") for p in problems), problems


@pytest.mark.parametrize("name", FILES)
@seed(15022)
@examples(60)
@given(data=st.data())
def test_whatever_cannot_be_read_has_a_reason(name, data):
    items = list(unpack(data.draw(damaged(FILES[name]))).items())
    assert items
    for item in items:
        if item.request is None:
            assert_reasoned([fault._asdict() for fault in item.faults])


@pytest.mark.parametrize("name", FILES)
@seed(20022)
@examples(10)
@given(data=st.data())
def test_the_job_ends_and_only_accepted_messages_leave_a_trace(market, name, data):
    with transaction.atomic():
        actor = OPERATOR if name in OPERATORS else market.actor(A)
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
