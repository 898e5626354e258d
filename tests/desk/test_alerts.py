"""Alerts on saved views and on deadlines."""

from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from desk.alerts.models import Alert, Kind, Notification
from desk.alerts.queries import watching
from desk.alerts.services import alerts, checking
from portal.actors import Role
from portal.models import Depository, SavedView, Step
from portal.services import saved_views
from tests.market import MON, SHARE, TUE, WED, A, B, moment

HTMX = {"HX-Request": "true"}


def saved(user, query="view=unmatched", listing="instructions", name="Unmatched", shared=False):
    saved_views.save(actor=user.acting(), listing=listing, name=name, query=query, shared=shared)
    return SavedView.objects.get(user=user, listing=listing, name=name)


def wish(user, kind, *values, **named):
    return alerts.set_alerts(actor=user.acting(), wishes=[alerts.Wish(kind, *values, **named)])[0]


def told(field="title"):
    return list(Notification.objects.order_by("id").values_list(field, flat=True))


def test_one_click_on_a_saved_view_tells_of_each_new_row_once(market):
    browser, view = market.browser(A), saved(market.user(A))
    market.instruct(A, "deliver", B, reference="OLD")
    assert f'hx-post="/views/{view.pk}/alert/" name="on"' in browser.get("/instructions/").text
    for _ in range(2):
        assert "Alert on" in browser.post(f"/views/{view.pk}/alert/", {"on": "1"}, headers=HTMX).text

    new = market.instruct(A, "deliver", B, reference="NEW", quantity=7)
    market.instruct(B, "deliver", A, reference="THEIRS", quantity=9)
    market.catch_up()
    (notification,) = Notification.objects.all()
    assert (notification.title, notification.detail) == ("New in “Unmatched”: 1 instruction", "NEW DFP 1001")
    assert "Notifications, 1 unread" in browser.get("/frame/").text
    page = browser.get("/notifications/").text
    assert "E-mail is off" in page
    assert notification.title in page
    for other in (market.browser(A, Role.APPROVER), market.browser()):
        assert other.get(f"/notifications/{notification.pk}/").status_code == 404
        assert other.post(f"/alerts/{notification.alert_id}/remove/").status_code == 404
        assert other.post(f"/views/{view.pk}/alert/", {"on": "1"}).status_code == 404
        assert "Unmatched”" not in other.get("/audit-trail/?format=csv").getvalue().decode()
    assert browser.get(f"/notifications/{notification.pk}/").url == f"/instructions/{new.pk}/"
    assert "unread" not in browser.get("/frame/").text

    saved(market.user(A), "view=pending&account=1001&quantity=100")  # other filters are no news
    market.catch_up()
    assert "Watching 1 row" in browser.get("/alerts/").text
    browser.post(f"/views/{view.pk}/alert/", headers=HTMX)
    assert (Alert.objects.count(), len(told())) == (0, 1)


def test_a_colleague_is_told_when_an_alert_ends_with_a_shared_view(market):
    owner, colleague = market.user(A), market.user(A, Role.APPROVER)
    view = saved(owner, shared=True)
    for user in (owner, colleague):
        wish(user, Kind.NEW_ROWS, view)
    saved_views.delete(actor=owner.acting(), view_id=view.pk)
    assert (told(), told("user")) == (["An alert has ended: New rows in “Unmatched”"], [colleague.pk])
    assert not Alert.objects.exists()


def test_a_count_is_told_when_it_passes_the_threshold_and_again_only_after_falling_back(market):
    view = saved(market.user(A))
    assert market.browser(A).post("/alerts/new/?kind=count", {"view": view.pk, "threshold": 1}).status_code == 302
    counts = []
    for quantity in (1, 2, 3):
        market.instruct(A, "deliver", B, quantity=quantity)
        counts.append(len(told()))
    for quantity in (1, 2):
        market.instruct(B, "receive", A, quantity=quantity)
    market.instruct(A, "deliver", B, quantity=4)
    assert counts == [0, 1, 1]
    assert told() == ["“Unmatched” has more than 1 instruction"] * 2
    assert told("detail") == ["It has 2 instructions."] * 2


def test_a_check_that_is_killed_is_made_again_and_tells_once(market, monkeypatch):
    wish(market.user(A), Kind.NEW_ROWS, saved(market.user(A)))
    with monkeypatch.context() as patch:
        patch.setattr(Alert, "save", lambda *_, **__: (_ for _ in ()).throw(KeyboardInterrupt))
        with pytest.raises(KeyboardInterrupt):
            market.instruct(A, "deliver", B)
    assert told() == []
    checking.check_due()
    assert Alert.objects.get().next_check_at > timezone.now() + timedelta(seconds=50)
    market.catch_up()
    assert len(told()) == 1


