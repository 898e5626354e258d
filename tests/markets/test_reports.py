"""What agents report besides an instruction's progress: allegements, holdings and penalties."""

from datetime import date
from decimal import Decimal

import pytest

from settlement.markets.models import Allegement, Break, ReportedPenalty
from tests.market import MON, OTHER_SHARE, SHARE, TUE, A, B


def allege(market, link, reference="AL1", account=A, counterparty="KESTFRP0XXX", removes="", **fields):
    wanted = market.terms(A, "receive", counterparty, **link.values(**fields))
    wanted.account = account
    return link.send(link.agent.allegement(reference, wanted, removes=removes))


@pytest.mark.parametrize(
    ("theirs", "reason"),
    [
        ({"amount": "1003"}, "DMON"),
        ({"quantity": "90"}, "DQUA"),
        ({"counterparty": "MARLFRP0XXX"}, "ICAG"),
        ({"opt_out": True}, "NARR"),
        ({"quantity": "90", "amount": "900"}, "CMIS"),
    ],
)
def test_an_allegement_names_the_one_term_that_differs_until_it_is_removed(market, link, theirs, reason):
    receipt = link.instruct("receive")
    assert allege(market, link, **theirs) == []
    assert receipt.reasons == [reason]
    assert allege(market, link, "AL2", removes="AL1") == []
    assert receipt.reasons == ["CMIS"]


def test_an_answered_allegement_is_an_inferred_match_until_the_market_reports_one(market, link):
    assert allege(market, link) + allege(market, link) == ["duplicate"]
    route = f"/api/v1/link-allegements/{Allegement.objects.get().pk}/"
    assert [market.api(B).get(route).status_code, market.api(B).post(f"{route}instruct/").status_code] == [404, 404]
    entered = market.api(A).post(f"{route}instruct/", {"reference": "ANSWER"}).json()
    market.catch_up()
    assert (entered["counterparty"], entered["place_of_settlement"]) == ("KESTFRP0XXX", link.bic)
    assert market.api(A).post(f"{route}instruct/").json()["code"] == "already_answered"
    allegement = Allegement.objects.get()
    assert (allegement.nearest.reference, allegement.nearest.status) == ("ANSWER", "unmatched")
    assert "An allegement has the same terms" in market.browser(A).get(f"/instructions/{entered['id']}/").text
    link.status(allegement.nearest, "MTCH//MACH")
    assert not Allegement.objects.get().open


def test_an_allegement_that_names_no_account_is_the_operators_alone(market, link):
    receipt = link.instruct("receive")
    allege(market, link, account="UNKNOWN", amount="5000")
    counts = [len(client.get("/api/v1/link-allegements/").json()["results"]) for client in (market.api(A), link.inbox)]
    assert (counts, receipt.reasons) == ([0, 1], ["CMIS"])


def breaks():
    return list(Break.objects.filter(status="open").order_by("isin").values_list("isin", "ours", "theirs", "since"))


def test_a_statement_is_reconciled_when_its_last_page_has_come(market, link):
    link.confirm(link.instruct("receive", amount=None))
    unconfirmed = link.instruct("receive", amount=None, quantity="5")
    link.send(link.agent.holdings("H2", MON, {OTHER_SHARE: Decimal(7)}, "2/LAST"))
    assert breaks() == []
    link.send(link.agent.holdings("H1", MON, {SHARE: Decimal(105)}, "1/MORE"))
    assert breaks() == [(OTHER_SHARE, 0, 7, MON), (SHARE, 100, 105, MON)]

    market.at(TUE)
    link.confirm(unconfirmed, 5, 0, day=MON)
    link.confirm(link.instruct("receive", amount=None, quantity="1"), 1, 0, day=TUE)
    lodged, late = (f"/api/v1/link-breaks/{row.pk}/" for row in Break.objects.order_by("isin"))
    assert link.inbox.post(f"{late}recheck/").json()["status"] == "cleared"
    assert link.inbox.post(f"{lodged}recheck/").json()["code"] == "still_differs"
    held = {SHARE: Decimal(106), OTHER_SHARE: Decimal(7)}
    link.send(link.agent.holdings("H3", TUE, held))
    assert breaks() == [(OTHER_SHARE, 0, 7, MON)]

    route = f"/api/v1/link-breaks/{Break.objects.get(status='open').pk}/book/"
    assert market.api(A).post(route, {"reason": "Lodged"}).status_code == 403
    assert link.inbox.post(route, {"reason": "Lodged"}).json()["status"] == "booked"
    link.send(link.agent.holdings("H4", TUE, held))
    assert breaks() == []


@pytest.mark.slow
def test_penalties_are_corrected_not_repeated_and_paid_in_their_own_currency(market, link):
    related = link.instruct("receive").dispatch.reference
    market.deposit(A, "DKK", 100)

    def report(day, *penalties, monthly=False):
        lines = [
            link.agent.penalty(name, related, MON, ccy, Decimal(n), *status) for name, ccy, n, *status in penalties
        ]
        text = link.agent.penalties(link.reference(), day, (date(2026, 6, 1), MON), lines, monthly=monthly)
        return link.send(text.replace(":16R:PENACUR", ":16R:PENACUR\r\n:98A::PAYD//20260609"))

    first = [("P1", "DKK", "-40"), ("P2", "EUR", "3.50"), ("P3", "DKK", "-9")]
    assert report(MON, *first) + report(TUE, ("P1", "DKK", "-30"), ("P3", "DKK", "-9", "REMO")) == []
    assert report(MON, *first) + report(TUE, ("P4", "EUR", "1"), ("P1", "EUR", "1")) == ["invalid"]
    assert dict(ReportedPenalty.objects.values_list("reference", "amount")) == {"P1": -30, "P2": 3.5, "P3": 0}
    assert report(TUE, monthly=True) + report(TUE, monthly=True) == []
    payments = {
        (row.currency, row.payment.direction, row.payment.amount) for row in ReportedPenalty.objects.exclude(amount=0)
    }
    assert payments == {("DKK", "receive", 30), ("EUR", "deliver", 3.5)}
    market.at(ReportedPenalty.objects.get(reference="P1").payment.settlement_date)
    assert (market.balance(A, "DKK"), market.balance(A, "EUR")) == (70, 3.5)
    assert market.api(B).get("/api/v1/link-penalties/").json()["results"] == []


def test_every_screen_opens(market, link):
    receipt = link.instruct("receive")
    allege(market, link, amount="5000")
    line = link.agent.penalty("P1", receipt.dispatch.reference, MON, "EUR", Decimal(1))
    link.send(link.agent.holdings("H", MON, {SHARE: Decimal(1)}), link.agent.penalties("F", MON, (MON, MON), line))
    allegement = f"/links/allegements/{Allegement.objects.get().pk}/"
    pages = ["/links/", "/links/allegements/", allegement, "/links/penalties/", f"/instructions/{receipt.pk}/"]
    clerk, operator = market.browser(A), market.browser()
    assert [clerk.get(page).status_code for page in (*pages, "/links/breaks/")] == [*[200] * 5, 403]
    assert [operator.get(page).status_code for page in (*pages, "/links/breaks/")] == [200] * 6
    assert market.browser(B).get(allegement).status_code == 404
    assert market.api(A).get("/api/v1/links/").json()["results"][0]["agent_account"] is None
