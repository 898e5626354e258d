"""Books a decision as one batch: movements, transactions and journal."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from django.db import connection

from formats.figures import ZERO, plain
from portal import tables
from portal.actors import SYSTEM
from portal.services import journal
from settlement.accounts.services import ledger
from settlement.cycles.reading import Reading, Row
from settlement.cycles.rules.book import Decision, Settlement, Transfer, Watcher, unwatched
from settlement.instructions.models import Transaction
from settlement.instructions.rules.reasons import NOTHING, Findings
from settlement.instructions.services import events

BETWEEN_REPORTS = 20_000
CREATE_RESULTS = """
    CREATE TEMPORARY TABLE IF NOT EXISTS settlement_result (
        id bigint, settles bool, completes bool, quantity numeric, amount numeric,
        delivery_finding text, receipt_finding text
    ) ON COMMIT DELETE ROWS
"""
RESULT_COLUMNS = ("id", "settles", "completes", "quantity", "amount", "delivery_finding", "receipt_finding")
APPLY_RESULTS = """
    UPDATE instructions_transaction AS t SET
        status = CASE WHEN r.completes THEN 'settled' ELSE t.status END,
        settled_on = CASE WHEN r.settles THEN %s ELSE t.settled_on END,
        settled_quantity = t.settled_quantity + r.quantity,
        settled_amount = t.settled_amount + r.amount,
        released_quantity = greatest(t.released_quantity - r.quantity, 0),
        delivery_finding = r.delivery_finding,
        receipt_finding = r.receipt_finding
    FROM settlement_result AS r
    WHERE t.id = r.id AND t.status = 'matched'
"""


def book(reading: Reading, decision: Decision, *, during: str, wake: bool, watch: Watcher = unwatched) -> None:
    """The caller holds the booker's lock, and has kept maintenance out since the book was read."""
    new_findings = _new_findings(reading, decision)
    if not decision.settlements and not new_findings:
        return

    def settlements(phase: str) -> Iterator[Settlement]:
        for done in range(0, len(decision.settlements), BETWEEN_REPORTS):
            watch(phase, done, len(decision.settlements))
            yield from decision.settlements[done : done + BETWEEN_REPORTS]

    ledger.book(_postings(settlements("Booking"), _narratives(decision)), clock=reading.clock, wake=wake)
    watch("Updating transactions", 0, 0)
    _update_transactions(reading, decision, new_findings)
    entries = _entries(reading, settlements("Journalling"), new_findings, during)
    journal.record(entries, actor=SYSTEM, clock=reading.clock)


def _new_findings(reading: Reading, decision: Decision) -> dict[int, tuple[Transfer | Row, Findings]]:
    """Only a row whose findings have changed is written."""
    tried = {
        t.id: (t, decision.findings[t.id])
        for t in reading.book.transfers
        if decision.findings.get(t.id, t.findings) != t.findings
    }
    barred = {
        row.id: (row, findings)
        for row, findings in reading.barred
        if findings != (row.delivery_finding, row.receipt_finding)
    }
    return {**tried, **barred}


def _narratives(decision: Decision) -> dict[int, str]:
    """Read only for the few payments free of delivery, so that the book stays narrow."""
    payments = [settlement.transfer.id for settlement in decision.settlements if not settlement.quantity]
    return dict(Transaction.objects.filter(pk__any=payments).values_list("id", "narrative")) if payments else {}


def _postings(settlements: Iterable[Settlement], narratives: dict[int, str]) -> Iterator[ledger.Posting]:
    for t, quantity, amount in settlements:
        if quantity:
            yield ledger.Posting(t.isin, quantity, t.seller, t.buyer, "settlement", "transaction", t.id)
        if amount:
            text = narratives.get(t.id, "")
            yield ledger.Posting(t.currency, amount, t.buyer, t.seller, "settlement", "transaction", t.id, text)


def _update_transactions(reading: Reading, decision: Decision, new: dict[int, tuple[Any, Findings]]) -> None:
    in_part = {settlement.transfer.id for settlement in decision.settlements if not settlement.completes}
    results = chain(
        (
            (s.transfer.id, True, s.completes, s.quantity, s.amount, *decision.findings.get(s.transfer.id, NOTHING))
            for s in decision.settlements
        ),
        ((pk, False, False, ZERO, ZERO, *findings) for pk, (_, findings) in new.items() if pk not in in_part),
    )
    with connection.cursor() as cursor:
        cursor.execute(CREATE_RESULTS)
        tables.copy_into("settlement_result", RESULT_COLUMNS, results)
        cursor.execute("ANALYZE settlement_result")
        cursor.execute(APPLY_RESULTS, [reading.clock.business_date])
        if cursor.rowcount != len(decision.settlements) + len(new.keys() - in_part):
            raise RuntimeError("A transaction ended while it was being settled. Nothing was booked.")
        cursor.execute("TRUNCATE settlement_result")


def _entries(
    reading: Reading, settlements: Iterable[Settlement], new: dict[int, tuple[Any, Findings]], during: str
) -> Iterator[journal.Entry]:
    def entry(kind: str, about: Transfer | Row, **data: Any) -> journal.Entry:
        seller, buyer = (reading.accounts[party].organisation_id for party in (about.seller, about.buyer))
        return events.about_transaction(kind, about.id, seller, buyer, **data)

    for settlement in settlements:
        t, quantity, amount = settlement
        figures = {"quantity": plain(quantity)}
        if t.currency:
            figures |= {"amount": plain(amount, t.currency), "currency": t.currency}
        if settlement.completes:
            yield entry("transaction.settled", t, **figures, during=during)
        else:
            left = plain((t.whole.unsettled_quantity if t.whole else t.quantity) - quantity)
            yield entry("transaction.part_settled", t, **figures, remaining_quantity=left, during=during)
    for about, findings in new.values():
        if findings != NOTHING:
            yield entry("transaction.pending", about, because=events.in_words(findings).lower(), _findings=findings)