def test_an_alert_has_the_rights_that_its_owner_has_now(market):
    clerk, approver, admin = (market.user(A, role) for role in (Role.CLERK, Role.APPROVER, Role.ADMINISTRATOR))
    shared = saved(approver, shared=True)
    for user in (clerk, approver):
        wish(user, Kind.NEW_ROWS, shared)
    wish(admin, Kind.NEW_ROWS, saved(admin, "", "users", "Staff"))
    market.change(clerk, accounts=[])
    market.change(approver, is_active=False)
    market.instruct(A, "deliver", B)
    assert told() == []

    market.change(admin, role=Role.VIEWER)
    saved(approver, shared=False)
    market.catch_up()
    market.catch_up()
    assert told() == [f"An alert cannot be checked: New rows in “{name}”" for name in ("Unmatched", "Staff")]


def test_an_allegement_is_named_without_the_counterpartys_reference(market):
    wish(market.user(A), Kind.NEW_ROWS, saved(market.user(A), "", "allegements", "All"))
    theirs = market.instruct(B, "deliver", A, reference="THEIR-SECRET")
    assert told("detail") == [f"{theirs.pk} RFP 1001"]


def test_the_cost_of_a_view_is_bounded_in_rows_and_in_time(market, settings, monkeypatch):
    user, settings.LARGEST_LIST = market.user(A), 1
    for quantity in (1, 2, 3):
        market.instruct(A, "deliver", B, quantity=quantity)
    alert = wish(user, Kind.NEW_ROWS, saved(user))
    assert len(alert.seen) == 2
    market.instruct(B, "receive", A, quantity=3)  # the oldest moves up into those watched, and is not new
    assert told() == []

    wish(user, Kind.CUT_OFF, minutes_before=400)
    monkeypatch.setattr(watching, "SECONDS_ALLOWED", 0.3)
    monkeypatch.setattr(watching.Watch, "ids", lambda self: connection.cursor().execute("SELECT pg_sleep(30)"))
    market.catch_up()
    alert.refresh_from_db()
    assert alert.problem == "It takes over 0.3 seconds to read. Narrow its filters."
    assert alert.next_check_at > timezone.now() + timedelta(seconds=30)
    assert len(told()) == 2  # its trouble, and the other alert's warning
    with connection.cursor() as cursor:
        cursor.execute("SHOW statement_timeout")
        assert cursor.fetchone() == ("0",)


def test_every_list_can_be_watched(market):
    market.deposit(A, SHARE, 500)
    market.trade(A, B, settlement_date=MON)
    named = 0
    for actor in (market.user(A).acting(), market.user().acting()):
        for name, (listing, _) in watching.lists().items():
            if actor.may(listing.permission):
                watch = watching.Watch(actor, SavedView(listing=name, query="view=all"))
                ids = watch.ids()[:2]
                assert len(watch.name(ids)) == len(ids), name
                named += len(ids)
    assert named > 10


def test_a_simulation_stops_for_the_warning_of_a_cut_off(market):
    market.trade(A, B, settlement_date=MON)
    end = Step.objects.get(kind=Step.END)
    wish(market.user(A), Kind.CUT_OFF, cut_off=end, minutes_before=45)
    market.at(MON, "19:14")
    assert told() == []
    market.at(MON, "20:30")
    assert told("at") == [moment(MON, "19:15")]
    assert told() == [f"{end.name} in 45 min: 08 Jun 20:00 CEST"]
    assert told("detail") == ["1 instruction that is due has not settled."]

    Depository.objects.update(simulated_now=moment(TUE, "20:10"))  # as after a day without workers
    checking.check_all()
    assert told()[1:] == [f"{end.name} has passed: 09 Jun 20:00 CEST"]


def test_the_warning_of_an_earlier_cut_off_says_how_many_it_stops(market):
    market.at(MON, "15:00")
    for currency, period in (("EUR", "mandatory"), ("CHF", "mandatory"), ("USD", "mandatory"), ("EUR", "optional")):
        market.trade(A, B, amount=5, currency=currency, settlement_date=MON, receipt={"period": period})
    wish(market.user(A), Kind.CUT_OFF, minutes_before=240)
    market.catch_up()
    due = "4 instructions that are due have not settled."
    assert told("detail") == [f"{due} 2 stop at this cut-off.", f"{due} 1 stops at this cut-off."]


