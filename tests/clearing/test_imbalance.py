from datetime import date
from decimal import Decimal

from portal.models import Step
from settlement.clearing.models import Share
from settlement.penalties.services.months import payment_security
from tests.clearing.house import ALPHA, BRAVO, CCP, House
from tests.market import SHARE, A, B, C

TRADED, DUE, NEXT_DAY = date(2026, 6, 26), date(2026, 6, 29), date(2026, 6, 30)
REPORTED, PAID = date(2026, 7, 20), date(2026, 7, 24)


def test_members_share_the_months_imbalance_in_proportion_to_their_penalties(market):
    market.restart(TRADED)
    Step.objects.exclude(kind__in=[*Step.FRAME, "penalties", "clearing"]).delete()  # a month passes faster without them
    house = House(market)
    market.price(100, TRADED)
    for number in (A, B, CCP):
        market.deposit(number, "EUR", 1_000_000)
    # For a day, Alpha fails on 1,000 shares and the CCP on 3,000: one basis point of each is 10 and 30 euros.
    dates = {"trade_date": TRADED, "settlement_date": DUE}
    house.post(
        "trades", [house.side(ALPHA, "sell", 1000, 1000, **dates), house.side(BRAVO, "buy", 3000, 3000, **dates)]
    )
    market.at(NEXT_DAY)
    market.deposit(A, SHARE, 1000)
    market.deposit(CCP, SHARE, 2000)

    def shares(rows):
        return [(row["clearing_member"], row["imbalance"], row["paid"], row["received"], row["amount"]) for row in rows]

    expected = [(ALPHA, "-20", "10.00", "0.00", "-5.00"), (BRAVO, "-20", "0.00", "30.00", "-15.00")]
    assert shares(house.api.get("/api/v1/clearing/imbalance-shares/provisional/").json()["results"]) == expected
    assert shares(market.api(B).get("/api/v1/clearing/imbalance-shares/provisional/").json()["results"]) == expected[1:]
    assert "EUR -15.00" in market.browser(B).get("/clearing/imbalance/").text
    before = market.balance(CCP, "EUR")

    # Alpha's own payment has the reference and terms that its share would get.
    payment = {"isin": payment_security().isin, "quantity": "0", "amount": "5", "settlement_date": PAID}
    own = market.instruct(A, "receive", CCP, reference="IMB2606000000001", **payment)

    market.at(REPORTED, "22:00")
    assert {share.instruction.reference for share in Share.objects.all()} == {"IMB2606000000002", "IMB2606000000003"}
    assert own.status == "unmatched"
    assert shares(house.list("imbalance-shares")) == expected
    assert market.api(C).get("/api/v1/clearing/imbalance-shares/").json()["results"] == []
    market.at(PAID)
    assert [share.instruction.status for share in Share.objects.all()] == ["settled", "settled"]
    assert market.balance(CCP, "EUR") == before
    assert market.balance(B, "EUR") == Decimal(1_000_000 - 3000 + 30 - 15)
    assert "Settled" in market.browser(A).get("/clearing/imbalance/").text
