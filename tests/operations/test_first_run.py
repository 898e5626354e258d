from django.core.management import call_command
from django.test import Client

from operations.queries import first_run
from portal.models import Depository, Event, Job, User
from portal.services import installation, jobs, static_data
from settlement.accounts.models import Balance
from tests.market import OPERATOR, SHARE

TABLES = [
    "code,name,bic\nAURA,Aura Bank,AURALULLXXX",
    "number,organisation,partial\n01001,AURA,PART",
    f"isin,name,cfi,currency,quantity_type\n{SHARE},A share,ESVUFR,EUR,UNIT",
    f"account,asset,quantity\n1001,{SHARE},500\n9,EUR,1\n01001,EUR,0.001\n01001,eur,250.50\n01001,EUR,0",
]


def test_a_live_installation_is_led_from_its_first_operator_to_its_opening_balances(db):
    installation.install(simulated_now=None)
    (browser := Client()).force_login(User.objects.create_superuser("first", "a long enough password"))
    assert "6 tasks left" in browser.get("/status/first-run/").text

    depository = Depository.objects.get()
    depository.bic = "KESTLULLXXX"
    static_data.update(actor=OPERATOR, record=depository)
    for left, table in zip((4, 3, 2, 1), TABLES, strict=True):
        jobs.run(job := browser.post("/api/v1/inbox/", table, content_type="text/csv").json()["id"])
        assert first_run.tasks_left() == left
    problems = Job.objects.get(pk=job).result["problems"]
    assert [(found["line"], found["field"]) for found in problems] == [(3, "account"), (4, "quantity"), (6, "quantity")]
    opening = Balance.objects.filter(account__number="01001").values_list("asset", "quantity")
    assert dict(opening) == {SHARE: 500, "EUR": 250.5}

    browser.post("/api/v1/tokens/", {"organisation": "AURA"}, content_type="application/json")
    page = browser.get("/status/first-run/").text
    assert ("open for business" in page, "left</a>" in page, page.count("To do")) == (True, False, 2)


def test_a_participant_cannot_upload_a_deposit(market):
    table = "account,asset,quantity\n1001,EUR,5"
    jobs.run(job := market.api("1001").post("/api/v1/inbox/", table, content_type="text/csv").json()["id"])
    assert (Job.objects.get(pk=job).result["problems"][0]["code"], Balance.objects.count()) == ("forbidden", 0)


def test_what_is_done_to_an_operator_on_the_server_is_in_the_audit_trail(market, monkeypatch):
    monkeypatch.setattr("getpass.getpass", lambda prompt: "a long enough password")
    call_command("createsuperuser", username="first", interactive=False)
    call_command("changepassword", "first")
    user = User.objects.get(username="first")
    made, changed = Event.objects.filter(subject_type="portal.user", subject_id=user.pk).order_by("id")
    assert (made.kind, made.reason) == ("record.created", "Made on the server, with createsuperuser.")
    assert changed.data["changes"] == {"password": ["(hidden)", "(hidden)"]}
    assert user.check_password("a long enough password")
