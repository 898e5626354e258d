"""What the auditor's books are made of."""

from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from proof.auditor import days

ZERO = Decimal(0)
PRIORITIES = {"forced": 0, "top": 1, "high": 2, "normal": 3}


def cents(exact: Fraction) -> Decimal:
    """Rounds half up. Every currency in the simulation has two decimals."""
    return Decimal(int(exact * 100 + Fraction(1, 2))).scaleb(-2)


@dataclass
class Account:
    number: str
    organisation: str = ""
    partial: str = "NPAR"
    sequence: str = "reference"
    hold_exchange_deliveries: bool = False
    settlement_agent: str = ""


@dataclass
class Security:
    isin: str
    cfi: str = "MMMXXX"
    currency: str = "EUR"
    quantity_type: str = "UNIT"
    minimum: int = 1
    multiple: int = 1
    liquid: bool = False
    penalties_apply: bool = True

    @property
    def nominal(self) -> bool:
        return self.quantity_type == "FAMT"

    def largest_part(self, remaining: Decimal, available: Decimal) -> Decimal:
        part = min(available, remaining - self.minimum) // self.multiple * self.multiple
        return part if part >= self.minimum else ZERO


@dataclass(eq=False)
class Pool:
    reference: str
    count: int
    members: list["Leg"] = field(default_factory=list)


@dataclass(eq=False)
class Link:
    holder: "Leg"
    position: str
    reference: str
    target: "Leg | None"


@dataclass(eq=False)
class Leg:
    account: Account
    delivers: bool
    reference: str = ""
    hold: bool = False
    priority: str = "normal"
    partial: str = ""
    period: str = "optional"
    cancelling: bool = False
    id: int = 0
    """The product's, once the auditor has seen it."""
    pool: Pool | None = None
    links: list[Link] = field(default_factory=list)
    """Its own, and those of which it is the target."""
    trade: "Trade" = field(init=False)

    def __str__(self) -> str:
        return f"instruction {self.id} ({self.reference} on {self.account.number})"

    @property
    def partial_in_force(self) -> str:
        return self.partial or self.account.partial

    @property
    def other(self) -> "Leg | None":
        return next((leg for leg in self.trade.legs if leg is not self), None)

    @property
    def own_links(self) -> list[Link]:
        return [link for link in self.links if link.holder is self]


class Part(NamedTuple):
    day: date
    quantity: Decimal
    amount: Decimal


@dataclass(eq=False)
class Trade:
    """It has one leg until it matches, and always if it settles at another depository."""

    seller: str
    buyer: str
    security: Security
    quantity: Decimal
    amount: Decimal
    currency: str
    trade_date: date
    settlement_date: date
    origin: str = "client"
    common_reference: str = ""
    opt_out: bool = False
    cum_ex: str = ""
    venue: str = ""
    elsewhere: bool = False
    sent: bool = False
    provision: Decimal = ZERO
    id: int = 0
    status: str = "unmatched"
    entered_on: date = date.min
    released: Decimal = ZERO
    legs: list[Leg] = field(default_factory=list)
    """In the order in which they came."""
    parts: list[Part] = field(default_factory=list)

    def __str__(self) -> str:
        if not self.id:
            terms = f"{self.quantity} {self.security.isin} for {self.amount}, due {self.settlement_date}"
            return f"the {self.origin} trade from {self.seller} to {self.buyer} of {terms}"
        return f"transaction {self.id} ({' and '.join(leg.reference for leg in self.legs)})"

    def join(self, leg: Leg) -> None:
        leg.trade = self
        self.legs.append(leg)

    def leg(self, delivers: bool) -> Leg:
        return next(leg for leg in self.legs if leg.delivers == delivers)

    @property
    def pending(self) -> bool:
        return self.status in ("unmatched", "matched")

    @property
    def remaining(self) -> Decimal:
        return self.quantity - sum(part.quantity for part in self.parts)

    @property
    def unpaid(self) -> Decimal:
        return self.amount - sum(part.amount for part in self.parts)

    @property
    def linked(self) -> bool:
        return any(leg.pool or any(link.position != "INFO" for link in leg.links) for leg in self.legs)

    @property
    def divisible(self) -> bool:
        return not self.linked and all(leg.partial_in_force == "PART" for leg in self.legs)

    @property
    def held(self) -> bool:
        return any(leg.hold and not (leg.delivers and self.released) for leg in self.legs)

    @property
    def offered(self) -> Decimal:
        """What may settle now."""
        return self.released or self.remaining

    def cash_for(self, quantity: Decimal) -> Decimal:
        if quantity == self.remaining:
            return self.unpaid
        return min(cents(Fraction(self.amount) * Fraction(quantity) / Fraction(self.quantity)), self.unpaid)

    def cut_off(self, day: date) -> datetime:
        if self.currency and any(leg.period == "mandatory" for leg in self.legs):
            return days.at(day, days.LATE_CUT_OFF if self.currency in days.LATE_CURRENCIES else days.CUT_OFF)
        return days.at(day, days.END_OF_DAY)

    def cancel(self) -> None:
        self.status, self.released = "cancelled", ZERO
