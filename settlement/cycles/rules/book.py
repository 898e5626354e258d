"""What a settlement decision is given, and what it answers."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from formats.figures import ZERO
from settlement.instructions.rules.lots import Lot, cash_for
from settlement.instructions.rules.reasons import NOTHING, Findings

Position = tuple[int, str]
"""An account's id, and an ISIN or a currency."""
PRIORITIES = {"normal": 0, "high": 1, "top": 2, "forced": 3}
Watcher = Callable[[str, int, int], None]
"""Is told the phase, and how much of how much is done."""


def unwatched(phase: str, done: int, total: int) -> None:
    """For when nobody follows the progress."""


class Whole(NamedTuple):
    """The trade behind a transfer that is only a part of it."""

    quantity: Decimal
    amount: Decimal
    unsettled_quantity: Decimal
    unsettled_amount: Decimal


@dataclass(slots=True, eq=False)
class Transfer:
    """What may settle now of one transaction: all that remains, or the part that is released."""

    id: int
    seller: int
    buyer: int
    isin: str
    quantity: Decimal
    currency: str = ""
    amount: Decimal = ZERO
    due: date = date.min
    reference: str = ""
    """The delivery's."""
    priority: int = 0
    receipt_reference: str = ""
    receipt_priority: int = 0
    in_parts: bool = False
    reserves: bool = True
    """False for a partial release, since its delivery is still on hold."""
    whole: Whole | None = None
    """None if nothing has settled and nothing is held back."""
    findings: Findings = NOTHING
    """From the last attempt."""

    @property
    def source(self) -> Position:
        return self.seller, self.isin

    @property
    def purse(self) -> Position:
        return self.buyer, self.currency

    def effects(self) -> list[tuple[Position, Decimal]]:
        securities = [(self.source, -self.quantity), ((self.buyer, self.isin), self.quantity)]
        cash = [(self.purse, -self.amount), ((self.seller, self.currency), self.amount)]
        return [*(securities if self.quantity else ()), *(cash if self.amount else ())]

    def cash_for(self, part: Decimal) -> Decimal:
        """The part that completes the trade takes whatever cash remains."""
        whole = self.whole or Whole(self.quantity, self.amount, self.quantity, self.amount)
        if part == whole.unsettled_quantity:
            return whole.unsettled_amount
        share = cash_for(part, quantity=whole.quantity, amount=whole.amount, currency=self.currency)
        return min(share, whole.unsettled_amount)


class Tie(NamedTuple):
    """A transaction may not settle before another. WITH and pools are ties in both directions."""

    transaction: int
    needs: int | None
    """None: something that has not arrived. One that has settled needs no tie."""
    on_delivery: bool = True
    """Whether it is the delivery or the receipt that is linked."""


@dataclass(frozen=True)
class Valuation:
    prices: Mapping[str, Decimal] = field(default_factory=dict)
    """By ISIN, in euro for a quantity of one."""
    rates: Mapping[str, Decimal] = field(default_factory=dict)
    """Units for one euro. A currency without a rate counts as if it were euro."""

    def of(self, isin: str, quantity: Decimal, currency: str, amount: Decimal) -> Decimal:
        """Market value in euro; with no price, or nothing to deliver, the amount."""
        price = self.prices.get(isin)
        return quantity * price if quantity and price is not None else amount / self.rates.get(currency, 1)


@dataclass
class Book:
    transfers: Sequence[Transfer]
    spendable: Mapping[Position, Decimal]
    """The available balance less its floor; zero if missing."""
    ties: Sequence[Tie] = ()
    sequences: Mapping[int, str] = field(default_factory=dict)
    """Each account's sequence option; `reference` if missing."""
    lots: Mapping[str, Lot] = field(default_factory=dict)
    """For the securities of transfers that may settle in parts."""
    late_until: date = date.min
    """What was due by this day is two business days past."""
    valuation: Valuation = field(default_factory=Valuation)


@dataclass(frozen=True)
class Effort:
    """How hard the solver may work on one cycle. Only `seconds` can make two runs on one book differ."""

    choices: int = 6_000
    """How many transactions it may be asked to reconsider, in all."""
    nodes: int = 50
    """Of branch and bound, each time that it is asked."""
    seconds: float = 120
    """A backstop."""


class Settlement(NamedTuple):
    transfer: Transfer
    quantity: Decimal
    amount: Decimal

    @property
    def completes(self) -> bool:
        whole = self.transfer.whole
        return self.quantity == (whole.unsettled_quantity if whole else self.transfer.quantity)


@dataclass
class Decision:
    settlements: list[Settlement]
    findings: dict[int, Findings]
    """By id, for each transfer that has not settled in full."""
    netted: Collection[Transfer] = frozenset()
    """Those that settle only because others offset them."""
    bound: Decimal | None = None
    """No choice of whole transfers has a greater value."""
    remarks: Sequence[str] = ()
