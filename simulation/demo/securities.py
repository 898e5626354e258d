"""Securities, venues, prices and exchange rates. ISINs and issuers are real; all else is made up."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from portal.actors import SYSTEM, Channel
from portal.services import static_data
from settlement.accounts.models import ExchangeRate, Price, Security, Venue
from simulation.demo.market import Market

SHARE, RECEIPT, ETF, FUND = "ESVUFR", "EDSNDR", "CEOGES", "CIOGES"
# ISIN, name, CFI, currency, first price, whether its market is liquid
UNITS = [
    ("AU000000EUR7", "European Lithium", SHARE, "AUD", 0.21, False),
    ("AU000000ORE0", "Orocobre", SHARE, "AUD", 9.4, False),
    ("AU000000NCM7", "Newcrest Mining", SHARE, "AUD", 24.1, True),
    ("CA05156X1087", "Aurora Cannabis", SHARE, "CAD", 7.3, False),
    ("CA1380351009", "Canopy Growth", SHARE, "CAD", 11.8, False),
    ("CA85207K1075", "Sprott Physical Silver Trust", "CICGCU", "USD", 10.6, False),
    ("CNE100000296", "BYD H shares", SHARE, "HKD", 112, True),
    ("DK0060094928", "Ørsted", SHARE, "DKK", 384, True),
    ("HK0000047982", "Emperor Watch & Jewellery", "ESVUFB", "HKD", 0.27, False),
    ("HK8028008944", "Timeless Software", SHARE, "HKD", 0.19, False),
    ("IE00B4L5Y983", "iShares Core MSCI World ETF", ETF, "EUR", 104.2, False),
    ("IE00B58JVZ52", "Seagate Technology", SHARE, "USD", 96.5, True),
    ("IE00BD1RP616", "Bank of Ireland Group", SHARE, "EUR", 11.4, True),
    ("IE00BYZK4552", "iShares Automation & Robotics ETF", ETF, "EUR", 13.7, False),
    ("KYG875721634", "Tencent Holdings", SHARE, "HKD", 488, True),
    ("LU0088087324", "SES depositary receipts", RECEIPT, "EUR", 5.6, True),
    ("LU0156801721", "Tenaris", SHARE, "EUR", 16.3, True),
    ("LU0271695388", "Pioneer EUR Commodities A", "CIOGCS", "EUR", 27.9, False),
    ("LU0390221256", "MainFirst Germany Fund A", FUND, "EUR", 221, False),
    ("LU0552385295", "Morgan Stanley Global Opportunity A", FUND, "USD", 148, False),
    ("US47215P1066", "JD.com ADR", RECEIPT, "USD", 34.8, True),
    ("US6960774031", "Palatin Technologies", SHARE, "USD", 1.9, False),
    ("US7960542030", "Samsung GDR", RECEIPT, "USD", 22.5, False),
    ("XS1744024859", "SG Issuer certificate", "DEEYRI", "EUR", 1012, False),
]
# ISIN, name, CFI, currency, first price in percent, least nominal
BONDS = [
    ("AU000KFWHAF2", "KfW 2.90% AUD", "DBFGFR", "AUD", 98.4, 1000),
    ("IE00B6X95T99", "Ireland 3.40%", "DBFTFR", "EUR", 102.6, 1000),
    ("IE00BJ38CQ36", "Ireland 0.80%", "DBFTFR", "EUR", 97.1, 1000),
    ("US037833AK68", "Apple 2.40% USD", "DBFUFR", "USD", 96.8, 2000),
    ("USU8810LAA18", "Tesla 5.30% USD", "DBFUGR", "USD", 100.9, 2000),
    ("XS1417876163", "4finance 11.25%", "DBFUGR", "EUR", 104.3, 100_000),
]
BOARD_LOTS = {"HKD": 100}
RATES = {"AUD": 1.72, "CAD": 1.58, "CHF": 0.94, "DKK": 7.46, "GBP": 0.86, "HKD": 8.95, "USD": 1.15}
VENUES = [("XETR", "Xetra"), ("XFRA", "Frankfurt"), ("XLUX", "Luxembourg"), ("XDUB", "Dublin")]


def _walk(market: Market, topic: str, level: float, volatility: float) -> Iterator[tuple[date, Decimal]]:
    for day in (market.calendar.add(market.days[0], -1), *market.days):
        yield day, Decimal(f"{level:.5g}")
        level *= 1 + market.random(topic).gauss(0, volatility)


def set_up(market: Market) -> None:
    for isin, name, cfi, currency, price, liquid in UNITS:
        lot = BOARD_LOTS.get(currency, 1)
        terms = {"quantity_type": "UNIT", "liquid": liquid, "minimum": lot, "multiple": lot}
        market.securities[isin] = Security(isin=isin, name=name, cfi=cfi, currency=currency, **terms)
        market.prices |= {(isin, day): level for day, level in _walk(market, "prices", price, 0.012)}
    for isin, name, cfi, currency, price, least in BONDS:
        terms = {"quantity_type": "FAMT", "minimum": least, "multiple": 1000}
        market.securities[isin] = Security(isin=isin, name=name, cfi=cfi, currency=currency, **terms)
        market.prices |= {(isin, day): level for day, level in _walk(market, "prices", price, 0.001)}
    for currency, rate in {**RATES, "EUR": 1}.items():
        volatility = {"EUR": 0, "DKK": 0.0001}.get(currency, 0.003)
        market.rates |= {(currency, day): level for day, level in _walk(market, "rates", rate, volatility)}

    actor = market.operator.acting(Channel.ADMIN)
    static_data.create(actor=actor, records=list(market.securities.values()))
    static_data.create(actor=actor, records=[Venue(mic=mic, name=name) for mic, name in VENUES])
    _publish(market, market.calendar.add(market.days[0], -1))


def each_day(market: Market, day: date) -> None:
    market.on(day, "17:45", _publish, market, day)


def _publish(market: Market, day: date) -> None:
    prices = [Price(security=row, date=day, price=market.prices[isin, day]) for isin, row in market.securities.items()]
    static_data.create(actor=SYSTEM, records=prices)
    rates = [ExchangeRate(currency=currency, date=day, rate=market.rates[currency, day]) for currency in RATES]
    static_data.create(actor=SYSTEM, records=rates)
