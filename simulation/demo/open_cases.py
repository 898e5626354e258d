"""One of everything that can be waiting on the last afternoon, all of it at the main bank."""

from decimal import Decimal
from typing import Any

from settlement.instructions.rules.terms import LinkTerms, PoolTerms
from settlement.instructions.services.changes import Amend, Cancel, Hold, Release
from simulation.demo.holdings import BOND, PENSION_FUND
from simulation.demo.market import Market, Trade

OWN, CLIENTS = "1001", "1002"
MORNING, AFTERNOON = "10:20", "14:25"


def covered(market: Market, account: str, direction: str, due: int, **both: Any) -> Trade:
    """A trade of this account that could settle. `due` counts business days from the last day."""
    random = market.random("open cases")
    isin = random.choice([isin for isin, holders in market.holders.items() if account in holders])
    other = market.other_holder(isin, account)
    seller, buyer = (account, other) if direction == "deliver" else (other, account)
    quantity = market.lots(isin, random.uniform(60_000, 450_000))
    return market.trade(seller, buyer, isin, quantity, market.day(min(due - 2, -1)), market.day(due), **both)


def _uncovered(market: Market, seller: str, due: int, *, tenths_held: int = 0, **both: Any) -> Trade:
    isin = market.unheld(seller)
    tenth, traded = market.lots(isin, market.random("open cases").uniform(20_000, 90_000)), market.day(due - 2)
    if tenths_held:
        market.on(traded, MORNING, market.deposit, seller, isin, tenths_held * tenth, "Received from the home market")
    return market.trade(seller, market.other_holder(isin, seller), isin, 10 * tenth, traded, market.day(due), **both)


def set_up(market: Market) -> None:
    for stage in (_shortages, _holds, _unmatched, _cancellations, _links):
        stage(market)


def _shortages(market: Market) -> None:
    market.send(*_uncovered(market, CLIENTS, -7))
    market.send(*_uncovered(market, OWN, -1, tenths_held=4, partial="PART"))
    market.send(*_uncovered(market, CLIENTS, 0, tenths_held=7, period="mandatory"))
    seller = market.other_holder(BOND, PENSION_FUND)
    market.send(*market.trade(seller, PENSION_FUND, BOND, 400_000, market.day(-3), market.day(-1)))
    market.send(*covered(market, OWN, "deliver", 0, currency="CHF"))  # which the buyer does not have
    lacking = market.unheld("5001")
    market.send(*market.trade("5001", OWN, lacking, market.lots(lacking, 320_000), market.day(-4), market.day(-2)))

    # The urgent delivery reserves what there is, so the small one behind it waits too.
    urgent = _uncovered(market, OWN, 0, tenths_held=6, partial="NPAR")
    big = urgent.delivery
    buyer = market.other_holder(big.isin, OWN)
    market.send(*urgent, *market.trade(OWN, buyer, big.isin, big.quantity / 5, big.trade_date, market.day()))
    market.on(market.day(-1), MORNING, market.maintain, big, Amend(priority="high"), "The buyer threatens a buy-in")


def _holds(market: Market) -> None:
    for due in (-2, 0, 0, 0, 1, 1):
        trade = covered(market, CLIENTS, "deliver", due)
        trade.delivery.hold = True
        market.send(*trade)
    ours, theirs = covered(market, OWN, "receive", 0), covered(market, OWN, "receive", -1)
    theirs.delivery.hold = True
    market.send(*ours, *theirs, *covered(market, CLIENTS, "deliver", 0, hold=True))
    market.on(market.day(-1), MORNING, market.maintain, ours.receipt, Hold(), "The desk is checking the price")

    # The first released part settles at once. The second waits, since the account has too little.
    for tenths_held in (10, 2):
        trade = _uncovered(market, OWN, 0, tenths_held=tenths_held, partial="PART")
        trade.delivery.hold = True
        market.send(*trade)
        release = Release(trade.delivery.quantity * 3 / 10)
        market.on(market.day(), AFTERNOON, market.maintain, trade.delivery, release, "The client has released a part")


def _unmatched(market: Market) -> None:
    amount, quantity, day = (covered(market, OWN, "receive", due) for due in (0, -1, 1))
    amount.receipt.amount = (amount.receipt.amount or Decimal(0)) + 450
    quantity.receipt.quantity *= 10
    day.receipt.settlement_date = market.day(2)
    market.send(*amount, *quantity, *day)
    for due in (-4, 0, 1):
        market.send(covered(market, CLIENTS, "deliver", due).delivery)
        market.send(covered(market, CLIENTS, "receive", due).delivery)  # an allegement


def _cancellations(market: Market) -> None:
    alone, ours, theirs = (covered(market, OWN, "deliver", due) for due in (1, 2, 2))
    market.send(alone.delivery, *ours, *theirs)
    for leg, reason in (
        (alone.delivery, "Wrong counterparty"),
        (ours.delivery, "The client has withdrawn the order"),
        (theirs.receipt, "Not our trade"),
    ):
        market.on(market.day(), MORNING, market.maintain, leg, Cancel(), reason)


def _links(market: Market) -> None:
    # Back to back: the purchase, which the seller holds, would cover the sale.
    sale = _uncovered(market, OWN, 0)
    sold = sale.delivery
    seller = next(n for n in market.holders[sold.isin] if n not in (sold.counterparty, CLIENTS))
    purchase = market.trade(seller, OWN, sold.isin, sold.quantity, sold.trade_date, sold.settlement_date)
    purchase.delivery.hold = True
    sold.links = [LinkTerms("AFTE", purchase.receipt.reference)]
    market.send(*purchase, *sale)

    out, into = covered(market, CLIENTS, "deliver", 0), covered(market, CLIENTS, "receive", 0)
    into.delivery.hold = True
    out.delivery.links = [LinkTerms("WITH", into.receipt.reference)]
    market.send(*into, *out)

    # The earlier pool was complete and has settled. The other lacks its third member.
    for reference, due, members in (("BASKET-17", -5, 3), ("BASKET-18", 0, 2)):
        for _ in range(members):
            trade = covered(market, OWN, "deliver", due)
            trade.delivery.pool = PoolTerms(reference, 3)
            market.send(*trade)
