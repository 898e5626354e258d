"""Gross settlement: each bundle must be covered at its turn, by what is there before it settles."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from formats.figures import ZERO
from settlement.cycles.rules.book import Book, Decision, Position, Settlement, Transfer
from settlement.cycles.rules.bundles import Bundle, bundle
from settlement.cycles.rules.order import cash_order, queue_order, rank
from settlement.instructions.rules import reasons
from settlement.instructions.rules.lots import largest_part

# Parts can feed each other round a circle of accounts for ever; this many passes serve any real chain.
PARTIAL_PASSES = 20


class Turn(NamedTuple):
    """A delivery at its place in the queue."""

    transfer: Transfer
    bundle: Bundle
    need: Decimal
    room: Decimal
    """What it may use, after those ahead have taken or reserved theirs."""
    reserving: bool
    goes: bool


class Attempt:
    """Works on its own copy of the balances; the book is left as it was."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.spendable: dict[Position, Decimal] = defaultdict(Decimal, book.spendable)
        self.bundles = bundle(book.transfers, book.ties)
        self.settled: dict[int, Settlement] = {}
        self.queues: dict[Position, list[Transfer]] = defaultdict(list)
        self.awaiting_cash: dict[Position, set[Position]] = defaultdict(set)
        """For each cash balance, the queues in which something was found to lack it."""
        self.linked: dict[Position, set[Position]] = defaultdict(set)
        """For each queue, those that share a bundle with it or wait for it."""
        for transfer in book.transfers:
            self.queues[transfer.source].append(transfer)
            own = self.bundles[transfer.id]
            for other in (own, *own.after) if own.after or len(own.transfers) > 1 else ():
                self.linked[transfer.source].add(other.transfers[0].source)
                self.linked[other.transfers[0].source].add(transfer.source)
        for (account, _), queue in self.queues.items():
            queue.sort(key=queue_order(self._sequence(account), book.late_until))

    def _sequence(self, account: int) -> str:
        return self.book.sequences.get(account, "reference")

    def _lacks_cash(self, bundle: Bundle, transfer: Transfer) -> bool:
        return self._cannot_pay(transfer, bundle.debits.get(transfer.purse, ZERO))

    def _cannot_pay(self, transfer: Transfer, amount: Decimal) -> bool:
        if short := amount > 0 and amount > self.spendable[transfer.purse]:
            self.awaiting_cash[transfer.purse].add(transfer.source)
        return short

    def turns(self, source: Position, stopped: Collection[Bundle] | None = None) -> Iterator[Turn]:
        """Walks a queue. All but the `stopped` go if they can; by default none goes."""
        sequence, left = self._sequence(source[0]), self.spendable[source]
        reserved = reserved_by_equals = ZERO
        current = None
        met: dict[Bundle, Turn] = {}
        for transfer in self.queues.get(source, ()):
            own = self.bundles[transfer.id]
            if own.settled or own.waits:
                continue
            if (place := rank(transfer, sequence)) != current:
                current, reserved, reserved_by_equals = place, reserved + reserved_by_equals, ZERO
            if own in met:  # a bundle takes all that it needs from this queue at its first member's place
                yield met[own]._replace(transfer=transfer)
                continue
            need, room = own.debits.get(source, ZERO), max(left - reserved, ZERO)
            short = need > room or self._lacks_cash(own, transfer)
            goes = stopped is not None and not short and own not in stopped
            # A member that is covered itself and waits for the rest of its bundle reserves nothing.
            reserving = not goes and transfer.reserves and (short or len(own.transfers) == 1)
            left -= need if goes else ZERO
            reserved_by_equals += need if reserving else ZERO
            turn = Turn(transfer, own, need, room, reserving, goes)
            if len(own.transfers) > 1:
                met[own] = turn
            yield turn

    def _with_linked(self, sources: Iterable[Position]) -> list[Position]:
        found = {source for source in sources if source in self.queues}
        frontier = list(found)
        while frontier:
            further = self.linked.get(frontier.pop(), set()) - found
            found |= further
            frontier += further
        return sorted(found)

    def _crowded_out(self, going: Iterable[Bundle]) -> set[Bundle]:
        """Those for which the cash runs out, when the ones with a better claim have paid."""
        paid: dict[Position, Decimal] = defaultdict(Decimal)
        losers = set()
        for own in sorted(going, key=lambda own: min(map(cash_order, own.transfers))):
            purses = {t.purse: own.debits[t.purse] for t in own.transfers if t.purse in own.debits}
            if any(paid[purse] + need > self.spendable[purse] for purse, need in purses.items()):
                losers.add(own)
                continue
            for purse, need in purses.items():
                paid[purse] += need
        return losers

    def _round(self, sources: list[Position]) -> tuple[list[Bundle], set[Bundle]]:
        """The bundles that can settle side by side, and those that had to make way for them."""
        stopped: set[Bundle] = set()
        walked: dict[Position, list[Turn]] = {}
        again: Collection[Position] = sources
        while True:
            walked |= {source: list(self.turns(source, stopped)) for source in again}
            turns = [turn for queue in walked.values() for turn in queue]
            going = dict.fromkeys(turn.bundle for turn in turns if turn.goes)
            torn = {turn.bundle for turn in turns if not turn.goes and turn.bundle in going}
            losers = torn or self._crowded_out(going)
            if not losers:
                return list(going), stopped
            stopped |= losers
            again = {transfer.source for own in losers for transfer in own.transfers}

    def _first_that_fits_alone(self, candidates: Collection[Bundle]) -> list[Bundle]:
        """Bundles that share several queues can each stop the other, though either could settle."""
        sources = {transfer.source for own in candidates for transfer in own.transfers}
        short = {turn.bundle for source in sources for turn in self.turns(source) if self._finding(turn)}
        return sorted(set(candidates) - short, key=lambda own: own.transfers[0].id)[:1]

    def _move(self, transfer: Transfer, quantity: Decimal, amount: Decimal) -> set[Position]:
        """Returns the balances that it credits."""
        received, earned = (transfer.buyer, transfer.isin), (transfer.seller, transfer.currency)
        self.spendable[transfer.source] -= quantity
        self.spendable[received] += quantity
        self.spendable[transfer.purse] -= amount
        self.spendable[earned] += amount
        _, earlier_quantity, earlier_amount = self.settled.get(transfer.id, (transfer, ZERO, ZERO))
        self.settled[transfer.id] = Settlement(transfer, earlier_quantity + quantity, earlier_amount + amount)
        return {received, earned} if amount else {received}

    def _unsettled(self, transfer: Transfer) -> tuple[Decimal, Decimal]:
        _, quantity, amount = self.settled.get(transfer.id, (transfer, ZERO, ZERO))
        return transfer.quantity - quantity, transfer.amount - amount

    def _helped_by(self, credited: Iterable[Position]) -> set[Position]:
        return {source for position in credited for source in (position, *self.awaiting_cash.pop(position, ()))}

    def settle(self, bundles: Iterable[Bundle]) -> set[Position]:
        """Settles bundles that are known to fit. Returns the queues that are worth another try."""
        credited: set[Position] = set()
        own_queues: set[Position] = set()
        for own in bundles:
            own.settled = True
            for transfer in own.transfers:
                credited |= self._move(transfer, *self._unsettled(transfer))
                own_queues.add(transfer.source)
        return self._helped_by(credited) | (own_queues & self.linked.keys())

    def settle_gross(self, sources: Iterable[Position] | None = None) -> set[Position]:
        """Goes on until nothing more can settle. Returns the queues that it tried."""
        active, tried = self._with_linked(self.queues if sources is None else sources), set()
        while active:
            tried.update(active)
            going, stopped = self._round(active)
            if not (going := going or self._first_that_fits_alone(stopped)):
                break
            made_way = {transfer.source for own in stopped for transfer in own.transfers}
            active = self._with_linked(self.settle(going) | made_way)
        return tried

    def _settle_part(self, turn: Turn, room: Decimal) -> tuple[Decimal, set[Position]]:
        transfer = turn.transfer
        remaining, unpaid = self._unsettled(transfer)
        part = largest_part(remaining=remaining, available=room, lot=self.book.lots[transfer.isin])
        # The parts of one window are booked as one, so their cash is rounded once.
        cash = min(transfer.cash_for(transfer.quantity - remaining + part) - (transfer.amount - unpaid), unpaid)
        if not part or self._cannot_pay(transfer, cash):
            return ZERO, set()
        left = {transfer.source: remaining - part, transfer.purse: unpaid - cash}
        turn.bundle.debits = {position: debit for position, debit in left.items() if debit}
        return part, self._move(transfer, part, cash)

    def settle_parts(self) -> None:
        """A partial window: only for lack of securities, and only where the buyer can pay for the part."""
        sources = divisible = {transfer.source for transfer in self.book.transfers if transfer.in_parts}
        for _ in range(PARTIAL_PASSES):
            credited: set[Position] = set()
            for source in sorted(sources):
                if source in credited:  # whole deliveries have the first claim on what has just arrived
                    continue
                taken = ZERO
                for turn in list(self.turns(source)):
                    if turn.transfer.in_parts and turn.need > turn.room > taken:
                        part, credits = self._settle_part(turn, turn.room - taken)
                        taken += part
                        credited |= credits
            if not credited:
                return
            sources = divisible & self.settle_gross(self._helped_by(credited))

    def _finding(self, turn: Turn) -> reasons.Findings | None:
        """Cash is looked at only if the securities suffice."""
        if turn.need > turn.room and turn.transfer.quantity:
            return reasons.LACKS_SECURITIES
        return reasons.LACKS_CASH if self._lacks_cash(turn.bundle, turn.transfer) else None

    def decision(self) -> Decision:
        lacking = {turn.transfer.id: self._finding(turn) for source in self.queues for turn in self.turns(source)}
        tied = {(tie.transaction, tie.on_delivery) for tie in self.book.ties}
        findings = {
            pk: lacking.get(pk) or reasons.own_fault("LINK", delivery=(pk, True) in tied, receipt=(pk, False) in tied)
            for pk, own in self.bundles.items()
            if not own.settled
        }
        return Decision(list(self.settled.values()), findings)
