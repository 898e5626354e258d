"""Trade-date netting. Figures are signed as the member sees them: what it receives is positive."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from decimal import Decimal
from typing import NamedTuple, TypeVar

from formats.figures import WIDE, ZERO

Key = TypeVar("Key", bound=Hashable)


class Flow(NamedTuple):
    quantity: Decimal = ZERO
    cash: Decimal = ZERO

    @classmethod
    def of_trade(cls, *, buys: bool, quantity: Decimal, amount: Decimal) -> "Flow":
        return cls(quantity, -amount) if buys else cls(-quantity, amount)

    @property
    def is_odd(self) -> bool:
        """Securities and cash go in one direction, which no single instruction can say."""
        return (self.quantity > 0 and self.cash > 0) or (self.quantity < 0 and self.cash < 0)


def net(flows: Iterable[tuple[Key, Flow]]) -> dict[Key, Flow]:
    sums: dict[Key, Flow] = defaultdict(Flow)
    for key, flow in flows:
        sums[key] = Flow(WIDE.add(sums[key].quantity, flow.quantity), WIDE.add(sums[key].cash, flow.cash))
    return dict(sums)


def deliveries(position: Flow) -> list[Flow]:
    """None for a flat position; for an odd one, a free delivery and a payment."""
    if position.is_odd:
        return [Flow(quantity=position.quantity), Flow(cash=position.cash)]
    return [position] if position.quantity or position.cash else []


def member_delivers(delivery: Flow) -> bool:
    """In a payment free of delivery, the party that collects has the delivering leg."""
    return delivery.quantity < 0 or delivery.cash > 0
