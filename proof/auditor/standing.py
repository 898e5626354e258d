"""Why a due trade has not settled, and whether it should have."""

from collections import defaultdict
from decimal import Decimal

from proof.auditor import ties
from proof.auditor.books import Books, Position
from proof.auditor.promises import Promise, require
from proof.auditor.records import PRIORITIES, ZERO, Trade

Reasons = tuple[str, str]
"""The delivery's and the receipt's."""
LACKS_SECURITIES, LACKS_CASH = ("LACK", "CLAC"), ("CMON", "MONY")


def _own_fault(code: str, delivery: object, receipt: object) -> Reasons:
    return code if delivery else "PRCY", code if receipt else "PRCY"


def on_hold(trade: Trade) -> Reasons | None:
    holds = trade.leg(True).hold, trade.leg(False).hold
    return _own_fault("BOTH" if all(holds) else "PREA", *holds) if any(holds) else None


class Standing:
    """The due trades at one moment. At a cut-off, those that it stops count as still being tried."""

    def __init__(self, books: Books, *, at_cut_off: bool = False) -> None:
        self.books, day = books, books.business_date
        self.open = [
            t for t in books.due() if books.now < t.cut_off(day) or (at_cut_off and books.now == t.cut_off(day))
        ]
        self.free = [trade for trade in self.open if not trade.held and not books.restricted(trade)]

    def _rank(self, trade: Trade) -> tuple[int, int]:
        delivery = trade.leg(True)
        age = trade.settlement_date.toordinal() if delivery.account.sequence == "date_strict" else 0
        return PRIORITIES[delivery.priority], age

    def _room(self, trade: Trade, *, linked_reserve: bool, but: list[Trade]) -> Decimal:
        """Whether a linked delivery ahead reserves depends on its set, so the auditor allows for either."""
        reserved = sum(
            other.remaining
            for other in self.free
            if (other.seller, other.security) == (trade.seller, trade.security)
            and self._rank(other) < self._rank(trade)
            and not other.released
            and other not in but
            and (linked_reserve or not ties.needs(other))
        )
        return max(self.books.spendable((trade.seller, trade.security.isin)) - reserved, ZERO)

    def _lacks(self, trade: Trade, members: list[Trade]) -> set[Reasons]:
        debits: dict[Position, Decimal] = defaultdict(Decimal)
        for member in members:
            cash = member.cash_for(member.offered)
            for account, sign in ((member.seller, 1), (member.buyer, -1)):
                debits[account, member.security.isin] += sign * member.offered
                debits[account, member.currency] -= sign * cash
        need = debits[trade.seller, trade.security.isin] if trade.quantity else ZERO
        cost, found = debits[trade.buyer, trade.currency], set()
        if need > self._room(trade, linked_reserve=True, but=members):
            found.add(LACKS_SECURITIES)
        covered = need <= self._room(trade, linked_reserve=False, but=members)
        if covered and cost > max(self.books.spendable((trade.buyer, trade.currency)), ZERO):
            found.add(LACKS_CASH)
        return found

    def _ready_bundle(self, trade: Trade) -> list[Trade]:
        members = ties.bundle(trade)
        return members if all(member in self.free for member in members) else []

    def reasons(self, trade: Trade) -> set[Reasons]:
        """What an open trade may truly give. Only links can make that more than one."""
        if holds := on_hold(trade):
            return {holds}
        if names := self.books.restricted(trade):
            accounts = _own_fault("BLOC", trade.seller in names, trade.buyer in names)
            return {("SBLO", "SBLO") if trade.security.isin in names else accounts}
        found = self._lacks(trade, members) if (members := self._ready_bundle(trade)) else set()
        if ties.needs(trade):
            found.add(_own_fault("LINK", ties.needed_by(trade.leg(True)), ties.needed_by(trade.leg(False))))
        return found

    def check_nothing_could_settle(self) -> None:
        for trade in self.free:
            if members := self._ready_bundle(trade):
                stuck = any(self._lacks(member, members) for member in members)
                require(stuck, Promise.PROGRESS, trade, "it is free and covered, and has not settled")

    def check_no_part_could_settle(self) -> None:
        for trade in self.free:
            room = self._room(trade, linked_reserve=True, but=[])
            if trade.divisible and room < trade.offered and not trade.released:
                part = trade.security.largest_part(trade.offered, room)
                cost = trade.cash_for(part)
                stuck = not part or cost > max(self.books.spendable((trade.buyer, trade.currency)), ZERO)
                require(stuck, Promise.PROGRESS, trade, f"the window left a part of {part} unsettled")
