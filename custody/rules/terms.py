"""An event as dates, options and movements."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from custody.rules.event_types import MANDATORY, REORGANISATION, VOLUNTARY
from formats.figures import ZERO, grouped, plain
from portal.calendar import Calendar

SETTLEMENT_CYCLE = 2


@dataclass(frozen=True)
class Cash:
    """For each unit held, or in percent of a nominal."""

    currency: str
    rate: Decimal
    debit: bool = False
    """An exercise price. If the option credits securities, the rate is for each of those."""

    def values(self) -> dict[str, str]:
        return {"direction": "debit" if self.debit else "credit", "currency": self.currency, "rate": plain(self.rate)}


@dataclass(frozen=True)
class Securities:
    """`new` are credited for every `old`."""

    isin: str
    new: Decimal
    old: Decimal
    fraction_price: Decimal | None = None
    fraction_currency: str = ""

    def values(self) -> dict[str, str]:
        values = {"direction": "credit", "isin": self.isin, "new": plain(self.new), "old": plain(self.old)}
        if self.fraction_price is None:
            return values
        return values | {"fraction_price": plain(self.fraction_price), "fraction_currency": self.fraction_currency}


def _movement(values: Mapping[str, Any]) -> Cash | Securities:
    if not values.get("isin"):
        return Cash(values["currency"].upper(), Decimal(values["rate"]), values.get("direction") == "debit")
    price = None if values.get("fraction_price") is None else Decimal(values["fraction_price"])
    ratio = Decimal(values["new"]), Decimal(values["old"])
    return Securities(values["isin"].upper(), *ratio, price, values.get("fraction_currency", "").upper())


@dataclass(frozen=True)
class Option:
    number: int
    default: bool = False
    movements: tuple[Cash | Securities, ...] = ()
    label: str = ""

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> "Option":
        """`cash` and `securities` are shorthand for one movement each."""
        given = [*(values[name] for name in ("cash", "securities") if values.get(name)), *values.get("movements", ())]
        return cls(
            values["number"], values.get("default", False), tuple(map(_movement, given)), values.get("label", "")
        )

    def values(self) -> dict[str, Any]:
        movements = [movement.values() for movement in self.movements]
        return {"number": self.number, "default": self.default, "label": self.label, "movements": movements}

    @property
    def cash(self) -> list[Cash]:
        return [movement for movement in self.movements if isinstance(movement, Cash)]

    @property
    def securities(self) -> list[Securities]:
        return [movement for movement in self.movements if isinstance(movement, Securities)]


class Protection(NamedTuple):
    """Until when a trade is sure to take part, and until when its buyer can tell the seller what to elect."""

    guaranteed_participation_date: date
    buyer_protection_deadline: date


@dataclass(frozen=True)
class Terms:
    reference: str
    type: str
    isin: str
    record_date: date
    payment_date: date
    options: tuple[Option, ...] = ()
    participation: str = ""
    processing: str = ""
    official_reference: str = ""
    confirmed: bool = True
    """An unconfirmed event is only shown, so its rates may still be missing."""
    narrative: str = ""
    ex_date: date | None = None
    last_trading_date: date | None = None
    election_start: date | None = None
    response_deadline: datetime | None = None
    market_deadline: datetime | None = None
    guaranteed_participation_date: date | None = None
    buyer_protection_deadline: date | None = None
    tax_percent: Decimal = ZERO
    redeemed_percent: Decimal | None = None
    pool_factor: Decimal | None = None
    next_pool_factor: Decimal | None = None
    day_count: str = ""
    """With one, cash rates are yearly and apply to the accrual period."""
    accrual_start: date | None = None
    accrual_end: date | None = None
    nominal: bool = False
    """Whether the security is held as a nominal. It comes from the security and is never given."""

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> "Terms":
        given = {name: value for name, value in values.items() if value is not None}
        given["options"] = tuple(map(Option.from_values, given.get("options", ())))
        return cls(**given)

    def values(self) -> dict[str, Any]:
        given = {name: getattr(self, name) for name in GIVEN}
        return given | {"options": [option.values() for option in self.options]}

    def option(self, number: int) -> Option | None:
        return next((option for option in self.options if option.number == number), None)

    @property
    def default_option(self) -> Option:
        return next(option for option in self.options if option.default)

    @property
    def elective(self) -> bool:
        return self.participation != MANDATORY

    @property
    def reorganises(self) -> bool:
        return self.processing == REORGANISATION

    @property
    def transforms(self) -> bool:
        """A mandatory reorganisation: it suspends settlement and transforms pending trades."""
        return self.reorganises and self.participation != VOLUNTARY

    @property
    def moves_anything(self) -> bool:
        return self.transforms or not self.confirmed or any(option.movements for option in self.options)

    @property
    def outturn_isins(self) -> set[str]:
        return {outturn.isin for option in self.options for outturn in option.securities}

    @property
    def security_survives(self) -> bool:
        return self.redeemed_percent is not None or self.isin in self.outturn_isins

    def takes_securities(self, option: Option) -> bool:
        """Taking no action in a voluntary event leaves the holding alone."""
        return self.transforms or (self.reorganises and bool(option.movements))

    def protection(self, calendar: Calendar) -> Protection | None:
        """Dates that were not announced follow the European standard, counted back from the market's deadline."""
        closes = self.market_deadline or self.response_deadline
        if closes is None or not (self.reorganises or self.buyer_protection_deadline):
            return None
        deadline = self.buyer_protection_deadline or calendar.add(closes.date(), -1)
        return Protection(self.guaranteed_participation_date or calendar.add(deadline, -SETTLEMENT_CYCLE), deadline)

    def in_words(self, option: Option) -> str:
        if not option.movements and not self.confirmed:
            return "Not yet known"
        if not option.movements:
            return "Booked out without proceeds" if self.transforms else "No action"
        return "; ".join(self._movement_in_words(movement, option) for movement in option.movements)

    def _movement_in_words(self, movement: Cash | Securities, option: Option) -> str:
        if isinstance(movement, Securities):
            words = f"{grouped(movement.new)} {movement.isin} for every {grouped(movement.old)}"
            price, currency = movement.fraction_price, movement.fraction_currency
            return words + (f", fractions at {currency} {grouped(price, currency)}" if price else "")
        price_words = f"{movement.currency} {grouped(movement.rate, movement.currency)}"
        if movement.debit and option.securities:
            return f"you pay {price_words} for each new security"
        percent = f"{grouped(movement.rate)}%{' a year' if self.day_count else ''} in {movement.currency}"
        return ("you pay " if movement.debit else "") + (percent if self.nominal else f"{price_words} a unit")


GIVEN = tuple(field.name for field in fields(Terms) if field.name != "nominal")
FIXED = ("reference", "type", "isin", "participation", "processing")
AMOUNTS = (
    *("options", "tax_percent", "redeemed_percent", "pool_factor", "next_pool_factor"),
    *("day_count", "accrual_start", "accrual_end"),
)
"""The terms that decide how much is paid."""
