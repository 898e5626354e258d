"""The coming night, decided by the cycle's own code on the books as they stand, and never booked."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from formats.figures import ZERO
from portal.clock import Clock
from settlement.cycles.queries.reading import Reading, Row
from settlement.cycles.rules import deciding
from settlement.cycles.rules.book import Position, Transfer
from settlement.cycles.services import cycles, dry_runs
from settlement.instructions.rules.reasons import NOTHING, Side


class Failure(NamedTuple):
    """A transaction as the night will leave it."""

    id: int
    seller: int
    buyer: int
    isin: str
    currency: str
    part: Decimal
    paid: Decimal
    """For the part that settles."""
    quantity: Decimal
    amount: Decimal
    delivery: Side
    receipt: Side

    @property
    def lack(self) -> tuple[Position, Decimal] | None:
        """The balance for lack of which it fails, and what it asks of it."""
        if self.delivery.hold or self.receipt.hold:
            return None
        if self.delivery.finding == "LACK":
            return (self.seller, self.isin), self.quantity
        return ((self.buyer, self.currency), self.amount) if self.receipt.finding == "MONY" else None


class Night:
    """Made within `dry_runs.one_moment`. `suppose` and `funds` are a what-if."""

    def __init__(
        self,
        clock: Clock,
        suppose: Callable[[Row], Row] = lambda row: row,
        funds: dict[Position, Decimal] | None = None,
    ) -> None:
        self.occurrence = dry_runs.next_cycle(clock, night=True)
        lapsing = clock.next_cut_off is not None and self.occurrence.business_date > clock.business_date

        def by_then(row: Row) -> Row:
            return suppose(row._replace(released_quantity=ZERO) if lapsing and row.released_quantity else row)

        then = replace(clock, business_date=self.occurrence.business_date)
        reading = Reading.of_everything(then, matched_before=self.occurrence.due, adjust=by_then)
        self.closing: dict[Position, Decimal] = defaultdict(Decimal, reading.book.spendable)
        for position, quantity in (funds or {}).items():
            self.closing[position] += quantity
        reading.book.spendable, self.ties = dict(self.closing), reading.book.ties
        decision = deciding.in_a_cycle(reading.book, cycles.effort())

        settled = {settlement.transfer.id: settlement for settlement in decision.settlements}
        for t, quantity, amount in decision.settlements:
            self.closing[t.source] -= quantity
            self.closing[t.buyer, t.isin] += quantity
            self.closing[t.purse] -= amount
            self.closing[t.seller, t.currency] += amount
        self.failures: dict[int, Failure] = {}
        for t in reading.book.transfers:
            if t.id not in settled or not settled[t.id].completes:
                _, quantity, amount = settled.get(t.id, (t, ZERO, ZERO))
                self.failures[t.id] = _tried(t, quantity, amount, decision.findings.get(t.id, NOTHING))
        for row, (delivery, receipt) in reading.barred:
            left = (row.quantity - row.settled_quantity, row.amount - row.settled_amount)
            sides = (Side(delivery, row.delivery_hold), Side(receipt, row.receipt_hold))
            trade = (row.id, row.seller, row.buyer, row.isin, row.currency)
            self.failures[row.id] = Failure(*trade, ZERO, ZERO, *left, *sides)

    def needs(self) -> Iterator[tuple[Position, Decimal, int]]:
        """Each balance that runs short, by how much, and for how many transactions."""
        asked: dict[Position, Decimal] = defaultdict(Decimal)
        count: Counter[Position] = Counter()
        for position, quantity in filter(None, (failure.lack for failure in self.failures.values())):
            asked[position] += quantity
            count[position] += 1
        for position, total in asked.items():
            if total > self.closing[position]:
                yield position, total - self.closing[position], count[position]

    def largest_missing_credits(self) -> dict[Position, Failure]:
        """For each balance, the failing transaction that would have brought it the most."""
        found = {(f.buyer, f.isin): f for f in sorted(self.failures.values(), key=lambda f: f.quantity) if f.quantity}
        paying = sorted(self.failures.values(), key=lambda f: f.amount)
        return found | {(f.seller, f.currency): f for f in paying if f.amount}


def _tried(t: Transfer, quantity: Decimal, amount: Decimal, findings: tuple[str, str]) -> Failure:
    before = (t.whole.unsettled_quantity, t.whole.unsettled_amount) if t.whole else (t.quantity, t.amount)
    sides = (Side(findings[0], hold=not t.reserves), Side(findings[1], hold=False))
    left = (before[0] - quantity, before[1] - amount)
    return Failure(t.id, t.seller, t.buyer, t.isin, t.currency, quantity, amount, *left, *sides)
