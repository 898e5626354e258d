"""Corporate actions at every stage. Reorganisations have made-up securities, so that everyday trading goes on."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from stdnum import isin as isins

from custody.models import CorporateAction, IncomeTransfer, MarketRule
from custody.rules.terms import Cash, Option, Securities, Terms
from custody.services import announcing, electing, operating
from portal.actors import Channel
from portal.services import static_data
from settlement.accounts.models import Price, Security
from settlement.accounts.services import deposits
from settlement.instructions.rules.terms import Terms as InstructionTerms
from simulation.demo.holdings import BOND, OPENING
from simulation.demo.market import Market, moment

OWN, CLIENTS, BOREAL, CIRRUS = "1001", "1002", "2001", "3001"
HOLDERS = (OWN, CLIENTS, BOREAL, CIRRUS)
MORNING, TODAY = "08:30", "14:45"
TENARIS, SES, BANK_OF_IRELAND = "LU0156801721", "LU0088087324", "IE00BD1RP616"
MILLS, GROUP, FERRIES, RIGHTS, NOTES = (
    stem + isins.calc_check_digit(stem) for stem in (f"XS99000000{n}" for n in range(5))
)
# ISIN, name, CFI, price, what the first holder has
MADE_UP = [
    (MILLS, "Northgate Mills", "ESVUFR", 24, 18_000),
    (GROUP, "Northgate Group", "ESVUFR", 36, 5_000),
    (FERRIES, "Skerry Ferries", "ESVUFR", 11, 42_000),
    (RIGHTS, "Northgate Group rights", "RSSXXR", 2, 9_000),
    (NOTES, "Harbour Light 4.10% notes", "DBFUFR", 100, 2_000_000),
]


def _euros(rate: str, *, debit: bool = False) -> Cash:
    return Cash("EUR", Decimal(rate), debit)


def _terms(market: Market, reference: str, isin: str, record: int, *options: Option, **more: Any) -> Terms:
    """`record` counts business days from the last day. The reference begins with the event's type."""
    more.setdefault("payment_date", market.day(record + 1))
    return Terms(reference, reference[:4], isin, market.day(record), options=options, **more)


def _only(*movements: Cash | Securities) -> Option:
    return Option(1, movements=movements)


def _events(market: Market) -> list[Terms]:
    day = market.day
    into_group = Securities(GROUP, Decimal(2), Decimal(3), Decimal(36), "EUR")
    in_shares = Securities(SES, Decimal(1), Decimal(22), Decimal("5.5"), "EUR")
    coupon = {"day_count": "ACT/360", "accrual_start": day(-130), "accrual_end": day(0)}
    return [
        _terms(market, "DVCA-0412", GROUP, -6, _only(_euros("0.85")), ex_date=day(-7), tax_percent=Decimal(15)),
        _terms(market, "PCAL-0415", NOTES, -4, _only(_euros("100")), redeemed_percent=Decimal(20)),
        _terms(market, "CAPD-0416", FERRIES, -4, _only(_euros("1.20")), ex_date=day(-5)),
        _terms(market, "MRGR-0418", MILLS, -2, _only(into_group, _euros("0.40")), narrative="Merger into its parent."),
        _terms(market, "INTR-0421", BOND, -1, _only(_euros("3.4")), **coupon),
        _terms(market, "DVCA-0423", TENARIS, 1, _only(_euros("0.27")), ex_date=day(0), tax_percent=Decimal(15)),
        _terms(
            *(market, "TEND-0424", FERRIES, 2),
            Option(1, movements=(_euros("12.50"),), label="Tender"),
            Option(2, default=True, label="Keep the shares"),
            response_deadline=moment(day(1), "16:00"),
            market_deadline=moment(day(2), "12:00"),
        ),
        _terms(
            *(market, "EXRI-0425", RIGHTS, 0),
            Option(
                1, movements=(Securities(GROUP, Decimal(1), Decimal(5)), _euros("28", debit=True)), label="Subscribe"
            ),
            response_deadline=moment(day(0), "12:00"),
        ),
        _terms(
            *(market, "DVOP-0427", SES, 4),
            Option(1, default=True, movements=(_euros("0.25"),), label="Cash"),
            Option(2, movements=(in_shares,), label="Shares"),
            ex_date=day(3),
            response_deadline=moment(day(4), "14:00"),
        ),
        _terms(market, "REDM-0428", NOTES, 4, _only(_euros("100"))),
        _terms(market, "MEET-0430", BANK_OF_IRELAND, 8, narrative="The annual accounts and the election of directors."),
        _terms(market, "BONU-0431", GROUP, 6, _only(Securities(GROUP, Decimal(1), Decimal(10))), ex_date=day(5)),
        _terms(
            market, "DVCA-0433", BANK_OF_IRELAND, 11, confirmed=False, narrative="The rate is still to be declared."
        ),
    ]


