"""Free-format messages on screen, over REST and through the inbox and the outbox."""

import pytest

from formats.iso15022 import free_text
from gateway.correspondence import queries
from gateway.correspondence.models import FreeMessage, Thread
from portal.actors import Role
from reporting.models import Outgoing
from tests.market import A, B

ROUTE = "/api/v1/free-messages/"


def upload(market, api, *fields):
    text = "{1:F01AURALULLAXXX0000000000}{2:I599SDSKLULLXXXXN}{4:\r\n" + "\r\n".join(fields) + "\r\n-}"
    job = api.post("/api/v1/inbox/", text, content_type="text/plain").json()
    market.catch_up()
    return api.get(f"/api/v1/jobs/{job['id']}/").json()["result"]


@pytest.mark.parametrize(
    ("lines", "number", "words"),
    [
        (["Fine", "5% for Müller"], 2, "Line 2 of the text has % ü, but SWIFT takes only"),
        (["a\tb"], 1, "U+0009"),
        (["", "x" * 51], 2, "has 51 characters, and 50 is the most"),
        (["Hello", ":20:FORGED"], 2, "begins with :"),
        (["Hello", " - first"], 2, "begins with -"),
        (["x"] * 36, 36, "has 36 lines, and 35 is the most"),
        ([""], 1, "is empty"),
    ],
)
def test_a_text_that_swift_would_refuse_is_refused_at_its_line(lines, number, words):
    ((line, detail),) = free_text.faults(lines)
    assert line == number
    assert words in detail
    assert list(free_text.faults(["x" * 50, ""] * 35)) == []


def test_an_mt599_is_answered_on_screen_and_the_answer_reaches_the_outbox(market):
    api, operator, clerk = market.api(A), market.browser(), market.browser(A)
    assert upload(market, api, ":20:Q-1", ":79:Opening an account", "What do you need?")["accepted"] == 1
    thread = Thread.objects.get()
    page = f"/threads/{thread.pk}/"
    assert [queries.count_unread(market.user(account).acting()) for account in (None, A, B)] == [1, 0, 0]
    assert "1 new" in operator.get("/threads/?view=unread").text
    assert "Opening an account\nWhat do you need?" in operator.get(page).text
    assert queries.count_unread(market.user().acting()) == 0
    assert queries.count_unread(market.user(suffix="2").acting()) == 1

    refused = operator.post(page, {"text": "word " * 11 + "& more"}).text
    assert "Line 2 of the text has &amp;" in refused
    assert "word\nword &amp; more</textarea>" in refused
    assert operator.post(page, {"text": "The form and an LEI.\n\n/ATTN/ Desk", "reference": "R-1"}).url == page
    market.catch_up()
    (sent,) = api.get("/api/v1/outbox/").json()["results"]
    assert sent["content"] == (
        "{1:F01SDSKLULLAXXX0000000000}{2:I599AURALULLXXXXN}{4:\r\n"
        ":20:R-1\r\n:21:Q-1\r\n:79:The form and an LEI.\r\n/ATTN/ Desk\r\n-}"
    )
    assert page in clerk.get(f"/outbox/{sent['id']}/").text
    assert queries.count_unread(market.user(A).acting()) == 1

    upload(market, api, ":20:Q-2", ":21:R-1", ":79:Thank you")
    upload(market, market.api(), ":20:R-2", ":21:Q-2", ":79:You are welcome")
    upload(market, market.api(B), ":20:Q-1", ":21:R-1", ":79:Not my thread")
    assert [message.reference for message in thread.messages.order_by("id")] == ["Q-1", "R-1", "Q-2", "R-2"]
    (shown,) = api.get("/api/v1/threads/").json()["results"]
    assert (shown["subject"], shown["messages"], shown["unread"]) == ("Opening an account", 4, 2)
    assert api.post(f"/api/v1/threads/{thread.pk}/read/").json()["unread"] == 0
    assert len(api.get("/api/v1/journal/?kind=thread.written").json()["results"]) == 4
    assert (
        upload(market, market.api(), ":20:R-3", ":21:Q-1", ":79:To whom?")["problems"][0]["code"]
        == "ambiguous_reference"
    )


def test_a_wrong_mt599_is_rejected_by_line_and_answered(market):
    api = market.api(A)
    problems = upload(market, api, ":20:BAD", ":79:Fine", "50 € due", ":72:lost")["problems"]
    assert [(problem["line"], problem["field"]) for problem in problems] == [(4, "text"), (5, "text")]
    assert ":21:BAD\r\n:79:MT599 rejected: Line 2 of the text has" in Outgoing.objects.get(type="MT599").content
    assert upload(market, api, ":20:ONCE", ":79:Hello")["accepted"] == 1
    assert upload(market, api, ":20:ONCE", ":79:Hello")["problems"][0]["code"] == "duplicate"
    assert FreeMessage.objects.count() == 1


def test_who_may_write_and_read(market):
    operator, own, stranger = market.api(), market.api(A), market.api(B)
    assert operator.post(ROUTE, {"text": "Hello"}).json()["errors"][0]["field"] == "organisation"
    first = operator.post(ROUTE, {"text": "Hello", "organisation": "AURA"}).json()
    thread = first["thread"]
    assert (first["organisation"], first["reference"]) == ("AURA", f"FF{first['id']:012}")

    letters = [{"text": "Yes", "thread": thread}, {"text": "Other matter", "reference": "/X"}]
    assert [(e["index"], e["field"]) for e in own.post(ROUTE, letters).json()["errors"]] == [(1, "reference")]
    assert own.post(ROUTE, letters[0]).json()["related_reference"] == first["reference"]
    assert own.post(ROUTE, {"text": "Hi", "organisation": "BORA"}).status_code == 400
    assert stranger.post(ROUTE, letters[0]).json()["errors"][0]["field"] == "thread"
    assert stranger.get(f"{ROUTE}?q=Hello").json()["results"] == []
    assert stranger.post(f"/api/v1/threads/{thread}/read/").status_code == 404
    assert market.browser(B).post(f"/threads/{thread}/", {"text": "Hi"}).status_code == 404

    viewer = market.browser(A, Role.VIEWER)
    assert "<textarea" not in viewer.get(f"/threads/{thread}/").text
    assert viewer.post(f"/threads/{thread}/", {"text": "Hi"}).status_code == 403
    market.change(market.user(A), accounts=[A])
    assert market.browser(A).get("/threads/new/").status_code == 403
    assert market.browser(A, Role.ADMINISTRATOR).post("/threads/new/", {"text": "Hi"}).status_code == 302
    assert FreeMessage.objects.count() == 3
