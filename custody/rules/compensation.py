"""The transfers that make up a claim or a transformation."""

from decimal import Decimal
from typing import NamedTuple

from custody.rules.proceeds import SURRENDER, Calculator, Line
from formats.figures import WIDE, ZERO, round_amount

PROCEEDS, REPLACEMENT, PRICE, RETURN, REINSTATED = "proceeds", "replacement", "price", "return", "reinstated"


class Transfer(NamedTuple):
    """Securities, perhaps against payment, or with no quantity a payment alone."""

    role: str
    to_buyer: bool
    """Whether the securities, or the lone payment, go to the underlying trade's buyer."""
    isin: str
    quantity: Decimal = ZERO
    amount: Decimal = ZERO
    currency: str = ""


def _credits(calculator: Calculator, quantity: Decimal) -> list[Line]:
    lines = calculator.lines(calculator.terms.default_option.number, quantity)
    return [line for line in lines if line.kind != SURRENDER and line.net]


def _passing_on(line: Line, isin: str, *, to_buyer: bool) -> Transfer:
    if line.is_cash:
        return Transfer(PROCEEDS, to_buyer, isin, amount=line.net, currency=line.asset)
    return Transfer(PROCEEDS, to_buyer, line.asset, line.net)


def claim(calculator: Calculator, quantity: Decimal, *, reverse: bool) -> list[Transfer]:
    return [_passing_on(line, calculator.terms.isin, to_buyer=not reverse) for line in _credits(calculator, quantity)]


def transformation(calculator: Calculator, quantity: Decimal, amount: Decimal, currency: str) -> list[Transfer]:
    """The trade's amount is shared among the securities by quantity. With none, it is paid on its own."""
    isin, credits = calculator.terms.isin, _credits(calculator, quantity)
    transfers = [_passing_on(line, isin, to_buyer=True) for line in credits if line.is_cash]
    deliveries = [(line.asset, line.net) for line in credits if not line.is_cash]
    if kept := quantity - calculator.affected(quantity):
        deliveries.append((isin, kept))
    unshared = sum((delivered for _, delivered in deliveries), ZERO)
    for asset, delivered in deliveries:
        share = amount and round_amount(WIDE.divide(WIDE.multiply(amount, delivered), unshared), currency)
        transfers.append(Transfer(REPLACEMENT, True, asset, delivered, share, currency if share else ""))
        amount, unshared = amount - share, unshared - delivered
    if amount:
        transfers.append(Transfer(PRICE, False, isin, amount=amount, currency=currency))
    return transfers
