"""Synthetic nights. A parcel of shares changes hands up to four times, and sometimes comes back to its first seller.

A few accounts and securities take most of the business. Some sellers are short, some buyers underfunded,
and nobody has much more cash than their net need, so a good deal settles only if it is netted.
"""

from dataclasses import dataclass
from math import isqrt

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]
SALES_IN_A_CHAIN = {1: 0.55, 2: 0.25, 3: 0.12, 4: 0.08}
CIRCULAR, SHORT, EMPTY_HANDED, FREE_OF_PAYMENT, UNDERFUNDED = 0.15, 0.04, 0.03, 0.1, 0.1


@dataclass(frozen=True)
class Night:
    """Accounts and securities are numbered from zero. Money is in euro cents."""

    seller: Numbers
    buyer: Numbers
    security: Numbers
    quantity: Numbers
    cents: Numbers
    """For each transaction. Zero cents: free of payment."""
    prices: Numbers
    cash: Numbers
    """For each security, and for each account."""
    holdings: dict[tuple[int, int], int]
    """By account and security."""

    @property
    def size(self) -> int:
        return len(self.seller)

    def trades(self) -> "zip[tuple[int, int, int, int, int]]":
        columns = (self.seller, self.buyer, self.security, self.quantity, self.cents)
        return zip(*(column.tolist() for column in columns), strict=True)  # type: ignore[return-value]


def _skewed(random: np.random.Generator, choices: int, exponent: float, shape: int | tuple[int, int]) -> Numbers:
    odds = np.arange(1, choices + 1) ** -exponent
    return random.choice(choices, shape, p=odds / odds.sum())


def _owners(random: np.random.Generator, accounts: int, chains: int) -> Numbers:
    """Five different accounts for each chain."""
    owners = _skewed(random, accounts, 0.8, (chains, 5))
    for step in range(1, 5):
        while (again := (owners[:, :step] == owners[:, [step]]).any(axis=1)).any():
            owners[again, step] = _skewed(random, accounts, 0.8, int(again.sum()))
    return owners


def generate(size: int, seed: int = 1) -> Night:
    random = np.random.default_rng(seed)
    accounts, securities = max(12, isqrt(size)), max(6, size // 40)
    sales = random.choice(list(SALES_IN_A_CHAIN), size, p=list(SALES_IN_A_CHAIN.values()))
    sales = sales[: np.searchsorted(np.cumsum(sales), size) + 1]
    sales[-1] -= sales.sum() - size
    chains = len(sales)

    owners, security = _owners(random, accounts, chains), _skewed(random, securities, 0.7, chains)
    quantity = 10 * np.maximum(random.lognormal(3, 1.2, chains).astype(np.int64), 1)
    circular = (sales > 1) & (random.random(chains) < CIRCULAR)
    owners[circular, sales[circular]] = owners[circular, 0]
    cover = random.choice(3, chains, p=[1 - SHORT - EMPTY_HANDED, SHORT, EMPTY_HANDED])
    held = (quantity * np.choose(cover, [1, random.random(chains), 0]) * ~circular).astype(np.int64)
    holdings: dict[tuple[int, int], int] = {}
    for account, number, units in zip(owners[:, 0].tolist(), security.tolist(), held.tolist(), strict=True):
        if units:
            holdings[account, number] = holdings.get((account, number), 0) + units

    chain = np.repeat(np.arange(chains), sales)
    step = np.arange(size) - (np.cumsum(sales) - sales)[chain]
    arrival = random.permutation(size)
    chain, step = chain[arrival], step[arrival]
    seller, buyer, prices = owners[chain, step], owners[chain, step + 1], random.integers(500, 20_001, securities)
    cents = (quantity[chain] * prices[security[chain]] * random.uniform(0.99, 1.01, size)).astype(np.int64)
    cents[random.random(size) < FREE_OF_PAYMENT] = 0

    pays, earns = np.bincount(buyer, cents, accounts), np.bincount(seller, cents, accounts)
    funded = np.where(random.random(accounts) < UNDERFUNDED, random.uniform(0.6, 0.95, accounts), 1)
    cash = (np.maximum(pays - earns, 0) * funded + pays / 100).astype(np.int64)
    return Night(seller, buyer, security[chain], quantity[chain], cents, prices, cash, holdings)
