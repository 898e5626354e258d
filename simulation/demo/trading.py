"""Everyday business, which settles on time, and the batch in which each bank sends its instructions."""

from datetime import date
from typing import Any

from simulation.demo.banks import MAIN_BANK
from simulation.demo.market import Bank, Market, Trade

BATCH_TIME = "11:00"
DAYS_TO_SETTLE = {0: 4, 1: 14, 2: 76, 3: 3, 5: 3}
"""Business days, and the percentage of trades."""


def everyday_trade(market: Market, traded: date, due: date, **both: Any) -> Trade:
    """Between two banks that have all that it needs."""
    random = market.random("trading")
    isin = random.choice(list(market.holders))
    holders = market.holders[isin]
    weights = [2 if market.bank_of(number).organisation.code == MAIN_BANK else 1 for number in holders]
    (one,) = random.choices(holders, weights)
    seller, buyer = random.sample([one, market.other_holder(isin, one)], 2)
    quantity = market.lots(isin, min(random.lognormvariate(11.4, 0.9), 600_000), traded)
    return market.trade(seller, buyer, isin, quantity, traded, due, **both)


def each_day(market: Market, day: date) -> None:
    random = market.random("trading")
    for _ in range(random.randint(72, 98)):
        (days,) = random.choices(list(DAYS_TO_SETTLE), list(DAYS_TO_SETTLE.values()))
        both = {}
        if random.random() < 0.08:
            both["currency"] = ""
        elif random.random() < 0.4:
            both["place_of_trade"] = random.choice(["XETR", "XETR", "XFRA"])
        if random.random() < 0.2:
            both["common_reference"] = f"TR{random.randrange(10**9):09}"
        trade = everyday_trade(market, day, market.calendar.add(day, days), **both)
        if random.random() < 0.04:
            trade.delivery.priority = "high"
        if trade.receipt.amount and random.random() < 0.03:
            trade.receipt.period = "mandatory"
        if trade.receipt.amount and random.random() < 0.03:
            trade.receipt.amount += 1  # within the matching tolerance
        for leg in trade:
            slow = days > 1 and random.random() < 0.05
            market.send(leg, day=market.calendar.add(day, 1) if slow else day)
    for bank in market.banks.values():
        market.on(day, BATCH_TIME, _send_batch, market, bank, day)


def _send_batch(market: Market, bank: Bank, day: date) -> None:
    market.enter(bank.system, *market.batches.pop((bank.organisation.code, day), []))
