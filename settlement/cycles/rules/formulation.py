"""Turns a book into a programme: a column for each transfer or bundle, and a row for each thing that binds."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np

from formats.figures import PLACES, WIDE, ZERO
from settlement.cycles.rules.book import Book, Position, Tie, Transfer
from settlement.cycles.rules.bundles import bundle
from settlement.cycles.rules.order import STRICT, queue_order, rank
from settlement.cycles.rules.programme import Exact, Indexes, Mask, Programme, firsts, marked

MILLIONTHS = Decimal(10) ** PLACES
# What has neither a price nor an amount must still be worth settling.
LEAST_VALUE = 0.01
DAYS = 4_000_000
"""More than any date's ordinal, so that a priority and a date make one number."""


def _exact(figures: Iterable[Decimal]) -> Exact:
    whole = [int(figure * MILLIONTHS) for figure in figures]
    return np.array(whole, np.int64 if max(whole, default=0) < 2**62 else object)


def _numbers(values: Iterable[Any]) -> Indexes:
    return np.fromiter(values, np.intp)


class Rows:
    """Rows that are added to a programme one by one."""

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self.entries: list[tuple[int, int, int]] = []
        self.rooms: list[int] = []

    def add(self, debits: Iterable[tuple[int, int]], room: int = 0) -> None:
        row = len(self.programme.room) + len(self.rooms)
        self.entries += [(column, row, debit) for column, debit in debits]
        self.rooms.append(room)

    def tie(self, column: int, needs: int) -> None:
        self.add([(column, 1), (needs, -1)])

    def extended(self, new_columns: int = 0) -> Programme:
        """New columns have no value."""
        old = self.programme
        if not self.rooms:
            return old
        columns, rows, debits = zip(*self.entries, strict=True)
        order = np.argsort(column := np.concatenate([old.column, columns]), kind="stable")
        return Programme(
            column[order],
            np.concatenate([old.row, rows])[order],
            np.concatenate([old.debit, np.array(debits, old.debit.dtype)])[order],
            np.concatenate([old.room, np.array(self.rooms, old.room.dtype)]),
            np.pad(old.value, (0, new_columns)),
            np.pad(old.grade, (0, new_columns), mode="maximum"),
        )


