from decimal import Decimal

from gateway.models import Message
from settlement.instructions.services import changes
from settlement.markets.models import Break, ReportedPenalty, Statement
from simulation.services import stand_in
from tests.market import MON, SHARE, TUE, A


def test_the_stand_in_takes_each_kind_of_counterparty_to_its_end(market, django_assert_num_queries):
    market.deposit(A, "EUR", 4000)
    terms = {"place_of_settlement": "SICVFRPP", "amount": "1000", "settlement_date": MON, "partial": "PART"}
    legs = [market.instruct(A, "receive", f"{name}FRP0", **terms) for name in ("KEST", "HALF", "LATE", "MUTE")]
    assert [(leg.settled, leg.reasons) for leg in legs] == [(100, []), (50, ["CLAC"]), (0, ["CLAC"]), (0, ["CMIS"])]
    with django_assert_num_queries(1):
        assert not stand_in.answer()
    legs[3].do(changes.Cancel())
    market.at(TUE)
    assert [leg.status for leg in legs] == ["settled", "settled", "settled", "cancelled"]
    assert (market.balance(A, SHARE), market.balance(A, "EUR")) == (300, 1000)
    assert sorted(ReportedPenalty.objects.values_list("amount", flat=True)) == [Decimal("0.05"), Decimal("0.10")]
    assert (Statement.objects.get().date, Break.objects.count()) == (MON, 0)
    assert not Message.objects.filter(outcome="rejected").exists()


def test_a_back_to_back_delivery_settles_only_if_its_receipt_does(market):
    market.deposit(A, "EUR", 2000)
    terms = {"place_of_settlement": "SICVFRPP", "amount": "1000", "settlement_date": MON}

    def pair(seller):
        receipt = market.instruct(A, "receive", f"{seller}FRP0", reference=seller, **terms)
        links = [{"position": "AFTE", "reference": seller}]
        return receipt, market.instruct(A, "deliver", "MARLFRP0", links=links, **terms)

    (_, covered), (receipt, uncovered) = pair("LATE"), pair("MUTE")
    receipt.do(changes.Cancel())
    market.at(TUE)
    assert [leg.status for leg in (covered, receipt, uncovered)] == ["settled", "cancelled", "matched"]
    assert (market.balance(A, SHARE), market.balance(A, "EUR")) == (0, 2000)
    assert "cancel this one too" in market.browser(A).get(f"/instructions/{uncovered.pk}/").text
    uncovered.do(changes.Cancel())
    assert uncovered.status == "cancelled"


def test_a_user_enters_a_cross_border_trade_on_screen(market):
    market.deposit(A, SHARE, 100)
    values = market.values(A, "deliver", "kestnl20", place_of_settlement="NECINL2AXXX", settlement_date=MON)
    page = market.browser(A).post("/instructions/new/", values, follow=True)
    market.catch_up()
    assert "At Euroclear Nederland" in page.text
    assert market.balance(A, SHARE) == 0
