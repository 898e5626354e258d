"""What goes wrong with a few trades each day, and how it is put right some days later."""

from datetime import date
from decimal import Decimal

from settlement.instructions.services.changes import Cancel, Release
from simulation.demo.holdings import PENSION_FUND
from simulation.demo.market import Market
from simulation.demo.trading import everyday_trade

REPAIR_TIME = "10:20"
RELEASE_REASONS = ["Client has confirmed", "Funding is in place", "Position checked", "Agreed by telephone"]
FOREIGN = {"AUD": "AU000KFWHAF2", "DKK": "DK0060094928", "CAD": "CA1380351009", "HKD": "KYG875721634"}


def set_up(market: Market) -> None:
    # Nobody has an opening balance in these currencies. Each has one seller, so no buyer is funded by chance.
    for turn, day in enumerate(market.days[::2]):
        currency = list(FOREIGN)[turn % len(FOREIGN)]
        isin = FOREIGN[currency]
        seller, *others = market.holders[isin]
        buyers = [number for number in others if market.bank_of(number) is not market.bank_of(seller)]
        quantity, due = market.lots(isin, 150_000 + 20_000 * turn), market.calendar.add(day, 2)
        trade = market.trade(seller, buyers[turn // len(FOREIGN)], isin, quantity, day, due, currency=currency)
        market.send(*trade)
        funds = round(trade.delivery.amount or Decimal(0), -4) + 10_000
        market.on(_later(market, due), REPAIR_TIME, market.deposit, trade.receipt.account, currency, funds, "Funding")


def each_day(market: Market, day: date) -> None:
    due, turn = market.calendar.add(day, 2), market.days.index(day)
    sellers = [number for number in market.accounts if number != PENSION_FUND]
    _short_of_securities(market, day, due, sellers[turn % len(sellers)], in_parts=turn % 3 == 0)
    _held(market, day, due, released=_later(market, due) if turn % 3 else due)
    if turn % 2:
        _matched_late(market, day, due)
    if turn % 4 == 0:
        _cancelled(market, day)


def _later(market: Market, due: date) -> date:
    return market.calendar.add(due, market.random("mishaps").choice([1, 1, 1, 2, 2, 3, 5]))


def _short_of_securities(market: Market, day: date, due: date, seller: str, *, in_parts: bool) -> None:
    isin = market.unheld(seller)
    third = market.lots(isin, market.random("mishaps").uniform(30_000, 250_000))
    partial = "PART" if in_parts else "NPAR"
    market.send(*market.trade(seller, market.other_holder(isin, seller), isin, 3 * third, day, due, partial=partial))
    if in_parts:
        market.on(due, REPAIR_TIME, market.deposit, seller, isin, third, "Received from the home market")
    rest = (2 if in_parts else 3) * third
    market.on(_later(market, due), REPAIR_TIME, market.deposit, seller, isin, rest, "Received from the home market")


def _held(market: Market, day: date, due: date, released: date) -> None:
    trade, random = everyday_trade(market, day, due), market.random("mishaps")
    leg = random.choice([trade.delivery, trade.delivery, trade.receipt])
    leg.hold = True
    market.send(*trade)
    market.on(released, REPAIR_TIME, market.maintain, leg, Release(), random.choice(RELEASE_REASONS))


def _matched_late(market: Market, day: date, due: date) -> None:
    prompt, late = market.random("mishaps").sample(everyday_trade(market, day, due), 2)
    market.send(prompt)
    market.send(late, day=_later(market, due))


def _cancelled(market: Market, day: date) -> None:
    trade = everyday_trade(market, day, market.calendar.add(day, 3))
    market.send(*trade)
    for leg, reason in zip(trade, ("Booked twice by the desk", "At the seller's request"), strict=True):
        market.on(market.calendar.add(day, 1), REPAIR_TIME, market.maintain, leg, Cancel(), reason)
