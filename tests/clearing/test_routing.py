import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from settlement.clearing.models import AccountRule, Instrument
from tests.clearing.house import ALPHA, CCP
from tests.market import MON, SHARE, TUE, A, B
from tests.trades.venue import send_file

TOTAL, MICHELIN, ALLIANZ = "FR0000120271", "FR001400AJ45", "DE0008404005"
ORDINARY, SPECIAL = "SICVBANKDEFFXXX000L10", "SICVBANKDEFFXXX001L10"
ADD_RULE = "/admin/clearing/accountrule/add/"
MEMBERS = {"clearing_member": ALPHA, "trading_member": "TRADE", "currency": "EUR"}
CASE = {**MEMBERS, "account_type": "PP", "position_account": "P1", "isin": SHARE}
FILE = f"""Name of Security   ;Isin        ;SNam;Name of CCP-Market;Alternative Home CSD
Allianz SE         ;{ALLIANZ};ALV ;EUREX ;
TotalEnergies SE   ;{TOTAL};TOTB;EUREX ;Euroclear France
TotalEnergies SE   ;{TOTAL};TOTB;XETRA ;
"""


def instruments():
    return dict(Instrument.objects.values_list("isin", "home_csd"))


@pytest.mark.parametrize(
    ("rule", "field"),
    [
        ({"account": "1234"}, "account"),
        ({"account": SPECIAL}, "account"),
        ({"account": ORDINARY, "isin": MICHELIN}, "account"),
        ({"account": SPECIAL, "isin": TOTAL}, "isin"),
        ({"account": ORDINARY, "currency": "CHF"}, "currency"),
        ({"account": ORDINARY, "account_type": "A"}, "account_type"),
        ({"account": ""}, "account"),
    ],
)
def test_a_wrong_home_market_rule_is_refused_by_field(house, rule, field):
    reply = house.post("account-rules", {**MEMBERS, "location": "SIC", **rule})
    assert [error["field"] for error in reply.json()["errors"]] == [field]


def test_two_regular_rules_for_one_case_are_refused(house):
    assert house.post("account-rules", {**MEMBERS, "location": "SIS", "account": "CH123456"}).status_code == 409
    assert not AccountRule.objects.filter(location="SIS").exists()


def test_a_route_names_its_rule_and_falls_back_to_the_regular_one(house):
    regular = house.post("route", CASE).json()
    assert (regular["location"], regular["account"], regular["rank"]) == ("CBF", A, 7)
    assert regular["explanation"].startswith("No rule for its home market, Euroclear Nederland, fits")
    house.open_account(ALPHA, "NEC", "NECIBANKDEFFXXX000L10")
    assert [verdict["location"] for verdict in house.post("route", CASE).json()["considered"]] == ["NEC", "CBF"]
    assert house.post("route", CASE | {"currency": "CHF"}).json()["code"] == "no_route"


def test_a_member_and_its_ccp_see_its_rules_and_nobody_else_does(market, house):
    assert [market.api(bank).post("/api/v1/clearing/route/", CASE).status_code for bank in (A, CCP, B)] == [
        200,
        200,
        400,
    ]
    rule = AccountRule.objects.get(clearing_member=ALPHA)
    assert market.api(B).get(f"/api/v1/clearing/account-rules/{rule.pk}/").status_code == 404
    assert f"At CBF, on {A}" in market.browser(A).get("/clearing/routing/check/", CASE).text
    assert "not one of your clearing members" in market.browser(B).get("/clearing/routing/check/", CASE).text


def test_the_eligibility_file_replaces_the_list_on_the_following_business_day(market, house):
    loaded = send_file(house.api, "clearing/eligibility-files/", FILE).json()
    assert [loaded[name] for name in ("state", "valid_from", "added", "removed")] == ["waiting", str(TUE), 2, 1]
    market.at(MON, "20:30")
    assert instruments() == {SHARE: "NEC"}
    market.at(TUE)
    assert instruments() == {ALLIANZ: "", TOTAL: "SIC"}


def test_a_later_file_replaces_a_waiting_one_and_can_be_applied_at_once(market, house):
    first = send_file(house.api, "clearing/eligibility-files/", FILE).json()
    file = SimpleUploadedFile("new.csv", FILE.replace("Euroclear France", "").encode())
    page = market.browser().post("/clearing/routing/files/new/", {"file": file}, follow=True)
    assert "Withdrawn" in page.text
    assert house.post(f"eligibility-files/{first['id']}/apply").json()["code"] == "not_waiting"
    assert house.post(f"eligibility-files/{first['id'] + 1}/apply").json()["state"] == "applied"
    assert instruments() == {ALLIANZ: "", TOTAL: ""}


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        (ALLIANZ, "DE0008404006", 2),
        ("Euroclear France", "Monte Titoli", 3),
        ("XETRA ;", "XETRA ;Euroclear France", 4),
        ("XETRA ;", "EUREX ;Euroclear Belgium", 4),
        (";Alternative Home CSD", "", 1),
    ],
)
def test_one_wrong_line_refuses_the_whole_file(house, old, new, line):
    reply = send_file(house.api, "clearing/eligibility-files/", FILE.replace(old, new))
    assert (reply.status_code, reply.json()["detail"][:7]) == (400, f"Line {line}:")
    assert house.list("eligibility-files") == []


def test_every_admin_page_opens_and_a_rule_is_checked_there(market, house):
    operator = market.browser()
    for model in ("instrument", "registeredshare", "accountrule", "member", "settlementaccount", "powerofattorney"):
        assert [operator.get(f"/admin/clearing/{model}/{page}").status_code for page in ("", "add/")] == [200, 200]
    for page in (
        "clearing/clearedtrade/",
        "trades/exchangetrade/",
        "trades/holdreleaseday/",
        "trades/holdreleaseday/add/",
    ):
        assert operator.get(f"/admin/{page}").status_code == 200
    assert "is not a T2S account number" in operator.post(ADD_RULE, CASE | {"location": "SIC", "account": "1"}).text
    assert "This field is required" in operator.post("/admin/clearing/settlementaccount/add/", {"location": "SIC"}).text
    assert operator.post(ADD_RULE, CASE | {"location": "SIC", "account": SPECIAL, "isin": MICHELIN}).status_code == 302
    rule = AccountRule.objects.get(location="SIC")
    assert operator.post(f"/admin/clearing/accountrule/{rule.pk}/change/", {"account": ORDINARY}).status_code == 200
    assert AccountRule.objects.get(location="SIC").account == SPECIAL
