"""Starting over, on a demo cut down to its people and one day."""

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from portal.models import Event, Job, Organisation, User
from portal.services import installation, jobs
from simulation.demo import administration, loading
from simulation.demo import market as demo_market
from tests.market import MON, moment

START_OVER = "/simulation/start-over/"


@pytest.fixture(autouse=True)
def small_demo(db, monkeypatch):
    monkeypatch.setattr(loading, "CHAPTERS", ["banks", "administration"])
    monkeypatch.setattr(loading, "ANALYSED_ON_DAYS", ())
    monkeypatch.setattr(demo_market, "BUSINESS_DAYS", 1)
    monkeypatch.setattr(demo_market, "run_until", lambda moment: None)
    monkeypatch.setattr(administration, "_approved", lambda market: None)
    installation.install(simulated_now=moment(MON))
    loading.load(today=MON, password_hash="a hash")


def signed_in(username):
    browser = Client()
    browser.force_login(User.objects.get(username=username))
    return browser


def test_starting_over_empties_the_books_and_every_demo_user_stays_who_they_were():
    def demo_users():
        return set(User.objects.filter(is_demo=True, is_active=True).values_list("pk", "username", "password"))

    User.objects.filter(username__endswith="2").update(password="a hash of their own")
    users, browser = demo_users(), signed_in("aurora-admin2")
    User.objects.filter(username__startswith="operator").update(is_active=False)
    Organisation.objects.create(code="ADDED", name="Added Bank", bic="ADDELULLXXX")
    assert signed_in("aurora-viewer").post(START_OVER, {"confirm": "on"}).status_code == 403
    assert "Tick the box" in browser.post(START_OVER).text

    progress = browser.post(START_OVER, {"confirm": "on"}).url
    with CaptureQueriesContext(connection) as queries:
        assert "Waiting for a worker" in browser.get(progress).text
    assert not [query for query in queries if "portal_step" in query["sql"]]  # which the load keeps locked
    jobs.run(Job.objects.get(kind="start_over").pk)
    assert [browser.get(progress).url for _ in range(2)] == ["/", "/"]
    assert (demo_users(), Organisation.objects.filter(code="ADDED").count()) == (users, 0)
    assert Event.objects.get(kind="demo.started_over").actor == "aurora-admin2"