class Formulation:
    def __init__(self, book: Book, left_out: Collection[int] = ()) -> None:
        self.book = book
        self.transfers = sorted(book.transfers, key=lambda t: t.id)  # the answer must not depend on their order
        tied = {pk for tie in book.ties for pk in (tie.transaction, tie.needs)}
        self.places = {t.id: place for place, t in enumerate(self.transfers) if t.id in tied} if tied else {}
        ties = [*book.ties, *(Tie(pk, None) for pk in left_out)]
        self.bundles = bundle([self.transfers[place] for place in self.places.values()], ties)
        leaders = np.arange(len(self.transfers))
        for pk, own in self.bundles.items():
            leaders[self.places[pk]] = self.places[own.transfers[0].id]
        self.column_of: Indexes = np.unique(leaders, return_inverse=True)[1]
        self.source: Indexes
        self.purse: Indexes
        """For each transfer: its column, and the rows of the balances that it delivers and pays from."""
        self.gates: dict[int, list[int]] = defaultdict(list)
        """For a column that a reservation can hold back, the columns that stand for its being honoured."""
        self.presumed_to_reserve: set[int] = set()
        """Linked transfers. Whether they really do depends on what else settles."""
        self.without_reservations = self._with_links(self._balances())
        self.programme = self._with_reservations(self.without_reservations)

    def _balances(self) -> Programme:
        transfers, asset_numbers = self.transfers, defaultdict[str, int](count().__next__)
        isin, currency = (
            _numbers(asset_numbers[t.isin] for t in transfers),
            _numbers(asset_numbers[t.currency] for t in transfers),
        )
        assets, stride = list(asset_numbers), len(asset_numbers)
        seller, buyer = _numbers(t.seller for t in transfers) * stride, _numbers(t.buyer for t in transfers) * stride
        touched = np.stack([seller + isin, buyer + currency, buyer + isin, seller + currency], axis=1)
        keys, row = np.unique(touched.ravel(), return_inverse=True)
        quantity, amount = _exact(t.quantity for t in transfers), _exact(t.amount for t in transfers)
        debit = np.stack([quantity, amount, -quantity, -amount], axis=1).ravel()

        # A balance that nothing debits cannot bind.
        source, purse = row[::4], row[1::4]
        debited = marked(source, len(keys)) | marked(purse, len(keys))
        kept, renumbered = debited[row] & (debit != 0), np.cumsum(debited) - 1
        self.source, self.purse, keys = renumbered[source], renumbered[purse], keys[debited].tolist()
        column, row, debit = np.repeat(self.column_of, 4)[kept], renumbered[row[kept]], debit[kept]
        # One that a forced debit has taken below its floor may not get any lower.
        spendable = self.book.spendable.get
        room = _exact(max(spendable((key // stride, assets[key % stride]), ZERO), ZERO) for key in keys)
        if object in (debit.dtype, room.dtype) or np.bincount(row, np.abs(debit)).max(initial=0) > 2**61:
            debit, room = debit.astype(object), room.astype(object)
        if self.bundles:
            column, row, debit = _netted(column, row, debit)
        return Programme(column, row, debit, room, *self._preferences())

    def _preferences(self) -> tuple[Any, Indexes]:
        """A bundle is worth all of its members, and is as urgent as the most urgent of them."""
        value_of = self.book.valuation.of
        values = np.fromiter((value_of(t.isin, t.quantity, t.currency, t.amount) for t in self.transfers), float)
        value = np.bincount(self.column_of, np.where(values > 0, values, LEAST_VALUE))
        urgency = np.full(len(value), DAYS)
        urgencies = (t.due.toordinal() - DAYS * max(t.priority, t.receipt_priority) for t in self.transfers)
        np.minimum.at(urgency, self.column_of, _numbers(urgencies))
        return value, np.unique(urgency, return_inverse=True)[1]

    def _column(self, transfer: Transfer) -> int:
        return int(self.column_of[self.places[transfer.id]])

    def _with_links(self, programme: Programme) -> Programme:
        rows = Rows(programme)
        for column, own in sorted({self._column(own.transfers[0]): own for own in self.bundles.values()}.items()):
            if own.stuck:
                rows.add([(column, 1)])
            for earlier in sorted(self._column(earlier.transfers[0]) for earlier in own.after):
                rows.tie(column, earlier)
        return rows.extended()

    def _with_reservations(self, programme: Programme) -> Programme:
        """Each rank in a queue has a gate, without which nothing of that rank or a later one settles.

        The gate's row is the balance over again, except that the gate itself takes all that earlier
        ranks reserve, whether they settle or not.
        """
        rows, new_gate = Rows(programme), count(programme.size)
        for source in self._queues_with_several_ranks():
            entries = programme.in_rows(np.array([source]))
            debits = dict(zip(programme.column[entries].tolist(), programme.debit[entries].tolist(), strict=True))
            reserved, gates = 0, []
            for peers in self._ranks(source, debits):
                if reserved:
                    gates.append(next(new_gate))
                    rows.add([*debits.items(), (gates[-1], reserved)], programme.room[source])
                    if len(gates) > 1:
                        rows.tie(gates[-1], gates[-2])
                for column, transfer in peers:
                    if gates:
                        rows.tie(column, gates[-1])
                        self.gates[column] += gates
                    if transfer.reserves:
                        reserved += debits.pop(column)
                        self.presumed_to_reserve.update({transfer.id} & self.bundles.keys())
        return rows.extended(next(new_gate) - programme.size)

    def _queues_with_several_ranks(self) -> list[int]:
        strict = {account for account, sequence in self.book.sequences.items() if sequence == STRICT}
        ranks = _numbers(t.priority * DAYS + (t.due.toordinal() if t.seller in strict else 0) for t in self.transfers)
        of_one = np.zeros(self.source.max() + 1, np.intp)
        of_one[self.source] = ranks
        return np.unique(self.source[ranks != of_one[self.source]]).tolist()

    def _ranks(self, source: int, debits: dict[int, int]) -> Iterator[list[tuple[int, Transfer]]]:
        """The columns that take from a queue and are not stuck, rank by rank."""
        ranks = defaultdict(list)
        for column, transfer in self.queue(source).items():
            if debits.get(column, 0) > 0 and not (transfer.id in self.bundles and self.bundles[transfer.id].stuck):
                ranks[rank(transfer, self._sequence(transfer))].append((column, transfer))
        return iter(ranks.values())

    def _sequence(self, transfer: Transfer) -> str:
        return self.book.sequences.get(transfer.seller, "reference")

    @cached_property
    def _by_source(self) -> tuple[Indexes, Indexes]:
        return np.argsort(self.source, kind="stable"), np.concatenate([[0], np.cumsum(np.bincount(self.source))])

    def queue(self, source: int) -> dict[int, Transfer]:
        """The columns that deliver from one balance, in order. A bundle has its first member's place."""
        order, starts = self._by_source
        places = order[starts[source] : starts[source + 1]]
        column_of = dict(
            zip((self.transfers[p] for p in places.tolist()), self.column_of[places].tolist(), strict=True)
        )
        columns: dict[int, Transfer] = {}
        for transfer in sorted(column_of, key=queue_order(self._sequence(next(iter(column_of))), self.book.late_until)):
            columns.setdefault(column_of[transfer], transfer)
        return columns

    def transfers_in(self, columns: Mask) -> list[Transfer]:
        return [self.transfers[place] for place in np.flatnonzero(columns[self.column_of]).tolist()]

    def book_after(self, chosen: Mask) -> Book:
        """What is left to decide once these columns have settled."""
        rest = self.transfers_in(~chosen)
        settled = {pk for pk, place in self.places.items() if chosen[self.column_of[place]]}
        debited = self.programme.debited_by(chosen[self.programme.column])
        spendable: dict[Position, Decimal] = {}
        for place in np.flatnonzero(~chosen[self.column_of]).tolist():
            transfer = self.transfers[place]
            for position, row in ((transfer.source, self.source[place]), (transfer.purse, self.purse[place])):
                spendable[position] = self.book.spendable.get(position, ZERO) - WIDE.scaleb(int(debited[row]), -PLACES)
        ties = [tie for tie in self.book.ties if tie.needs not in settled]
        return replace(self.book, transfers=rest, spendable=spendable, ties=ties)


def _netted(column: Indexes, row: Indexes, debit: Exact) -> tuple[Indexes, Indexes, Exact]:
    """One entry where the members of a bundle made several."""
    order = np.lexsort((row, column))
    starts = np.flatnonzero(firsts(column[order]) | firsts(row[order]))
    net = np.add.reduceat(debit[order], starts) if len(starts) else debit
    kept = order[starts][net != 0]
    return column[kept], row[kept], net[net != 0]
