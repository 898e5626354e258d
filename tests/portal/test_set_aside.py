import pytest
from django.db import OperationalError

from portal.models import Event, Job, SetAsideRecord
from portal.services import jobs, set_aside
from tests.cash.conftest import Cash
from tests.market import A, B
from tests.poison import aside, refused


@pytest.fixture(autouse=True)
def _unlogged(monkeypatch):
    """pytest cannot pass a log with half a surrogate pair between its processes."""
    monkeypatch.setattr(set_aside.logger, "disabled", True)


def failing(bad, error=ValueError):
    def work(ids):
        if bad(set(ids)):
            raise error("unstorable \0 \ud800\nand a row")
        return list(ids)

    return work


def test_halving_keeps_the_order_bounds_its_effort_and_blames_no_record_for_the_database(market, monkeypatch):
    assert set_aside.each("cash", range(8), failing(lambda ids: ids & {2, 7})) == [[0, 1], [3], [4, 5], [6]]
    assert aside() == [("cash", 2), ("cash", 7)]
    row = SetAsideRecord.objects.first()
    assert (str(row), row.error) == ("Cash instruction 2", "ValueError: unstorable  ?")

    monkeypatch.setattr(set_aside, "MOST_SINGLED_OUT", 2)
    tried = list(set_aside.by_halves(range(1024), failing(bool)))
    assert [len(group) for group, _ in tried] == [1, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512]
    with pytest.raises(OperationalError):
        set_aside.each("cash", range(8), failing(bool, OperationalError))


def test_a_search_finds_records_that_fail_only_together_and_gives_up_on_a_fault_in_all(market, monkeypatch):
    def run(work):
        def left():
            return [pk for pk in range(40) if ("cash", pk) not in aside()]

        return set_aside.together("cash", lambda: work(left()), left, lambda ids: work(ids) and [])

    assert len(run(failing(lambda ids: {3, 31} <= ids or 20 in ids))) == 37
    assert sorted(pk for _, pk in aside()) == [3, 20, 31]
    with pytest.raises(ValueError, match="unstorable"):
        run(failing(lambda ids: True))
    monkeypatch.setattr(set_aside, "MOST_SEARCHES", 2)
    with pytest.raises(ValueError, match="unstorable"):
        run(failing(bool))


def test_the_operator_alone_sees_retries_or_leaves_what_was_set_aside(market):
    cash, api, browser = Cash(market), market.api(), market.browser()
    market.deposit(A, "EUR", 1000)
    with refused("accounts_movement", "quantity = 13"):
        bad, good = cash.enter("transfer", 13), cash.enter("transfer", 20)
        assert (bad.status, good.status, aside()) == ("pending", "settled", [("cash", bad.pk)])
        (row,) = api.get("/api/v1/set-aside-records/?view=open").json()["results"]
        address = f"/api/v1/set-aside-records/{row['id']}/"
        assert "1 record set aside" in browser.get("/set-aside/").text
        assert all(text in browser.get(f"/set-aside/{row['id']}/").text for text in ("poison", "It is not booked"))
        own = market.api(A)
        assert [own.get(address).status_code, own.post(f"{address}retry/").status_code] == [403, 403]
        assert market.browser(A).get(f"/set-aside/{row['id']}/").status_code == 403
        assert own.get("/api/v1/journal/?kind=batch.set_aside").json()["results"] == []

        assert api.post(f"{address}retry/").json()["state"] == "retrying"
        market.catch_up()
        assert [api.get(address).json()[name] for name in ("state", "times")] == ["open", 2]
    assert api.post(f"{address}leave/").status_code == 400
    assert api.post(f"{address}leave/", {"reason": "Until Monday"}).json()["state"] == "closed"
    assert (cash.read(bad).status, "record set aside" in browser.get("/frame/").text) == ("pending", False)

    browser.post("/actions/retry-record/", {"ids": row["id"], "confirm": "", "previewed": "{}"})
    assert (cash.read(bad).status, market.balance(B, "EUR")) == ("settled", 33)
    assert api.post(f"{address}retry/").json()["code"] == "not_open"


def test_a_failed_job_is_tried_again_only_by_whoever_started_it(market):
    own, colleague = market.api(A), market.api(A)
    job = own.post("/api/v1/inbox/", "nonsense", content_type="text/plain").json()["id"]
    with refused("gateway_message", "true"):
        jobs.run(job)
    address = f"/api/v1/jobs/{job}/retry/"
    assert [api.post(address).status_code for api in (market.api(B), colleague, market.api())] == [404, 403, 403]
    assert own.post(address).json()["state"] == "queued"
    market.catch_up()
    assert (Job.objects.get(pk=job).result["rejected"], own.post(address).json()["code"]) == (1, "not_failed")
    assert Event.objects.get(kind="job.retried").organisation == market.banks[A]
