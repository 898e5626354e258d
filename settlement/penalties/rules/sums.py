"""What a fail costs: rate x price x quantity, in euro, day by day."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from formats.figures import WIDE, ZERO, plain, round_amount
from settlement.penalties.rules import classes
from settlement.penalties.rules.deadlines import add_months

EURO = "EUR"
ONE = Decimal(1)
MISSING = {
    "price": "Price",
    "exchange_rate": "Exchange rate",
    "cash_rate": "Cash rate",
    "security_rate": "Security rate",
}
Value = TypeVar("Value")
Line = dict[str, Any]


class Dated(Generic[Value]):
    """Values that each hold from their date until the next."""

    def __init__(self, rows: Iterable[tuple[Any, date, Value]] = ()) -> None:
        self.series: dict[str, list[tuple[date, Value]]] = defaultdict(list)
        for key, day, value in sorted(rows, key=lambda row: row[1]):
            self.series[key].append((day, value))

    def entry(self, key: str, day: date) -> tuple[date, Value] | tuple[None, None]:
        series = self.series.get(key, [])
        place = bisect_right(series, day, key=lambda entry: entry[0])
        return series[place - 1] if place else (None, None)

    def on(self, key: str, day: date, otherwise: Value | None = None) -> Value | None:
        value = self.entry(key, day)[1]
        return otherwise if value is None else value


class Instrument(NamedTuple):
    cfi: str
    currency: str
    quantity_type: str
    liquid: bool
    penalties_apply: bool


class Amendment(NamedTuple):
    """What the operator has put in place of the reference data, for one penalty."""

    price: Decimal | None = None
    price_currency: str | None = None
    classification: str | None = None
    liquid: bool | None = None
    sme: bool | None = None
    rate_type: str | None = None
    rate: Decimal | None = None
    amount: Decimal | None = None

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> "Amendment":
        """From a form, a serializer or stored JSON."""
        given = {name: values[name] for name in cls._fields if values.get(name) not in (None, "")}
        for name in given.keys() & {"price", "rate", "amount"}:
            given[name] = Decimal(given[name])
        return cls(**given)

    def stored(self) -> dict[str, Any]:
        given = {name: value for name, value in self._asdict().items() if value is not None}
        return {name: plain(value) if isinstance(value, Decimal) else value for name, value in given.items()}


UNAMENDED = Amendment()


@dataclass(frozen=True)
class Basis:
    """All that decides one day's penalty, but for the quantity."""

    day: date
    rate: Decimal | None
    """In basis points a day if it has a rate type; else it is a cash rate, in percent a year."""
    currency: str
    exchange_rate: Decimal | None
    priced: bool = False
    price: Decimal | None = None
    price_date: date | None = None
    nominal: bool = False
    classification: str = ""
    rate_type: str = ""

    @cached_property
    def missing(self) -> str:
        if self.priced and self.price is None:
            return "price"
        if self.rate is None:
            return "security_rate" if self.rate_type else "cash_rate"
        return "exchange_rate" if self.exchange_rate is None else ""

    @cached_property
    def fraction(self) -> tuple[Decimal, Decimal]:
        """Euros for each unit. It stays a fraction, so that a day's amount is rounded only once."""
        if self.missing or self.rate is None or self.exchange_rate is None:
            return ZERO, ONE
        divisor = (10_000 if self.rate_type else 100 * 360) * (100 if self.nominal else 1)
        price = ONE if self.price is None else self.price
        return WIDE.multiply(max(self.rate, ZERO), price), WIDE.multiply(divisor, self.exchange_rate)

    def charge(self, units: Decimal) -> Decimal:
        numerator, denominator = self.fraction
        return round_amount(WIDE.divide(WIDE.multiply(units, numerator), denominator), EURO)

    @cached_property
    def line(self) -> Line:
        return {
            "date": self.day.isoformat(),
            "rate": None if self.rate is None else plain(self.rate),
            "rate_type": self.rate_type or None,
            "classification": self.classification or None,
            "price": None if self.price is None else plain(self.price),
            "price_date": self.price_date and self.price_date.isoformat(),
            "currency": self.currency,
            "exchange_rate": None if self.exchange_rate is None else plain(self.exchange_rate),
        }


