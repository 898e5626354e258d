import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from portal.actors import Role
from portal.models import Event
from reporting.models import Definition, Statement
from reporting.services import advices, making, statements
from settlement.instructions.services import entry
from tests.market import SHARE, A, B
from tests.races import overlap
from tests.reporting.desk import ask, outbox, subscribe

API = "/api/v1"


def test_a_definition_reads_as_it_was_posted_and_can_be_ended(market):
    api = market.api(A)
    wishes = [{"account": A, "report": "MT54x"}, {"account": A, "report": "MT535", "format": "pdf", "update": "delta"}]
    made = api.post(f"{API}/report-definitions/", wishes).json()
    assert [(row["report"], row["format"], row["schedule"]) for row in made] == [
        ("MT54x", "iso", "real_time"),
        ("holdings", "pdf", "daily"),
    ]
    assert api.post(f"{API}/report-definitions/", wishes[0]).json()["code"] == "duplicate"
    end = f"{API}/report-definitions/{made[0]['id']}/end/"
    assert [client.post(end).status_code for client in (market.api(B), api, api)] == [404, 200, 409]
    assert api.post(f"{API}/report-definitions/", wishes[0]).status_code == 201
    assert Event.objects.filter(kind__startswith="report_definition.", organisation=market.banks[A]).count() == 4
    assert "MT54x" in api.get(f"{API}/reports/").json()["results"][1]["formats"]


def test_a_list_of_definitions_is_all_or_none_and_names_each_problem(market):
    wrong = [{"report": "MT548", "schedule": "daily"}, {"report": "MT548", "update": "delta"}, {"report": "rejections"}]
    answer = market.api(A).post(
        f"{API}/report-definitions/", [{"account": A, **w} for w in [{"report": "MT535"}, *wrong]]
    )
    assert [(e["index"], e["field"]) for e in answer.json()["errors"]] == [
        (1, "schedule"),
        (2, "update"),
        (3, "report"),
    ]
    theirs = market.api(B).post(f"{API}/statements/", {"account": A, "report": "MT535"})
    assert (theirs.status_code, theirs.json()["errors"][0]["field"], Definition.objects.count()) == (400, "account", 0)


def test_a_system_that_polls_at_the_end_gets_each_later_message_once(market):
    subscribe(market, A, "MT548")
    api, address, seen = market.api(A), f"{API}/outbox/?limit=2&type=MT548", []
    for arriving in (0, 3, 0, 0, 1, 0):
        for _ in range(arriving):
            market.instruct(A, "deliver", B)
        answer = api.get(address).json()
        seen, address = seen + [row["id"] for row in answer["results"]], answer["poll"]
    assert seen == [message.pk for message in outbox(A)]
    assert len(seen) == 4


def test_no_message_appears_before_one_that_is_still_being_written(committed_market):
    market = committed_market
    subscribe(market, A, "MT548")
    asked = statements.request(actor=market.actor(A), account=market.account(A), report="MT535")
    entry.enter(actor=market.actor(A), terms=[market.terms(A, "deliver", B)])
    _, meanwhile = overlap(lambda: making.run(asked.job), lambda: (advices.advise(), outbox()))
    assert meanwhile == (False, [])
    assert advices.advise()
    assert [message.type for message in outbox()] == ["MT535", "MT548"]


def test_another_organisation_finds_nothing_at_any_door(market):
    message, file = ask(market, A, "MT535"), ask(market, A, "holdings", format="pdf")
    pk = outbox(A)[0].pk
    screens = [
        f"/outbox/{pk}/",
        f"/outbox/{pk}/file/",
        f"/reports/statements/{file.pk}/",
        f"/reports/statements/{file.pk}/file/",
    ]
    rest = [f"{API}/outbox/{pk}/", f"{API}/statements/{file.pk}/", f"{API}/statements/{message.pk}/file/"]
    for account, status in ((A, 200), (B, 404), (None, 200)):
        browser, api = market.browser(account), market.api(account)
        assert {browser.get(url).status_code for url in screens} | {api.get(url).status_code for url in rest} == {
            status
        }
    assert market.api(B).get(f"{API}/outbox/").json()["results"] == []
    notice = market.api(A).get(f"{API}/outbox/?type=pdf").json()["results"][0]
    assert next(market.api(A).get(notice["file"]).streaming_content).startswith(b"%PDF")


def test_a_viewer_may_ask_for_a_statement_but_not_subscribe(market):
    viewer, (definition,) = market.browser(A, Role.VIEWER), subscribe(market, A, "MT548")
    asked = viewer.post("/reports/statements/new/", {"account": A, "report": "holdings", "format": "csv"}, follow=True)
    assert "Waiting for a worker" in asked.text
    market.catch_up()
    assert "Download CSV" in viewer.get(f"/reports/statements/{Statement.objects.get().pk}/").text
    assert viewer.get("/reports/definitions/new/").status_code == 403
    assert viewer.get(f"/actions/end-definition/?ids={definition.pk}").status_code == 403


def test_the_form_offers_what_the_chosen_report_has(market):
    browser = market.browser(A)
    advice, holdings = (browser.get(f"/reports/definitions/new/?report={name}").text for name in ("status", "holdings"))
    assert [("PDF" in page, "sese.024" in page, 'name="business"' in page) for page in (advice, holdings)] == [
        (False, True, True),
        (True, False, False),
    ]
    wish = {"account": A, "report": "holdings", "format": "semt.002", "schedule": "weekly", "update": "complete"}
    assert "Last business day of the week" in browser.post("/reports/definitions/new/", wish, follow=True).text
    assert "already defined" in browser.post("/reports/definitions/new/", wish).text


@pytest.mark.parametrize("report", ["MT548", "sese.024"])
def test_a_message_is_shown_in_words_beside_its_text_and_on_its_instruction(market, report):
    subscribe(market, A, report)
    leg = market.instruct(A, "deliver", B, quantity=1500, amount="2500.5", receiving_client="<b>Client</b>")
    browser, (message,) = market.browser(A), outbox()
    page = browser.get(f"/outbox/{message.pk}/").text
    for expected in (
        "No counterpart <code>CMIS",
        "<td>1,500<",
        "EUR 2,500.50",
        "10 Jun 2026",
        f"/instructions/{leg.pk}/",
    ):
        assert expected in page
    assert "<b>Client" not in page
    assert f"/outbox/{message.pk}/" in browser.get(f"/instructions/{leg.pk}/").text


def test_the_lists_take_no_more_queries_for_more_rows(market):
    browser, counts = market.browser(A), []
    for report in ("MT535", "MT536"):
        subscribe(market, A, report)
        market.deposit(A, SHARE, 1)
        ask(market, A, report)
        with CaptureQueriesContext(connection) as queries:
            for url in (
                "/outbox/",
                "/reports/statements/",
                "/reports/definitions/",
                f"{API}/outbox/",
                f"{API}/statements/",
            ):
                assert report in browser.get(url).text
        counts.append(len(queries))
    assert counts[0] == counts[1]
