"""Exchange trades: a branch, a seller on hold, a repair queue, a hold release day and a migration."""

import itertools
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from formats.exports import csv_chunks
from formats.figures import round_amount
from portal.actors import Channel
from portal.services import jobs, static_data
from settlement.accounts.models import Account, Security, Venue
from settlement.trades.models import HoldReleaseDay
from settlement.trades.rules.deals import Deal
from settlement.trades.services import intake, migration
from simulation.demo.banks import MAIN_BANK
from simulation.demo.holdings import BOND
from simulation.demo.market import Market

LETTERS = {"XFRA": "E", "XLUX": "L"}
HOLDS_ITS_SALES, BRANCH, HEAD_OFFICE = "1002", "1090", "1001"
WITHOUT_WKN = "LU0390221256"
COUPON = Decimal("3.40")
TRADING_DAYS = (-5, -2, -1, 0)


def set_up(market: Market) -> None:
    actor = market.operator.acting(Channel.ADMIN)
    listed = [security for security in market.securities.values() if security.isin != WITHOUT_WKN]
    for number, security in enumerate(listed, 101):
        security.wkn = f"DEM{number}"
    static_data.create(actor=actor, records=listed, correct=True)
    venues = list(Venue.objects.filter(mic__in=LETTERS))
    for venue in venues:
        venue.letter = LETTERS[venue.mic]
    static_data.create(actor=actor, records=venues, correct=True)

    market.accounts[HOLDS_ITS_SALES].hold_exchange_deliveries = True
    static_data.update(actor=actor, record=market.accounts[HOLDS_ITS_SALES])
    bank, agent = market.banks[MAIN_BANK].organisation, market.accounts[HEAD_OFFICE]
    branch = Account(number=BRANCH, organisation=bank, name="Frankfurt branch", settlement_agent=agent, published=False)
    static_data.create(actor=actor, records=[branch])
    days = [HoldReleaseDay(account=market.accounts[HOLDS_ITS_SALES], date=market.day(offset)) for offset in (-3, 2)]
    static_data.create(actor=actor, records=days)

    for offset in TRADING_DAYS:
        market.on(market.day(offset), "11:00", _trade, market, market.day(offset))
    market.on(market.day(-1), "11:00", _migrate, market)


def _deal(market: Market, number: int, day: date, isin: str, seller: str) -> Deal:
    random, security, price = market.random("exchange"), market.securities[isin], market.prices[isin, day]
    buyer = random.choice([n for n in market.holders[isin] if market.bank_of(n) is not market.bank_of(seller)])
    quantity = market.lots(isin, random.uniform(8_000, 90_000), day)
    amount = round_amount(security.value_of(quantity, price), "EUR")
    due = market.calendar.add(day, 2)
    deal = Deal(
        f"{number:07}", day, random.choice(list(LETTERS)), isin, quantity, amount, "EUR", day, due, seller, buyer, price
    )
    if security.quantity_type == Security.QuantityType.FAMT:
        deal.accrued_days = (due - date(due.year - 1, 3, 18)).days % 365
        deal.accrued_interest = round_amount(quantity * COUPON / 100 * deal.accrued_days / 365, "EUR")
        deal.amount += deal.accrued_interest
    return deal


def _deals(market: Market, day: date, first_number: int) -> list[Deal]:
    """Two sales of the account that holds them, two of the branch, and some among the others."""
    random, numbers = market.random("exchange"), itertools.count(first_number)
    shares = [s for s in market.securities.values() if s.currency == "EUR" and s.quantity_type == "UNIT" and s.wkn]
    isins = [share.isin for share in shares if share.isin in market.holders]

    def sale_of(seller: str) -> Deal:
        held = [isin for isin in isins if seller in market.holders[isin]]
        return _deal(market, next(numbers), day, random.choice(held), seller)

    deals = [sale_of(HOLDS_ITS_SALES) for _ in range(2)] + [
        replace(sale_of(HEAD_OFFICE), seller=BRANCH) for _ in range(2)
    ]
    for isin in (BOND, *random.sample(isins, 4)):
        sellers = [number for number in market.holders[isin] if number != HOLDS_ITS_SALES]
        deals.append(_deal(market, next(numbers), day, isin, random.choice(sellers)))
    return deals


def _trade(market: Market, day: date) -> None:
    deals = _deals(market, day, 4_424_001)
    if day == market.day():
        deals.append(_deal(market, 4_424_101, day, WITHOUT_WKN, market.holders[WITHOUT_WKN][0]))
        deals.append(replace(deals[2], trade_number="4424102", buyer="3010"))
        deals.append(replace(deals[4], trade_number="4424103", amount=deals[4].amount + 900))
    intake.receive(actor=market.operator.acting(Channel.REST), deals=deals)


def _old_file(market: Market, first_number: int) -> bytes:
    header = ["TR.NO", "venue", "SEC.CD", "seller", "buyer", "TR-DATE", "VAL/SET-D"]
    header += ["NOMINAL", "ORIG-NOM", "PART-NOM", "CASH AMOUNT", "currency", "INFO"]
    # Weeks overdue, remarks, and the original quantity as a multiple of what remains
    cases = [(1, "", 1), (3, "", 2), (2, "TB", 1), (6, "LV", 1), (95, "", 1), (4, "LB", 1), (9, "ST", 1), (5, "", 3)]
    deals = [deal for deal in _deals(market, market.day(-1), first_number) if deal.isin != BOND]
    deals[-1].buyer = "7777"
    rows = []
    for deal, (weeks, remarks, multiple) in zip(deals, cases, strict=True):
        due = market.calendar.on_or_after(deal.trade_date - timedelta(weeks=weeks))
        released = deal.quantity // 2 if remarks == "TB" else None
        parties = (deal.trade_number, deal.mic, deal.isin, deal.seller, deal.buyer, market.calendar.add(due, -2), due)
        rows.append((*parties, deal.quantity, deal.quantity * multiple, released, deal.amount, "EUR", remarks))
    return b"".join(csv_chunks(header, rows))


def _migrate(market: Market) -> None:
    """One file has been migrated; the next has had its dry run."""
    actor = market.operator.acting()
    for run, first_number in ((1, 276_671), (2, 281_501)):
        loaded = migration.load(
            actor=actor, name=f"pending-trades-run-{run}.csv", content=_old_file(market, first_number)
        )
        assert loaded.job_id is not None
        jobs.run(loaded.job_id)
        if run == 1:
            migration.run(actor=actor, ids=[loaded.pk], for_real=True, reason="Cut-over")[0].raise_if_refused()
