from portal.models import Event
from settlement.instructions.services.changes import AddLink, Hold
from tests.market import MON, SHARE, TUE, WED, A, B, C


def hold_sales(market, *accounts):
    for number in accounts:
        market.change(market.account(number), hold_exchange_deliveries=True)


def register(exchange, account, day):
    return exchange.post("hold-release-days", {"account": account, "date": day})


def test_the_day_releases_that_accounts_exchange_trades_in_time_for_the_night_cycle(market, exchange):
    hold_sales(market, A, C)
    market.deposit(A, SHARE, 200)
    market.deposit(B, "EUR", 5000)
    sale, others = exchange.legs(exchange.report()), exchange.legs(exchange.report(seller=C))
    over_the_counter = market.trade(A, B, delivery={"hold": True})
    assert register(exchange, A, WED).status_code == 201
    market.at(TUE, "21:00")
    assert sale.delivery.hold
    market.at(TUE, "22:31")
    assert (sale.status, others.delivery.hold, over_the_counter.delivery.hold) == ("settled", True, True)
    event = Event.objects.get(kind="instruction.released")
    assert (event.actor, event.reason) == ("Settledesk", "Party hold release day")
    assert [day["released_count"] for day in market.api(A).get("/api/v1/hold-release-days/").json()["results"]] == [1]
    assert market.api(B).get("/api/v1/hold-release-days/").json()["results"] == []


def test_it_leaves_links_the_counterpartys_hold_and_later_holds_alone(market, exchange):
    hold_sales(market, A)
    sale = exchange.legs(exchange.report())
    sale.receipt.do(Hold())
    sale.delivery.do(AddLink("AFTE", "NOT-YET-HERE"))
    register(exchange, A, MON)
    market.catch_up()
    assert (sale.delivery.hold, sale.receipt.hold, sale.delivery.links.count()) == (False, True, 1)
    later = exchange.legs(exchange.report())
    market.at(TUE)
    assert later.delivery.hold


def test_only_the_operator_registers_and_only_for_a_business_day_to_come(market, exchange):
    assert [register(exchange, A, day).status_code for day in ("2026-06-05", "2026-06-13")] == [400, 400]
    assert market.api(A).post("/api/v1/hold-release-days/", {"account": A, "date": WED}).status_code == 403
    page = market.browser().post("/exchange-trades/release-days/new/", {"account": A, "date": WED}, follow=True)
    assert "10 Jun 2026 is registered" in page.text
