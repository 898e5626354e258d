"""The limits that docs/security.md states. A size is declared rather than sent, since nothing may read it."""

import io
import struct
import zipfile

import pytest
from django.test import Client

from formats.faults import Unreadable
from formats.reference_data import reader as reference_data
from formats.tables import sheets
from gateway.mappings.unpacking import unpack
from gateway.models import Upload
from gateway.requests.reference_data import LARGEST_UNPACKED
from settlement.clearing.rules import eligibility_file
from settlement.trades.services import migration_file
from tests.formats.test_tables import workbook
from tests.gateway.messages import HEADER, mt54x, row, sese023
from tests.gateway.test_reference_data import RATES_CSV, zipped
from tests.market import A, B

FILE_DOORS = [
    *("/api/v1/inbox/", "/api/v1/migrations/", "/api/v1/clearing/eligibility-files/", "/api/v1/prices/"),
    *(
        "/uploads/new/",
        "/exchange-trades/migrations/new/",
        "/clearing/routing/files/new/",
        "/admin/portal/holiday/add/",
    ),
]


def uploaded(content):
    return [fault for item in unpack(content).items() for fault in item.faults]


READERS = [uploaded, lambda content: migration_file.read(content)[1], lambda content: eligibility_file.read(content)[1]]


def declaring(size, archive):
    """The archive, whose directory says that its first member unzips to that size."""
    at = zipfile.ZipFile(io.BytesIO(archive)).start_dir + 24
    return archive[:at] + struct.pack("<I", size) + archive[at + 4 :]


def test_a_body_over_64_mb_is_refused_at_every_door_before_it_is_read(market, django_assert_num_queries):
    doors = [(market.browser(), door) for door in FILE_DOORS] + [(Client(), "/accounts/login/")]
    for client, door in doors:
        with django_assert_num_queries(0):
            answer = client.post(door, {}, CONTENT_LENGTH=str(64 * 2**20 + 1))
        assert (answer.status_code, "at most 64 MB" in answer.text) == (413, True), door
    assert not Upload.objects.exists()


def test_a_body_in_chunks_is_not_taken_for_an_empty_one(market):
    leg = market.trade(A, B, delivery={"hold": True}).delivery
    chunked = {"CONTENT_LENGTH": "", "HTTP_TRANSFER_ENCODING": "chunked"}
    answer = market.api(A).post(f"/api/v1/instructions/{leg.pk}/release/", {"quantity": "10"}, **chunked)
    assert (answer.status_code, answer.json()["code"], leg.hold) == (411, "length_required", True)


def test_json_is_limited_in_depth_values_and_the_length_of_any_list(market):
    api = market.api(A)

    def send(door, text):
        answer = api.post(f"/api/v1/{door}/", text, content_type="application/json")
        return answer.json()["detail"] if answer.status_code == 413 else answer.status_code

    assert send("instructions", "[" * 16 + "]" * 16) == 400
    assert "16 levels" in send("instructions", "[" * 17 + "]" * 17)
    assert "16 levels" in send("instructions", "[" * 100_000)
    assert "1,000,000 values" in send("instructions", "[" + "{}," * 500_000 + "{}]")
    for door, field in (("instructions", "links"), ("instructions/bulk", "ids"), ("appeals/bulk", "ids")):
        assert "10,000 items" in send(door, f'{{"{field}": {[1] * 10_001}}}')


def test_a_selection_and_a_query_are_limited(market):
    browser = market.browser(A)
    selected = browser.post("/actions/hold/", {"ids": ",".join(map(str, range(10_001)))})
    assert (selected.status_code, "10,000" in selected.text) == (413, True)
    for door in ("/instructions/", "/api/v1/instructions/"):
        answer = browser.get(door, {"account": [A] * 1001})
        assert (answer.status_code, "1,000 fields" in answer.text) == (413, True)


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: declaring(301 * 2**20, workbook([["a"]])), "300 MB"),
        (lambda: b"a" + b"\n" * (2**21 + 1), "2,097,152 lines"),
        (lambda: b";" * 10_000_001, "10,000,000 cells"),
    ],
)
def test_every_reader_of_tables_refuses_what_would_fill_the_memory(read, make, limit):
    (fault,) = read(make())
    assert (fault.code, limit in fault.detail) == ("too_large", True)


def test_a_sheet_s_cells_are_counted_as_it_is_read(monkeypatch):
    monkeypatch.setattr(sheets, "MOST_CELLS", 50)
    table = [HEADER.split(","), *[row("ONE").split(",")] * 5]
    assert uploaded(workbook(table[:2])) == []
    assert [fault.code for fault in uploaded(workbook(table))] == ["too_large"]


@pytest.mark.parametrize(
    ("module", "limit"), [(migration_file, "MOST_LINES"), (eligibility_file, "MOST_ROWS")], ids=["migration", "CCP"]
)
def test_a_file_with_too_many_rows_is_refused_whole(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    rows, (fault,) = module.read("\n".join([";".join(module.LAYOUT.columns), "1", "2", "3"]).encode())
    assert (len(rows), fault.code, "at most 2 " in fault.detail) == (0, "too_large", True)


def test_a_publisher_s_archive_is_judged_before_it_is_unzipped():
    archive = io.BytesIO(declaring(2**30 + 1, zipped(RATES_CSV)))
    with pytest.raises(Unreadable, match="1,024 MB"):
        next(reference_data.records(archive, largest=LARGEST_UNPACKED))


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (sese023("ONE").replace("ONE", "<a>" * 300 + "</a>" * 300), "256 levels"),
        (sese023("ONE" * 70_000), "200,000 characters"),
        (mt54x("ONE" * 70_000), "200,000 characters"),
    ],
    ids=["deep", "long MX", "long MT"],
)
def test_a_message_is_limited_in_depth_and_length(text, limit):
    (fault,) = uploaded(text.encode())
    assert (fault.code, limit in fault.detail) == ("too_large", True)
