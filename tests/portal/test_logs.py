import json
import logging
from io import StringIO

import pytest
from django.test import Client

from portal import logs
from portal.models import Job
from portal.services import jobs
from portal.views import frame
from tests.market import A


@pytest.fixture
def logged():
    handler = logging.StreamHandler(out := StringIO())
    handler.setFormatter(logs.Formatter(["the key of these tests", "postgres://desk:p%40ssword-1@db/desk", ""]))
    logging.getLogger().addHandler(handler)
    yield lambda: [json.loads(line) for line in out.getvalue().splitlines()]
    logging.getLogger().removeHandler(handler)


def test_a_request_id_comes_back_and_follows_the_work_into_its_job(market, logged):
    api = market.api(A)
    answer = api.post("/api/v1/inbox/?name=private", "nonsense", content_type="text/plain")
    own, job = answer["X-Request-ID"], answer.json()["id"]
    jobs.run(job)
    request, done = logged()
    assert (request["message"], request["request_id"], request["caller"][:6]) == (
        *("POST /api/v1/inbox/ 202", own, "token "),
    )
    assert (done["request_id"], done["job"], done["state"]) == (own, job, Job.State.DONE)
    assert api.get(f"/api/v1/jobs/{job}/").json()["request_id"] == own
    assert logged()[-1]["path"] == f"/api/v1/jobs/{job}/"

    kept, replaced = (api.get("/healthz", headers={"X-Request-ID": given}) for given in ("bank-0001", 'a "b" <c>'))
    assert (kept["X-Request-ID"], len(replaced["X-Request-ID"])) == ("bank-0001", 16)


def test_the_error_page_names_the_request_under_which_its_traceback_is_logged(market, logged, monkeypatch):
    monkeypatch.setattr(frame, "menu", lambda *given, **options: 1 / 0)
    browser = market.browser(A)
    browser.raise_request_exception = False
    page = browser.get("/")
    assert (page.status_code, page["X-Request-ID"] in page.text) == (500, True)
    error, outcome = logged()
    assert (error["request_id"], "ZeroDivisionError" in error["traceback"]) == (page["X-Request-ID"], True)
    assert outcome["caller"] == "aura-clerk"


def test_no_secret_is_logged(market, logged):
    token = "sd_" + "s3cr3t" * 7
    Client().get(f"/nowhere/s3cr3t/?token={token}")
    market.browser(A).get("/actions/s3cr3t/")
    texts = [token, "whsec_" + "s3cr3t" * 5, "Bearer s3cr3t", "smtp://desk:s3cr3t@mail", "host=db password=s3cr3t"]
    texts += ["DETAIL:  Failing row contains (1, s3cr3t).", "the key of these tests", "p@ssword-1"]
    for text in texts:
        logging.getLogger("library").error("It said %s", text, exc_info=ValueError(text), extra={"data": text})
    written = json.dumps(logged())
    assert [secret in written for secret in ("s3cr3t", "the key of", "p@ssword")] == [False] * 3
    assert [line["path"] for line in logged()[:2]] == ["(unknown)", "/actions/<name>/"]
    assert written.count("[hidden]") == 2 * len(texts)
