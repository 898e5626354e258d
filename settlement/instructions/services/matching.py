"""Matching against the book. Callers hold the locks of the pairs of accounts concerned."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from django.db import connection

from portal import tables, wiring
from portal.actors import SYSTEM
from portal.clock import Clock
from portal.services import journal
from settlement.accounts.services import ledger
from settlement.instructions import queries
from settlement.instructions.models import Instruction, Status, Transaction
from settlement.instructions.rules import reasons
from settlement.instructions.rules.matching import NO_COUNTERPART, Leg, NearMisses, Tolerances, Unmatched
from settlement.instructions.services import events

MATCH_FIELDS = (
    *("status", "matched_at", "amount"),
    *("delivery_hold", "receipt_hold", "delivery_finding", "receipt_finding"),
)

# A counterpart that differs in one term at most has the same security or the same quantity.
NEIGHBOURS = """
    WITH sought AS (
        SELECT * FROM unnest(%s::bigint[], %s::bigint[], %s::text[], %s::numeric[], %s::bool[])
            AS leg (seller_id, buyer_id, isin, quantity, delivers)
    ), waiting AS NOT MATERIALIZED (
        SELECT id, seller_id, buyer_id, isin, quantity, delivery_finding <> '' AS delivers,
               delivery_finding || receipt_finding AS finding, delivery_hold OR receipt_hold AS hold
        FROM instructions_transaction
        WHERE status = 'unmatched' AND parked_for = '' AND delivery_finding || receipt_finding <> %s
    ), near AS (
        SELECT * FROM waiting
        WHERE (seller_id, buyer_id, isin, delivers) IN (SELECT seller_id, buyer_id, isin, delivers FROM sought)
        UNION
        SELECT * FROM waiting
        WHERE (seller_id, buyer_id, quantity, delivers) IN (SELECT seller_id, buyer_id, quantity, delivers FROM sought)
    )
    SELECT t.id, i.organisation_id, i.reference, t.finding, t.hold,
           i.id, t.delivers, t.seller_id, t.buyer_id, i.quantity, i.settlement_date, i.trade_date, i.isin,
           i.currency, i.amount, i.trade_price, i.common_reference, i.delivering_client, i.receiving_client, i.cum_ex
    FROM near AS t JOIN instructions_instruction AS i ON i.transaction_id = t.id
