"""Books a decision as one batch: movements, transactions and journal.

The decision goes to PostgreSQL once, as a narrow temporary table, and all three are written from that.
"""

from collections.abc import Iterable, Iterator

from django.db import connection

from formats.figures import plain
from portal import tables
from portal.actors import SYSTEM
from portal.services import journal
from settlement.accounts.services import ledger
from settlement.cycles.queries.reading import Reading, Row
from settlement.cycles.rules.book import Decision, Settlement, Transfer, Watcher, unwatched
from settlement.instructions.rules.reasons import NOTHING, Findings
from settlement.instructions.services import events

NewFindings = dict[int, tuple[Transfer | Row, Findings]]

NULL, LINES_AT_A_TIME = r"\N", 1_000
RESULT = {
    **{"id": "bigint", "delivery_finding": "text", "receipt_finding": "text"},
    **{"isin": "text", "quantity": "numeric", "currency": "text", "amount": "numeric", "remaining": "numeric"},
    **{"seller": "bigint", "buyer": "bigint", "selling_bank": "bigint", "buying_bank": "bigint"},
}
"""A row that only has new findings ends after them. `remaining` is null if the transaction is complete."""
CREATE_RESULTS = f"""
    CREATE TEMPORARY TABLE IF NOT EXISTS settlement_result
    ({", ".join(f"{name} {kind}" for name, kind in RESULT.items())})
"""
POSTINGS = """
    SELECT leg.asset, leg.quantity, leg.debited, leg.credited, 'settlement', 'transaction', r.id,
           CASE WHEN r.quantity = 0 THEN (SELECT narrative FROM instructions_transaction WHERE id = r.id) ELSE '' END
    FROM settlement_result AS r,
    LATERAL (VALUES (r.isin, r.quantity, r.seller, r.buyer), (r.currency, r.amount, r.buyer, r.seller))
        AS leg (asset, quantity, debited, credited)
    WHERE leg.quantity <> 0
"""
APPLY_RESULTS = """
    UPDATE instructions_transaction AS t SET
        status = CASE WHEN r.quantity IS NOT NULL AND r.remaining IS NULL THEN 'settled' ELSE t.status END,
        settled_on = CASE WHEN r.quantity IS NOT NULL THEN %s ELSE t.settled_on END,
        settled_quantity = t.settled_quantity + coalesce(r.quantity, 0),
        settled_amount = t.settled_amount + coalesce(r.amount, 0),
        released_quantity = greatest(t.released_quantity - coalesce(r.quantity, 0), 0),
        delivery_finding = r.delivery_finding,
        receipt_finding = r.receipt_finding
    FROM settlement_result AS r
    WHERE t.id = r.id AND t.status = 'matched'
"""
# A plain numeric column keeps the decimals that it was given, so its text is what `plain` wrote.
SETTLED = """
    SELECT CASE WHEN remaining IS NULL THEN 'transaction.settled' ELSE 'transaction.part_settled' END,
           'transaction', id, 'Transaction ' || id, selling_bank,
           CASE WHEN buying_bank IS DISTINCT FROM selling_bank THEN buying_bank END,
           jsonb_object(
               ARRAY['quantity', quantity::text, 'during', %s]
               || CASE WHEN currency <> '' THEN ARRAY['amount', amount::text, 'currency', currency] END
               || CASE WHEN remaining IS NOT NULL THEN ARRAY['remaining_quantity', remaining::text] END
           )
    FROM settlement_result WHERE quantity IS NOT NULL
"""


def book(reading: Reading, decision: Decision, *, during: str, wake: bool, watch: Watcher = unwatched) -> None:
    """The caller holds the booker's lock, and has kept maintenance out since the book was read."""
    clock, new = reading.clock, _new_findings(reading, decision)
    if not decision.settlements and not new:
        return
    watch("Booking", 0, 0)
    unsettled = new.keys() - {settlement.transfer.id for settlement in decision.settlements if not settlement.completes}
    count = len(decision.settlements) + len(unsettled)
    with connection.cursor() as cursor:
        cursor.execute(CREATE_RESULTS)
        with connection.wrap_database_errors, cursor.copy("COPY settlement_result FROM STDIN") as copy:
            for done in range(0, len(decision.settlements), LINES_AT_A_TIME):
                copy.write("".join(_lines(reading, decision, decision.settlements[done : done + LINES_AT_A_TIME])))
        tables.copy_into("settlement_result", list(RESULT)[:3], ((pk, *new[pk][1]) for pk in unsettled))
        ledger.book_selected(POSTINGS, clock=clock)
        watch("Updating transactions", 0, 0)
        cursor.execute(APPLY_RESULTS, [clock.business_date])
        if cursor.rowcount != count:
            raise RuntimeError("A transaction ended while it was being settled. Nothing was booked.")
        watch("Journalling", 0, 0)
        journal.record_selected(SETTLED, [during], actor=SYSTEM, clock=clock)
        cursor.execute("TRUNCATE settlement_result")
    journal.record(_pending_entries(reading, new), actor=SYSTEM, clock=clock)
    if wake:
        ledger.wake_up(_credited(decision))


def _new_findings(reading: Reading, decision: Decision) -> NewFindings:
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


def _lines(reading: Reading, decision: Decision, settlements: Iterable[Settlement]) -> Iterator[str]:
    """As COPY reads them, which is five times faster than having them converted. None holds any user's text."""
    banks = {pk: account.organisation_id or NULL for pk, account in reading.accounts.items()}
    for t, quantity, amount in settlements:
        delivery, receipt = decision.findings.get(t.id, NOTHING)
        remaining = (t.whole.unsettled_quantity if t.whole else t.quantity) - quantity
        yield (
            f"{t.id}\t{delivery}\t{receipt}\t{t.isin}\t{plain(quantity)}\t{t.currency}\t{plain(amount, t.currency)}\t"
            f"{plain(remaining) if remaining else NULL}\t{t.seller}\t{t.buyer}\t{banks[t.seller]}\t{banks[t.buyer]}\n"
        )


def _pending_entries(reading: Reading, new: NewFindings) -> Iterator[journal.Entry]:
    for about, findings in new.values():
        if findings != NOTHING:
            seller, buyer = (reading.accounts[party].organisation_id for party in (about.seller, about.buyer))
            data = {"because": events.in_words(findings).lower(), "_findings": findings}
            yield events.about_transaction("transaction.pending", about.id, seller, buyer, **data)


def _credited(decision: Decision) -> Iterator[tuple[int, str]]:
    for t, quantity, amount in decision.settlements:
        if quantity:
            yield t.buyer, t.isin
        if amount:
            yield t.seller, t.currency
