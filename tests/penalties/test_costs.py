from decimal import Decimal

from django.db import connection
from django.test.utils import CaptureQueriesContext

from settlement.accounts.models import Venue
from settlement.penalties.models import Penalty
from tests.market import BOND, MON, OTHER_SHARE, SHARE, THU, TUE, WED, A, B, C
from tests.penalties.cases import cash_rate

COSTS = "/api/v1/penalty-costs/"


def test_what_is_foretold_for_each_leg_is_what_the_batch_then_charges(market):
    market.add(Venue(mic="ALXP", name="Growth", sme_growth=True))
    cash_rate(market, "0.25")
    market.price(25)
    market.price("101.5", isin=BOND)
    market.deposit(C, SHARE, 600 + 144)
    due = {"settlement_date": MON}
    market.trade(A, B, 5000, place_of_trade="ALXP", **due)
    market.trade(A, B, 5000, delivery={"place_of_trade": "ALXP"}, **due)
    market.trade(A, B, 5000, 130_000, hold=True, **due)
    market.trade(A, B, 5000, receipt={"links": [{"position": "AFTE", "reference": "ABSENT"}]}, **due)
    market.trade(A, B, 1_000_000, isin=BOND, **due)
    market.trade(A, B, 0, 720, **due)  # exactly half a cent
    market.trade(C, B, 1000, partial="PART", **due)
    market.trade(A, B, 5000, settlement_date=WED)
    market.at(MON, "19:00")
    market.at(TUE, "09:00")
    foretold = {row["id"]: Decimal(row["today"]) for row in market.api().get(COSTS).json()["results"]}
    market.at(WED, "09:00")
    charged = dict(Penalty.objects.filter(business_date=TUE).values_list("payer_instruction", "amount"))
    assert len(charged) == 8
    assert {pk: cost for pk, cost in foretold.items() if cost} == charged


def test_the_instruction_list_sorts_by_either_cost_and_pays_nothing_for_them_by_default(market):
    market.price(50)
    old = market.trade(A, B, 1000, settlement_date=MON).delivery
    large = market.trade(A, B, 2000, settlement_date=THU).delivery
    unpriced = market.trade(A, B, isin=OTHER_SHARE).delivery
    market.at(THU)
    clerk = market.browser(A)

    def order(sort):
        page = clerk.get(f"/instructions/?view=all&sort={sort}&columns=penalty_so_far&columns=penalty_today")
        return [(row.pk, row.penalty_so_far, row.penalty_today) for row in page.context["list"].page.rows]

    assert order("-penalty_today") == [(large.pk, 0, 10), (old.pk, 15, 5), (unpriced.pk, 0, None)]
    assert order("-penalty_so_far")[0] == (old.pk, 15, 5)
    assert ",15.00,5.00" in clerk.get("/instructions/?view=all&format=csv").getvalue().decode()
    first = market.api(A).get(f"{COSTS}?sort=-today&limit=1").json()
    assert [first["results"][0]["today"], market.api(A).get(first["next"]).json()["results"][0]["today"]] == [
        "10.00",
        "5.00",
    ]
    with CaptureQueriesContext(connection) as captured:
        clerk.get("/instructions/?view=all")
    assert not [query for query in captured if "penalties_penalty" in query["sql"]]


def test_an_instructions_page_says_what_it_has_cost_and_links_to_each_penalty(market):
    market.price(50)
    trade, unmatched = market.trade(A, B, 1000), market.instruct(A, "deliver", C, quantity=2000)
    market.at(THU)
    seller = market.browser(A).get(f"/instructions/{trade.delivery.pk}/").text
    assert "Penalty so far: EUR 5.00. Penalty if it fails today: EUR 5.00." in seller
    assert f'href="/penalties/{Penalty.objects.get().pk}/"' in seller
    buyer = market.browser(B).get(f"/instructions/{trade.receipt.pk}/").text
    assert "If it fails today, Aura Bank pays you EUR 5.00." in buyer
    assert "if that is you, EUR 10.00" in market.browser(A).get(f"/instructions/{unmatched.pk}/").text
