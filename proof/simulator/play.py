"""One run: from a seed to weeks of business, with the auditor looking after every burst and every step."""

from collections import Counter
from collections.abc import Callable
from datetime import date, time
from random import Random
from typing import NamedTuple

from proof.auditor import days
from proof.auditor.promises import Breach, Promise
from proof.simulator.discipline import Discipline
from proof.simulator.issuers import Issuers
from proof.simulator.market import Market
from proof.simulator.trading import Trading
from proof.simulator.treasury import Treasury
from proof.simulator.upkeep import Upkeep

OPENS = time(8, 30)
# One burst of requests falls in each. Some are at the very time of a step, which makes them late for it.
BURSTS = [
    [time(9), time(10, 30), time(12)],
    [time(13, 40), time(14, 30), time(15, 59)],
    [time(16), time(17), time(18), time(19, 59)],
    [time(11), time(20), time(20, 30), time(22), time(23)],
]


class Outcome(NamedTuple):
    seen: Counter[str]
    digest: str


class Failure(Exception):
    def __init__(self, seed: int, day: int, market: Market, error: Exception) -> None:
        super().__init__(f"Seed {seed}, day {day} ({market.books.now:%a %d %b %Y, %H:%M}): {error}")
        self.day = day
        self.promise: Promise | None = error.promise if isinstance(error, Breach) else None


def first_day(seed: int) -> date:
    """Shortly before the end of a month, so that 28 days see its penalties netted and paid."""
    random = Random(seed)
    return days.add(date(random.randint(2025, 2028), random.randint(1, 12), 1), -random.randint(2, 7))


class Business:
    def __init__(self, market: Market, pace: int) -> None:
        self.market, self.pace, self.issuers = market, pace, Issuers(market)
        trading, treasury, discipline = Trading(market), Treasury(market), Discipline(market)
        upkeep = Upkeep(trading)
        self.odds: dict[Callable[[], None], float] = {
            trading.trade: 14,
            trading.send_what_was_delayed: 7,
            trading.mistaken_trade: 1.5,
            trading.repeat_an_instruction: 1,
            trading.rival_deliveries: 1,
            trading.circle: 1.5,
            trading.linked_trades: 3,
            trading.exchange_trade: 3,
            trading.cleared_trades: 3,
            trading.trade_abroad: 3,
            upkeep.hold: 3,
            upkeep.release: 7,
            upkeep.act_on_many: 3,
            upkeep.release_a_part: 4,
            upkeep.cancel: 7,
            upkeep.amend: 4,
            upkeep.link: 2,
            upkeep.unlink: 3,
            treasury.cover_a_shortfall: 14,
            treasury.reverse_a_deposit: 1,
            treasury.pay: 2,
            treasury.cancel_a_payment: 1,
            treasury.advise_funds: 1,
            treasury.receive_funds: 2,
            treasury.change_a_limit: 0.5,
            discipline.publish_prices: 3,
            discipline.restrict_or_lift: 3,
            discipline.appeal: 3,
            discipline.decide_an_appeal: 3,
            self.issuers.announce: 2,
            self.issuers.confirm_a_receipt: 5,
            self.issuers.cancel_an_election: 1,
        }

    def burst(self) -> None:
        market = self.market
        self.issuers.elect()
        for act in market.random.choices(list(self.odds), list(self.odds.values()), k=self.pace):
            act()
        market.go_to(market.books.now)

    def day(self, day: date) -> None:
        market, bursts = self.market, {self.market.pick(times) for times in BURSTS}
        for moment in sorted({*days.LOOKS, *bursts}):
            if days.at(day, moment) > market.books.now:
                market.go_to(days.at(day, moment))
                if moment in bursts:
                    if moment == min(bursts):
                        self.issuers.replace_securities()
                    self.burst()


def play(seed: int, length: int, pace: int) -> Outcome:
    """On an empty database. The pace is how much is done in a burst. A short run is the start of a longer one."""
    start, number = first_day(seed), 0
    market = Market(seed, days.at(start, OPENS))
    business = Business(market, pace)
    try:
        market.open()
        for _ in range(2):
            business.issuers.announce()
        for number in range(1, length + 1):
            business.day(days.add(start, number - 1))
        market.auditor.close()
    except Exception as error:
        raise Failure(seed, number, market, error) from error
    return Outcome(+market.books.seen, market.auditor.digest.hexdigest()[:12])
