"""The value that the optimiser settles, against what HiGHS proves for the bare problem: balances alone."""

from collections.abc import Iterator
from decimal import Decimal

import highspy
import numpy as np

from benchmarks.kit import nights
from benchmarks.kit.bench import Bench, Figure
from benchmarks.kit.books import isin_of
from benchmarks.kit.nights import Night
from settlement.cycles.rules import deciding
from settlement.cycles.rules.book import Book, Transfer, Valuation
from settlement.cycles.services.cycles import effort

# Size, the share that is wanted, and whether of the optimum or of the LP bound.
TARGETS = [(2_000, 0.995, True), (5_000, 0.995, True), (20_000, 0.99, True), (100_000, 0.975, False)]
SECONDS_FOR_THE_OPTIMUM = 20


def book_of(night: Night) -> Book:
    isins = [isin_of(n) for n in range(len(night.prices))]
    transfers = [
        Transfer(n, seller, buyer, isins[security], Decimal(quantity), "EUR" if cents else "", Decimal(cents) / 100)
        for n, (seller, buyer, security, quantity, cents) in enumerate(night.trades())
    ]
    balances = {(account, isins[security]): Decimal(units) for (account, security), units in night.holdings.items()}
    balances |= {(account, "EUR"): Decimal(cents) / 100 for account, cents in enumerate(night.cash.tolist())}
    prices = {isin: Decimal(cents) / 100 for isin, cents in zip(isins, night.prices.tolist(), strict=True)}
    sequences = dict.fromkeys(range(len(night.cash)), "nominal")
    return Book(transfers, balances, sequences=sequences, valuation=Valuation(prices))


def ceiling(book: Book, values: list[float], *, whole: bool) -> float:
    """No choice is worth more. It is the optimum or above it, so a share of it never flatters."""
    rows: dict[tuple[int, str], dict[int, float]] = {}
    for transfer in book.transfers:
        for position, change in transfer.effects():
            rows.setdefault(position, {})[transfer.id] = float(change)
    size, unit, highs = len(values), np.mean(values), highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("time_limit", SECONDS_FOR_THE_OPTIMUM if whole else np.inf)
    highs.addVars(size, np.zeros(size), np.ones(size))
    highs.changeColsCost(size, np.arange(size, dtype=np.int32), -np.array(values) / unit)
    for position, changes in rows.items():
        row = np.array(list(changes.values()))
        if row.min() < 0:
            scale, columns = np.abs(row).max(), np.array(list(changes), np.int32)
            highs.addRow(-float(book.spendable.get(position, 0)) / scale, np.inf, len(row), columns, row / scale)
    if whole:
        highs.changeColsIntegrality(size, np.arange(size, dtype=np.int32), np.ones(size, np.uint8))
    highs.run()
    return float(-(highs.getInfo().mip_dual_bound if whole else highs.getInfo().objective_function_value) * unit)


def run(bench: Bench) -> Iterator[Figure]:
    for size, wanted, whole in (target for target in TARGETS if bench.size(target[0]) == target[0]):
        book = book_of(nights.generate(size))
        values = [float(book.valuation.of(t.isin, t.quantity, t.currency, t.amount)) for t in book.transfers]
        with bench.timed() as timing:
            decision = deciding.in_a_cycle(book, effort())
        settled, gross = (
            sum(values[s.transfer.id] for s in d.settlements) for d in (decision, deciding.in_real_time(book))
        )
        share, of = settled / ceiling(book, values, whole=whole), "the optimum" if whole else "the LP bound"
        due = sum(values)
        measured = f"{settled / due:.1%} of the value due (gross: {gross / due:.1%}), in {timing.seconds:.1f} s"
        yield Figure(f"Value settled of {size:,}", measured, f"{share:.2%} of {of}", f"{wanted:.1%}", share >= wanted)