"""


class Waiting(NamedTuple):
    """An unmatched leg, with what matching needs of its rows."""

    transaction_id: int
    organisation_id: int | None
    reference: str
    finding: str
    hold: bool
    leg: Leg


def neighbours(legs: Collection[Leg], *, except_finding: str = "") -> dict[int, Waiting]:
    """The waiting legs in the opposite direction that could match one of these, or nearly."""
    if not legs:
        return {}
    sought = [(leg.seller, leg.buyer, leg.isin, leg.quantity, not leg.delivers) for leg in legs]
    with connection.cursor() as cursor:
        cursor.execute(NEIGHBOURS, [*map(tables.array, zip(*sought, strict=True)), except_finding])
        return {row[5]: Waiting(*row[:5], Leg._make(row[5:])) for row in cursor.fetchall()}  # type: ignore[call-arg]


def open_transaction(instruction: Instruction, *, pk: int, hold: bool, finding: str) -> Transaction:
    """The transaction of a leg that is still alone. Only its own side has a finding."""
    own, other, delivers = instruction.account_id, instruction.counterparty_id, instruction.delivers
    return Transaction.build(
        id=pk,
        seller_id=own if delivers else other,
        buyer_id=other if delivers else own,
        isin=instruction.security_id,
        quantity=instruction.quantity,
        currency=instruction.currency,
        amount=instruction.amount,
        settlement_date=instruction.settlement_date,
        route=instruction.place_of_settlement if instruction.counterparty_bic else "",
        delivery_hold=hold and delivers,
        receipt_hold=hold and not delivers,
        delivery_finding=finding if delivers else "",
        receipt_finding="" if delivers else finding,
    )


def mark_matched(transaction: Transaction, clock: Clock) -> None:
    due = transaction.settlement_date <= clock.business_date
    transaction.status, transaction.matched_at = Status.MATCHED, clock.now
    transaction.delivery_finding, transaction.receipt_finding = reasons.NOTHING if due else reasons.NOT_DUE


def announce(matched: Sequence[tuple[Transaction, int | None, int | None]], clock: Clock) -> None:
    """Journals new matches, each with its seller's and buyer's organisation, and has the due ones tried.

    Higher apps see them here, before anything can settle them, and may cancel them.
    """
    entries = (events.about_transaction("transaction.matched", t.pk, seller, buyer) for t, seller, buyer in matched)
    journal.record(entries, actor=SYSTEM, clock=clock)
    ledger.wake_up((t.seller_id, t.isin) for t, _, _ in matched if t.settlement_date <= clock.business_date)
    for react in wiring.extensions("transactions.matched") if matched else ():
        react([t for t, _, _ in matched], clock)


class Matcher:
    """Matches newcomers, in order, against the book and each other.

    Each newcomer brings a transaction of its own, which it gives up if it finds a counterpart.
    One that settles at another depository is matched there.
    """

    def __init__(self, newcomers: Sequence[Instruction], clock: Clock) -> None:
        self.clock = clock
        self.tolerances = queries.tolerances(clock.business_date)
        self.newcomers = {new.id: new for new in newcomers}
        self.legs = [queries.leg_of(new) for new in newcomers if not new.transaction.route]
        self.book = neighbours(self.legs)
        self.joined: list[Transaction] = []
        """Stored transactions that a newcomer has joined."""
        self.matched: list[tuple[Transaction, int | None, int | None]] = []
        self.departed: list[Leg] = []

    def match(self) -> None:
        """In memory. The caller then writes the newcomers, and calls `finish`."""
        waiting = Unmatched((row.leg for row in self.book.values()), self.tolerances)
        unmatched: dict[int, Leg] = {}
        sides = {(leg.seller, leg.buyer, leg.delivers) for leg in self.legs}
        for leg in self.legs:
            if counterpart := waiting.take_counterpart(leg):
                self._join(self.newcomers[leg.id], counterpart)
                unmatched.pop(counterpart.id, None)
                continue
            unmatched[leg.id] = leg
            if (leg.seller, leg.buyer, not leg.delivers) in sides:  # else no newcomer will look for it
                waiting.add(leg)
        near_misses = NearMisses([*unmatched.values(), *(row.leg for row in self.book.values())], self.tolerances)
        for leg in unmatched.values():
            side = "delivery" if leg.delivers else "receipt"
            setattr(self.newcomers[leg.id].transaction, f"{side}_finding", near_misses.reason(leg))

    def _join(self, new: Instruction, counterpart: Leg) -> None:
        transaction, new_hold = new.transaction, new.hold
        if first := self.newcomers.get(counterpart.id):
            transaction, other_hold, other_organisation = first.transaction, first.hold, first.organisation_id
        else:
            # Apart from the fields that matching sets, both legs' transactions are the same.
            stored = self.book.pop(counterpart.id)
            transaction.pk, other_hold, other_organisation = (
                stored.transaction_id,
                stored.hold,
                stored.organisation_id,
            )
            self.joined.append(transaction)
            self.departed.append(counterpart)
        new.relate("transaction", transaction)
        order = 1 if new.delivers else -1
        transaction.delivery_hold, transaction.receipt_hold = (new_hold, other_hold)[::order]
        transaction.amount = new.amount if new.delivers else counterpart.amount
        mark_matched(transaction, self.clock)
        seller, buyer = (new.organisation_id, other_organisation)[::order]
        self.matched.append((transaction, seller, buyer))

    def finish(self) -> None:
        tables.update_records(self.joined, MATCH_FIELDS)
        announce(self.matched, self.clock)
        near_newcomers = self.book if any(new.status == Status.UNMATCHED for new in self.newcomers.values()) else {}
        _refresh({**near_newcomers, **_named_after(self.departed)}, self.tolerances, self.clock)


def _named_after(departed: Collection[Leg]) -> dict[int, Waiting]:
    return neighbours(departed, except_finding=NO_COUNTERPART)


def after_departure(departed: Iterable[Instruction], clock: Clock) -> None:
    """Legs have stopped waiting, so those that differed from them in one term may have no near miss left."""
    if affected := _named_after([queries.leg_of(instruction) for instruction in departed]):
        _refresh(affected, queries.tolerances(clock.business_date), clock)


def _refresh(affected: dict[int, Waiting], tolerances: Tolerances, clock: Clock) -> None:
    counterparts = neighbours([row.leg for row in affected.values()])
    near_misses = NearMisses((row.leg for row in counterparts.values()), tolerances)
    changed = [(row, code) for row in affected.values() if (code := near_misses.reason(row.leg)) != row.finding]
    if not changed:
        return
    records = [
        Transaction(id=row.transaction_id, **{"delivery_finding" if row.leg.delivers else "receipt_finding": code})
        for row, code in changed
    ]
    tables.update_records(records, ["delivery_finding", "receipt_finding"])
    entries = (
        journal.Entry(
            *("instruction.unmatched", "instruction", row.leg.id, row.reference, row.organisation_id),
            data={"because": reasons.WORDS[code].lower(), "_code": code},
        )
        for row, code in changed
    )
    journal.record(entries, actor=SYSTEM, clock=clock)
