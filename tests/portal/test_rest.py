import io
import re
import zipfile
from pathlib import Path

import pytest
from django.core.management import call_command
from django.test import Client

from settlement.instructions.api.serializers import TermsSerializer
from settlement.instructions.models import Instruction
from settlement.instructions.services import entry
from tests.market import SHARE, THU, WED, A, B

URL = "/api/v1/instructions/"


@pytest.mark.parametrize("sort", ["id", "-id", "settlement_date", "-settlement_date", "-amount"])
def test_paging_gives_every_row_once_however_many_tie(market, sort):
    terms = [market.terms(A, "deliver", B, settlement_date=(WED, THU)[n % 2], amount=n % 3 + 1) for n in range(23)]
    entered = entry.enter(actor=market.actor(A), terms=terms)
    client, url, ids = market.api(A), f"{URL}?limit=5&sort={sort}", []
    while url:
        page = client.get(url).json()
        ids += [row["id"] for row in page["results"]]
        url = page["next"]
    in_order = sorted(entered, key=lambda row: (getattr(row, sort.lstrip("-")), row.pk), reverse=sort[0] == "-")
    assert ids == [row.pk for row in in_order]


@pytest.mark.parametrize(
    "query",
    [
        "colour=red",
        "status=lost",
        "status=matched&status=unmatched",
        "hold=perhaps",
        "settlement_date=soon",
        "limit=1001",
        "cursor=x",
        "sort=x",
        "format=pdf",
    ],
)
def test_a_query_that_cannot_be_read_is_refused_by_name(market, query):
    answer = market.api(A).get(f"{URL}?{query}")
    assert (answer.status_code, answer["Content-Type"]) == (400, "application/problem+json")
    assert [error["field"] for error in answer.json()["errors"]] == [query.split("=")[0]]


@pytest.mark.parametrize("body", [b"{", b"7", b"[7]", b"null", b"\xff\xfe\x00", b'{"quantity": 1e999999999}'])
def test_a_body_that_is_no_instruction_is_a_400(market, body):
    answer = market.api(A).generic("POST", URL, body, "application/json")
    assert (answer.status_code, answer.json()["code"]) == (400, "invalid")


def test_a_json_number_does_not_pass_through_a_float(market):
    body = str(market.values(A, "deliver", B, amount=0, trade_date="2026-06-08", settlement_date=str(WED)))
    body = body.replace("'", '"').replace('"amount": 0', '"amount": 900719925474099.37')
    assert market.api(A).generic("POST", URL, body, "application/json").json()["amount"] == "900719925474099.37"


def test_a_key_repeats_the_first_answer_for_its_own_organisation_only(market):
    key, values = {"Idempotency-Key": "once"}, market.values(A, "deliver", B)
    first, again = (market.api(A).post(URL, values, headers=key) for _ in range(2))
    assert (again.status_code, again.json()) == (201, first.json())
    assert market.api(A).post(URL, values | {"quantity": "7"}, headers=key).json()["code"] == "key_reused"
    assert market.api(B).post(URL, market.values(B, "receive", A), headers=key).json()["status"] == "matched"
    assert Instruction.objects.count() == 2


def test_a_refused_request_does_not_use_up_its_key(market):
    key, client = {"Idempotency-Key": "try"}, market.api(A)
    assert client.post(URL, market.values(A, "deliver", "9"), headers=key).status_code == 400
    assert client.post(URL, market.values(A, "deliver", B), headers=key).status_code == 201


def test_a_list_over_the_limit_is_refused_before_it_is_read(market):
    assert market.api(A).post(URL, [{}] * 10_001).status_code == 413


@pytest.mark.parametrize(("url", "status"), [("nothing/", 404), ("instructions/abc/", 404), ("jobs/1234567/", 404)])
def test_every_error_is_a_problem_document(market, url, status):
    answer = market.api(A).get(f"/api/v1/{url}")
    assert (answer.status_code, answer["Content-Type"]) == (status, "application/problem+json")


def test_a_method_that_is_not_offered_is_a_405(market):
    assert market.api().options("/api/v1/simulation/advance/").status_code == 405


def test_an_address_with_a_nul_character_is_a_404(market):
    assert market.browser(A).get(f"/queues/%00/{SHARE}/").status_code == 404


def test_a_workbook_holds_text_as_text_and_figures_as_numbers(market):
    market.instruct(A, "deliver", B, reference="+SUM(1,2)", amount="12.5")
    content = b"".join(market.api(A).get(f"{URL}?format=xlsx").streaming_content)
    sheet = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml").decode()
    assert ("<t>+SUM(1,2)</t>" in sheet, "<f>" in sheet) == (True, False)
    assert re.search(r"<v>12\.50?</v>", sheet)


def test_the_committed_schema_is_valid_and_current(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "made.yaml")
    is_current = (tmp_path / "made.yaml").read_text() == (Path(__file__).parents[2] / "docs/openapi.yaml").read_text()
    assert is_current, "REST has changed. Run: ./run spectacular --fail-on-warn --file docs/openapi.yaml"


def test_the_reference_needs_no_other_site(market):
    browser = Client()
    addresses = re.findall(r'(?:src|href)="([^"]+)"', browser.get("/api/").text)
    assert len(addresses) > 2
    assert {(address[0], browser.get(address, follow=True).status_code) for address in addresses} == {("/", 200)}


def test_a_text_that_a_list_repeats_is_judged_for_each_field_and_each_item():
    sound = {"account": " 5 ", "reference": "R", "direction": "deliver", "counterparty": "6", "isin": SHARE}
    sound |= {"quantity": "5", "trade_date": str(WED), "settlement_date": str(WED)}
    twice = TermsSerializer(data=[sound, sound], many=True)
    assert twice.is_valid()
    assert twice.validated_data[0] == twice.validated_data[1]
    assert (twice.validated_data[1]["account"], twice.validated_data[1]["trade_date"]) == ("5", WED)

    wrong = TermsSerializer(data=[sound, *[sound | {"quantity": "R"}] * 2], many=True)
    assert not wrong.is_valid()
    assert str(wrong.errors).count("quantity") == 2