def set_up(market: Market) -> None:
    market.on(market.day(-9), MORNING, _open, market)
    for day, decision, reference, reason in (
        (-6, "confirm-receipt", "DVCA-0412", ""),
        (-4, "confirm-receipt", "PCAL-0415", ""),
        (-4, "confirm-receipt", "CAPD-0416", ""),
        (-2, "confirm-receipt", "MRGR-0418", ""),
        (-1, "reverse", "CAPD-0416", "The agent has recalled the funds: the rate was wrong"),
        (-1, "withdraw", "BONU-0431", "The general meeting voted against it"),
    ):
        market.on(market.day(day), MORNING, _decide, market, decision, reference, reason)
    for day, at, account, reference, option, quantity in (
        (-2, MORNING, OWN, "TEND-0424", 1, 15_000),
        (-2, MORNING, OWN, "EXRI-0425", 1, 9_000),
        (-1, MORNING, CIRRUS, "TEND-0424", 1, 4_000),
        (0, MORNING, CLIENTS, "TEND-0424", 1, 30_000),  # more than it holds
        (0, TODAY, CLIENTS, "EXRI-0425", 1, 2_000),  # after the deadline
    ):
        choice = electing.Choice(reference, account, f"EL{account}-{reference[-3:]}", option, Decimal(quantity))
        actor = market.bank_of(account).staff()
        market.on(market.day(day), at, electing.elect, actor=actor, choices=[choice])


def _open(market: Market) -> None:
    actor, day = market.operator.acting(Channel.ADMIN), market.day(-9)
    made = [
        Security(isin=isin, name=name, cfi=cfi, currency="EUR", quantity_type="FAMT" if isin == NOTES else "UNIT")
        for isin, name, cfi, *_ in MADE_UP
    ]
    static_data.create(actor=actor, records=made)
    prices = [Price(security=row, date=day, price=Decimal(facts[3])) for row, facts in zip(made, MADE_UP, strict=True)]
    static_data.create(actor=actor, records=prices)
    static_data.create(actor=actor, records=[MarketRule(security=market.securities[BOND], claims="payment")])
    transfer = IncomeTransfer(account=market.accounts["2002"], transfer_account=market.accounts[BOREAL])
    static_data.create(actor=actor, records=[transfer])
    credits = [
        deposits.Credit(market.accounts[account], isin, Decimal(held // place), OPENING)
        for isin, *_, held in MADE_UP
        for place, account in zip((1, 2, 4, 5), HOLDERS, strict=True)
    ]
    deposits.deposit(actor=market.operator.acting(), credits=credits)
    announcing.announce(actor=market.operator.acting(Channel.SCREEN), batch=_events(market))
    _trade_around_the_record_dates(market, {row.isin: row for row in made})


def _trade_around_the_record_dates(market: Market, made: dict[str, Security]) -> None:
    prices = {isin: Decimal(price) for isin, _, _, price, _ in MADE_UP}
    for seller, buyer, isin, quantity, traded, due in (
        (CIRRUS, OWN, GROUP, 600, -8, -5),  # a claim
        (OWN, CIRRUS, GROUP, 250, -7, -6),  # a reverse claim
        (OWN, CIRRUS, NOTES, 500_000, -5, -3),
        (CIRRUS, CLIENTS, MILLS, 1_000, -3, 1),
        (CIRRUS, OWN, FERRIES, 3_000, -2, 1),  # under buyer protection
    ):
        dates = market.day(traded), market.day(due)
        amount = made[isin].value_of(Decimal(quantity), prices[isin])
        delivery = InstructionTerms(seller, "", "deliver", buyer, isin, Decimal(quantity), *dates)
        delivery.amount, delivery.currency = amount, "EUR"
        for leg in (delivery, replace(delivery, account=buyer, direction="receive", counterparty=seller)):
            leg.reference = market.bank_of(leg.account).reference(dates[0], leg.direction)
            market.send(leg)


def _decide(market: Market, decision: str, reference: str, reason: str) -> None:
    ids = [CorporateAction.objects.get(reference=reference).pk]
    actor = market.operator.acting(Channel.SCREEN)
    operating.decide(actor=actor, decision=decision, ids=ids, reason=reason)[0].raise_if_refused()
