from settlement.instructions.services.changes import Hold
from tests.market import MON, SHARE, THU, A, B, C

TODAY = {"settlement_date": MON}


def said(market, leg):
    standing = market.api(leg.account.number).get(f"/api/v1/instructions/{leg.pk}/standing/").json()
    return f"{standing['headline']}. {' '.join(standing['explanation'])}"


def test_a_short_delivery_names_the_shortfall_the_receipt_that_would_cure_it_and_the_cut_off(market):
    market.deposit(A, SHARE, 600)
    sale = market.trade(A, B, 1000, receipt={"partial": "PART"}, **TODAY)
    market.trade(C, A, 500, delivery={"hold": True}, receipt={"reference": "BUY-7731"}, **TODAY)
    market.at(MON, "17:50")
    assert said(market, sale.delivery).startswith(
        "Lacks securities. Short 400 of 1,000. Receipt BUY-7731 would cover it, but is held by the counterparty. "
        "Allow partial settlement, and 600 could settle in the next window. Cut-off at 20:00 CEST, in 2 h 10 min."
    )


def test_the_counterparty_is_told_of_the_lack_but_of_no_figure(market):
    market.deposit(A, SHARE, 637)
    sale = market.trade(A, B, 1000, **TODAY)
    page = market.browser(B).get(f"/instructions/{sale.receipt.pk}/").text
    standing = page[page.index('id="standing"') :].split("</section>")[0]
    assert "Aura Bank does not have the securities" in standing
    assert not any(figure in standing for figure in ("637", "363"))
    assert "Delivery queue:" not in page


def test_a_receipt_short_of_cash_names_the_amount(market):
    market.deposit(A, SHARE, 100)
    market.deposit(B, "EUR", "750.25")
    purchase = market.trade(A, B, 100, 1000, period="mandatory", **TODAY)
    market.trade(B, C, 5, 300, settlement_date=THU, delivery={"reference": "SALE"})
    market.at(MON, "16:30")
    assert said(market, purchase.receipt).startswith(
        "Lacks cash. Short EUR 249.75 for the 1,000.00 to pay. Delivery SALE would cover it, but is due on 11 Jun. "
        "Its cut-off passed at 16:00 CEST; it is next tried in the night cycle on Mon 08 Jun at 22:30 CEST."
    )


def test_a_queue_shows_its_order_its_reservation_and_where_the_holding_runs_out(market):
    market.deposit(A, SHARE, 100)
    market.trade(A, B, 70, 700, delivery={"reference": "URGENT", "priority": "high"}, **TODAY)
    market.trade(A, B, 40, delivery={"reference": "A-HELD"}, **TODAY).receipt.do(Hold())
    market.trade(A, B, 50, delivery={"reference": "NEXT"}, **TODAY)
    queue = market.api(A).get("/api/v1/queues/", {"account": A, "isin": SHARE}).json()
    assert (queue["holding"], queue["reserved"]) == ("100", "70")
    assert [(row["place"], row["reference"], row["cumulative"]) for row in queue["deliveries"]] == [
        (1, "URGENT", "70"),
        (2, "NEXT", "120"),
        (None, "A-HELD", "160"),
    ]
    page = market.browser(A).get(f"/queues/{A}/{SHARE}/").text
    assert page.index(">URGENT<") < page.index("The holding of 100 runs out here") < page.index(">NEXT<")
    assert market.api(B).get("/api/v1/queues/", {"account": A, "isin": SHARE}).status_code == 404
    assert market.browser(B).get(f"/queues/{A}/{SHARE}/").status_code == 404