def test_an_election_deadline_is_told_only_to_those_who_have_not_elected(market):
    market.deposit(A, SHARE, 500)
    options = [{"number": 1, "default": True}, {"number": 2, "cash": {"currency": "EUR", "rate": "60"}}]
    event = {"reference": "OFFER", "type": "TEND", "isin": SHARE, "participation": "VOLU", "options": options}
    dates = {"record_date": TUE, "payment_date": WED, "response_deadline": moment(MON, "13:00")}
    assert market.api().post("/api/v1/events/", event | dates).status_code == 201
    for account in (A, B):
        wish(market.user(account), Kind.ELECTION, minutes_before=120)
    market.at(MON, "12:00")
    (notification,) = Notification.objects.all()
    assert (notification.user, notification.at) == (market.user(A), moment(MON, "11:00"))
    assert notification.title == "Election deadline for OFFER in 2 h: 08 Jun 13:00 CEST"
    assert "OFFER" in market.browser(A).get(notification.url).text


def test_the_appeal_deadline_is_told_to_those_who_have_penalties(market):
    market.price(50)
    market.trade(A, B, 1000, settlement_date=MON)
    market.at(TUE, "08:30")
    for account in (A, "3001"):
        wish(market.user(account), Kind.APPEAL, minutes_before=1440)
    assert checking.warning_times(moment("2026-07-20")) == [
        moment("2026-06-12", "00:00"),
        moment("2026-07-14", "00:00"),
    ]
    Depository.objects.update(simulated_now=moment("2026-07-14", "00:00"))
    checking.check_all()
    assert told() == ["Appeal deadline for June 2026 in 1 day: 15 Jul 00:00 CEST"]
    assert told("detail") == ["1 penalty of that month cannot be appealed afterwards."]
    assert market.browser(A).get(told("url")[0]).context["list"].rows


def test_a_token_has_alerts_of_its_own_over_rest(market, monkeypatch):
    shared, private = saved(market.user(A), shared=True), saved(market.user(A), name="Mine")
    api, stranger = market.api(A), market.api(B)
    assert [view["name"] for view in api.get("/api/v1/saved-views/").json()["results"]] == ["Unmatched"]
    for body, field in [
        ({"kind": "new_rows", "view": private.pk}, "view"),
        ({"kind": "count", "view": shared.pk}, "threshold"),
        ({"kind": "count", "view": shared.pk, "threshold": -1}, "threshold"),
        ({"kind": "appeal", "minutes_before": 5, "view": shared.pk}, "view"),
        ({"kind": "cut_off", "minutes_before": 1441}, "minutes_before"),
        ({"kind": "cut_off", "minutes_before": 5, "cut_off": "night"}, "cut_off"),
    ]:
        assert [error["field"] for error in api.post("/api/v1/alerts/", body).json()["errors"]] == [field]
    alert = api.post("/api/v1/alerts/", {"kind": "new_rows", "view": shared.pk}).json()
    address = f"/api/v1/alerts/{alert['id']}/"
    assert alert["description"] == "New rows in “Unmatched”"
    assert api.post("/api/v1/alerts/", {"kind": "new_rows", "view": shared.pk}).json()["code"] == "duplicate"
    assert api.patch(address, {"by_email": False}).json()["by_email"] is False
    monkeypatch.setattr(alerts, "MOST_ALERTS", 1)
    assert api.post("/api/v1/alerts/", {"kind": "appeal", "minutes_before": 5}).json()["code"] == "too_many_alerts"

    for quantity in (1, 2, 3):
        market.instruct(A, "deliver", B, quantity=quantity)
    first, second, _ = api.get("/api/v1/notifications/?view=unread").json()["results"]
    assert stranger.post(f"/api/v1/notifications/{first['id']}/read/").status_code == 404
    assert stranger.delete(address).status_code == 404
    assert api.post(f"/api/v1/notifications/{first['id']}/read/").json()["read_at"] == "2026-06-08T10:00:00+02:00"
    assert api.post("/api/v1/notifications/read-all/", {"up_to": second["id"]}).json() == {"unread": 1}
    assert api.delete(address).status_code == 204
    kinds = [event["kind"] for event in api.get("/api/v1/journal/?subject_type=alert").json()["results"]]
    assert kinds == ["alert.set", "alert.removed"]