class Charge(Protocol):
    """The facts of a fail, which no correction changes."""

    isin: str
    method: str
    quantity: Decimal
    cash_amount: Decimal
    cash_currency: str
    venue: str
    business_date: date
    days: list[date]


class Calculation(NamedTuple):
    amount: Decimal
    lines: list[Line]
    """None at all if the security was out of scope on every day."""
    missing: str


@lru_cache(maxsize=64)
def oldest_price_day(business_date: date) -> date:
    return add_months(business_date, -3)


def price_days(charge: Charge) -> Sequence[date]:
    """A day more than three months back takes the price of three months ago."""
    oldest = oldest_price_day(charge.business_date)
    return charge.days if charge.days[0] >= oldest else [max(day, oldest) for day in charge.days]


@dataclass
class Reference:
    instruments: Mapping[str, Instrument]
    sme_venues: frozenset[str]
    prices: Dated[Decimal]
    exchange_rates: Dated[Decimal]
    security_rates: Dated[Decimal]
    cash_rates: Dated[Decimal]
    liquidity: Dated[bool]
    scope: Dated[bool]
    sme_listings: Dated[bool]
    known: dict[tuple[Any, ...], Basis | None] = field(default_factory=dict)

    def is_sme(self, venue: str, day: date) -> bool:
        return bool(venue and self.sme_listings.on(venue, day, venue in self.sme_venues))

    def basis(
        self, isin: str, method: str, currency: str, sme: bool, day: date, price_day: date, amended: Amendment
    ) -> Basis | None:
        """None if the security is out of scope that day. `currency` is that of the cash leg."""
        instrument = self.instruments[isin]
        if not self.scope.on(isin, day, instrument.penalties_apply):
            return None

        def chosen(name: str, otherwise: Any) -> Any:
            return otherwise if (value := getattr(amended, name)) is None else value

        def exchange_rate(code: str) -> Decimal | None:
            return ONE if code == EURO else self.exchange_rates.on(code, price_day)

        if method == "CASH":
            return Basis(day, chosen("rate", self.cash_rates.on(currency, day)), currency, exchange_rate(currency))
        classification, rate_type = chosen("classification", classes.classify(instrument.cfi)), ""
        if method == "SECU":
            liquid = chosen("liquid", self.liquidity.on(isin, day, instrument.liquid))
            rate_type = chosen("rate_type", classes.rate_type(classification, liquid=liquid, sme=chosen("sme", sme)))
        rate = self.security_rates.on(rate_type, day) if rate_type else self.cash_rates.on(currency, day)
        price_date, price = self.prices.entry(isin, price_day) if amended.price is None else (None, amended.price)
        quoted_in = chosen("price_currency", instrument.currency)
        return Basis(
            *(day, chosen("rate", rate), quoted_in, exchange_rate(quoted_in)),
            priced=True,
            price=price,
            price_date=price_date,
            nominal=instrument.quantity_type == "FAMT",
            classification=classification,
            rate_type=rate_type,
        )

    def calculate(self, charge: Charge, amended: Amendment = UNAMENDED) -> Calculation:
        """Each day is rounded, and then the days are summed."""
        units = charge.cash_amount if charge.method == "CASH" else charge.quantity
        currency = "" if charge.method == "SECU" else charge.cash_currency
        total, lines, missing = ZERO, [], ""
        for day, price_day in zip(charge.days, price_days(charge), strict=True):
            key = (charge.isin, charge.method, currency, self.is_sme(charge.venue, day), day, price_day, amended)
            if key not in self.known:
                self.known[key] = self.basis(*key)
            if basis := self.known[key]:
                amount = basis.charge(units)
                total, missing = WIDE.add(total, amount), missing or basis.missing
                lines.append({**basis.line, "amount": str(amount)})
        if amended.amount is not None:
            return Calculation(amended.amount, lines, "")
        return Calculation(total, lines, missing)
