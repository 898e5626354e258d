import io
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from formats.tables.reader import read_table
from gateway.mappings.table import tables
from gateway.services import uploads
from portal.models import Event
from portal.services import jobs
from settlement.accounts.models import Account, Price, Security
from settlement.instructions.models import Instruction
from tests.gateway.messages import HEADER, counts, problems, row, send
from tests.market import MON, OPERATOR, OTHER_SHARE, SHARE, WED, A, B

NEW = "US0378331005"


def test_each_row_stands_alone(market):
    result = send(market, "Deliveries", HEADER, row("ONE"), "", row("BAD", counterparty="9"), row("TWO"))
    assert (counts(result), problems(result)) == ((2, 1), [(5, "counterparty", "invalid")])
    assert {(new.amount, new.settlement_date) for new in Instruction.objects.all()} == {(Decimal("2500.5"), WED)}


def test_links_pools_and_choices_in_any_case(market):
    send(
        market,
        f"{HEADER},Hold,Priority,Partial,Links,Pool,Pool count",
        f"{row('ONE')},yes,HIGH,part,afte X; INFO Y Z,P,2",
    )
    new = Instruction.objects.get()
    assert (new.hold, new.priority, new.partial, new.pool.count) == (True, "high", "PART", 2)
    assert sorted(map(str, new.links.all())) == ["AFTE X", "INFO Y Z"]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_rest_export_reads_back_as_the_same_instructions(market, kind):
    links = [{"position": "AFTE", "reference": "X, Y"}, {"position": "INFO", "reference": "Z"}]
    market.instruct(
        A, "deliver", B, reference="+ONE", amount="1234.5", links=links, pool={"reference": "P", "count": 2}
    )
    market.instruct(A, "receive", B, hold=True)

    def exported(kind):
        return market.api(A).get(f"/api/v1/instructions/?format={kind}").getvalue()

    def terms():
        found = market.api(A).get("/api/v1/instructions/").json()["results"]
        return [{name: new[name] for name in new.keys() - {"id", "transaction"}} for new in found]

    content, before = exported(kind), terms()
    market.restart(MON)
    assert (problems(send(market, content)), terms()) == ([], before)


def test_leading_zeros_are_restored_unless_two_accounts_fit(market):
    for number in ("00077", "088", "0088"):
        market.add(Account(number=number, organisation=market.banks[A]))
    result = send(market, HEADER, row("ONE", account="77"), row("TWO", counterparty="88"))
    assert (problems(result), Instruction.objects.get().account.number) == ([(3, "counterparty", "ambiguous")], "00077")


def test_a_filled_in_template_is_accepted(market):
    book = openpyxl.load_workbook(io.BytesIO(market.browser(A).get("/uploads/templates/instructions/").getvalue()))
    book.active.append([int(A), "ONE", "Deliver", B, SHARE, 100, MON, WED, 0.1 + 0.2, "EUR"])
    book.save(file := io.BytesIO())
    assert problems(send(market, file.getvalue())) == []
    assert Instruction.objects.get().amount == Decimal("0.3")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_every_template_is_recognised_as_its_own_table(market, kind):
    api, layouts = market.api(), [table.layout for table in tables().values()]
    contents = {name: api.get(f"/api/v1/uploads/template/?table={name}&format={kind}").getvalue() for name in tables()}
    assert [read_table(content, layouts).layout.name for content in contents.values()] == list(tables())
    assert {"instructions", "organisations", "accounts", "securities", "prices"} <= tables().keys()


def test_static_rows_create_and_change_records_and_stand_alone(market):
    result = send(
        market,
        "ISIN;Name;CFI;Currency;Quantity type;Liquid",
        f"{NEW.lower()};New issue;esvufr;usd;units;ja",
        f"{SHARE.lower()};;;;;nein",
        f"{OTHER_SHARE};;;;FAMT;",
        "US5949181045;No code;;USD;UNIT;",
        "US5949181046;Wrong digit;ESVUFR;USD;UNIT;",
        sender=None,
    )
    assert problems(result) == [(4, "quantity_type", "invalid"), (5, "cfi", "missing"), (6, "isin", "invalid")]
    new, changed = (Security.objects.get(isin=isin) for isin in (NEW, SHARE))
    assert (new.currency, new.liquid, changed.liquid, changed.name) == ("USD", True, False, "Issue 1721")
    event = Event.objects.get(kind="record.changed")
    assert (event.channel, event.data["changes"]) == ("message", {"liquid": ["yes", "no"]})


def test_rows_name_other_records_by_their_keys_in_a_fixed_number_of_queries(market):
    def queries_for(days):
        text = "isin,date,price" + "".join(f"\n{SHARE},2026-05-{day},10.5" for day in days)
        upload = uploads.receive(actor=OPERATOR, content=text.encode())
        with CaptureQueriesContext(connection) as queries:
            jobs.run(upload.job_id)
        assert upload.messages.filter(outcome="accepted").count() == len(days)
        return len(queries)

    assert queries_for([10]) == queries_for(range(11, 30))
    send(market, "isin;date;price", f"{SHARE};10.05.2026;11,25", sender=None)
    assert Price.objects.get(date=date(2026, 5, 10)).price == Decimal("11.25")


def test_a_participant_cannot_load_static_data(market):
    assert problems(send(market, "isin,date,price", f"{SHARE},2026-05-10,1")) == [(2, "", "forbidden")]


def test_the_preview_of_static_data_shows_before_and_after_and_keeps_nothing(market):
    page = market.browser().post("/uploads/new/", {"text": f"isin,name,currency\n{SHARE},Renamed,EUR"}, follow=True)
    assert "<del>Issue 1721</del> → <strong>Renamed</strong>" in page.text
    assert Security.objects.get(isin=SHARE).name == "Issue 1721"
