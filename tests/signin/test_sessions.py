import time
from types import SimpleNamespace

import pytest

from tests.market import A
from tests.signin.steps import is_signed_in, trail

HTMX = {"HX-Request": "true", "HX-Current-URL": "http://testserver/approvals/"}


@pytest.fixture
def wait(monkeypatch):
    clock = SimpleNamespace(now=time.time(), time=lambda: clock.now)
    monkeypatch.setattr("signin.services.sessions.time", clock)

    def minutes(count):
        clock.now += count * 60

    return minutes


@pytest.mark.parametrize("reported", [{}, {"X-Idle-Seconds": "1740"}, {"X-Idle-Seconds": "-9999"}])
def test_refreshes_do_not_keep_an_idle_session_alive(market, wait, reported):
    browser = market.browser(A)
    wait(29)
    assert "HX-Redirect" not in browser.get("/frame/", headers=HTMX | reported)
    wait(2)
    assert browser.get("/frame/", headers=HTMX)["HX-Redirect"] == "/accounts/login/?next=%2Fapprovals%2F&expired=1"
    assert [event.kind for event in trail()] == ["signin.timed_out"]


def test_opening_pages_or_typing_keeps_it_alive_for_twelve_hours(market, wait):
    browser = market.browser(A)
    for _ in range(12):
        wait(29)
        assert is_signed_in(browser)
        wait(29)
        assert "HX-Redirect" not in browser.get("/frame/", headers=HTMX | {"X-Idle-Seconds": "5"})
    wait(25)
    assert browser.get("/api/v1/clock/").status_code == 401


def test_a_step_sent_after_the_time_out_is_not_carried_out(market, wait):
    browser = market.browser()
    wait(31)
    page = browser.post("/admin/portal/holiday/add/", {"date": "2025-06-23", "name": "Late"}, follow=True)
    assert "Your session has ended" in page.text
    assert "Late" not in market.api().get("/api/v1/holidays/").text
