"""Comments and assignees."""

import json

from django.db import connection
from django.test.utils import CaptureQueriesContext

from desk.alerts.models import Notification
from desk.casework import services
from desk.casework.models import Assignment, Comment
from portal.actors import Role
from portal.models import Event, Job
from tests.market import A, B

HTMX = {"HX-Request": "true"}
SECRET = "Client-is-insolvent"


def assign_on_screen(browser, ids, assignee):
    values = {"ids": ",".join(map(str, ids)), "assignee": assignee, "reason": SECRET, "confirm": "1"}
    return browser.post("/actions/assign/", {**values, "previewed": json.dumps({"assignee": assignee})}, headers=HTMX)


def listed(browser, query):
    return sorted(row.id for row in browser.get(f"/instructions/?view=all&{query}").context["list"].rows)


def test_many_are_assigned_from_the_list_and_the_assignee_is_told_once(market):
    market.change(market.banks[A], four_eyes_maintenance=True)
    first, second, third = (market.instruct(A, "deliver", B, quantity=n, reference=f"S{n}").pk for n in (1, 2, 3))
    clerk, approver = market.browser(A), market.browser(A, Role.APPROVER)
    preview = approver.post("/instructions/?view=all", {"action": "assign", "ids": f"{first},{second}"}, headers=HTMX)
    assert "2 can be done" in preview.text
    assert "2 done" in assign_on_screen(approver, [first, second], "aura-clerk").text

    (told,) = Notification.objects.all()
    assert (told.user.username, told.title) == ("aura-clerk", "aura-approver assigned 2 instructions to you")
    assert told.detail == f"S1, S2: {SECRET}"
    assert listed(clerk, "assigned=me") == listed(approver, "assignee=aura-clerk") == [first, second]
    assert (listed(approver, "assigned=me"), listed(clerk, "assigned=nobody")) == ([], [third])
    assert clerk.get("/instructions/?view=all&format=csv").getvalue().decode().count("aura-clerk") == 2

    assert "&lt;b&gt;Rang" in approver.post(f"/instructions/{first}/comments/", {"text": "<b>Rang them"}).text
    assert "Write something first." in approver.post(f"/instructions/{first}/comments/", {"text": " "}).text
    clerk.post(f"/instructions/{first}/comments/", {"text": "Thanks"})
    assert [row.title for row in Notification.objects.exclude(pk=told.pk)] == [
        "aura-approver commented on an instruction of yours"
    ]
    viewer = market.browser(A, Role.VIEWER)
    assert "assigned it to aura-clerk" in viewer.get(f"/instructions/{first}/").text
    assert viewer.post(f"/instructions/{first}/comments/", {"text": "Mine"}).status_code == 403
    assert assign_on_screen(viewer, [first], "").status_code == 403
    assert "1 done" in assign_on_screen(clerk, [first], "").text
    assert listed(clerk, "assigned=anyone") == [second]


def test_neither_the_counterparty_nor_the_operator_learns_of_them(market):
    trade, name = market.trade(A, B), market.user(A, suffix="-hidden").username
    own, events = trade.delivery.pk, Event.objects.count()
    assign_on_screen(market.browser(A), [own], name)
    services.comment(actor=market.actor(A), remarks=[services.Remark(own, SECRET)])
    assert (Comment.objects.filter(text=SECRET).count(), Event.objects.count()) == (2, events)
    job = Job.objects.latest("id").pk
    assert name in market.browser(A).get(f"/jobs/{job}/").text

    for account in (B, None):
        browser, api = market.browser(account), market.api(account)
        pages = [f"/instructions/{own}/", f"/instructions/{trade.receipt.pk}/", f"/jobs/{job}/", "/notifications/"]
        pages += ["/instructions/?view=all&columns=assignee", "/instructions/?view=all&format=csv", "/jobs/?format=csv"]
        routes = ["comments/", "comments/?format=csv", "assignments/", f"assignments/{own}/", f"jobs/{job}/", "jobs/"]
        routes += ["instructions/", "journal/", "outbox/", "search/?q=insolvent", "search/?q=T0000"]
        for answer in [*map(browser.get, pages), *(api.get(f"/api/v1/{route}") for route in routes)]:
            text = answer.getvalue().decode()
            assert SECRET not in text
            assert name not in text
            assert "Assign:" not in text
        # Nor by seeing what a filter leaves.
        assert listed(browser, f"assignee={name}") == ([] if account else listed(browser, ""))
        assert api.get("/api/v1/instructions/?assigned=anyone").json().get("results", []) == []
        assert api.post("/api/v1/comments/", {"instruction": own, "text": "x"}).status_code == (400 if account else 403)
        assert browser.post(f"/instructions/{own}/comments/", {"text": "x"}).status_code == (404 if account else 403)


def test_rest_assigns_each_row_alone_and_comments_all_or_none(market):
    trade, api, clerk = market.trade(A, B), market.api(A), market.user(A)
    own, theirs = trade.delivery.pk, trade.receipt.pk

    def assign(assignee, **options):
        answer = api.post("/api/v1/assignments/", {"ids": [own, theirs], "assignee": assignee, **options}).json()
        return [row["code"] for row in answer["results"]] if "results" in answer else answer["errors"][0]["field"]

    assert assign(market.user(B).username) == assign(market.user(A, Role.VIEWER).username) == "assignee"
    assert assign(clerk.username, dry_run=True) == assign(clerk.username) == [None, "not_found"]
    assert assign(clerk.username) == ["no_change", "not_found"]
    assert api.get(f"/api/v1/assignments/{own}/").json() == {"id": own, "reference": "T00001", "assignee": "aura-clerk"}
    assert len(api.get("/api/v1/instructions/?assignee=aura-clerk").json()["results"]) == 1

    limited = market.user(A, suffix="2")
    market.change(limited, accounts=[])
    assert assign(limited.username) == ["no_access", "not_found"]
    assert market.browser(A, suffix="2").get("/api/v1/comments/").json()["results"] == []

    comments = [{"instruction": own, "text": "One"}, {"instruction": theirs, "text": "Two"}]
    assert api.post("/api/v1/comments/", comments).json()["errors"][0]["index"] == 1
    assert api.post("/api/v1/comments/", comments[0]).status_code == 201
    history = api.get(f"/api/v1/comments/?instruction={own}").json()["results"]
    assert [(row["kind"], row["assignee"], row["text"]) for row in history] == [
        ("assigned", "aura-clerk", ""),
        ("comment", "", "One"),
    ]


def test_assigning_takes_as_many_queries_for_five_as_for_one(market):
    ids, name, counts = (
        [market.instruct(A, "deliver", B, quantity=n).pk for n in range(1, 7)],
        market.user(A).username,
        [],
    )
    for some in (ids[:1], ids[1:]):
        with CaptureQueriesContext(connection) as queries:
            services.assign(actor=market.actor(A), ids=some, assignee=name)
        counts.append(len(queries))
    assert (counts[0], Assignment.objects.count()) == (counts[1], 6)
