"""Exports at two sizes, each in a process of its own; and what advices cost after a night."""

import multiprocessing
from collections.abc import Callable, Iterator
from functools import partial

from django.db import connection

from benchmarks.kit.bench import Bench, Figure, apart
from benchmarks.kit.books import isin_of, number_of
from portal.actors import SYSTEM
from portal.clock import read_clock
from portal.services import jobs
from reporting.models import Outgoing
from reporting.services import advices, definitions, statements
from settlement.accounts.models import Account
from settlement.accounts.services import ledger

MOST_TIMES, MOST_GROWTH, BATCHES_TIMED = 13, 1.25, 20
CREDITS = """
    INSERT INTO accounts_movement (asset, quantity, debit_account_id, debit_sub_balance, credit_account_id,
        credit_sub_balance, kind, subject_type, subject_id, narrative, forced, booked_at, business_date, value_date)
    SELECT (%(isins)s::text[])[1 + n %% 6], 1 + n %% 1000, %(outside)s, 'available', %(account)s,
        'available', 'deposit', 'deposit', n, '', false, %(now)s, %(day)s, %(day)s
    FROM generate_series(1, %(size)s) AS n
"""
Export = Callable[[], int]


def _busiest() -> Account:
    return Account.objects.get(number=number_of(0))


def _list_export(bench: Bench, size: int) -> Export:
    client = bench.open(size).browser(None)

    def export() -> int:
        answer = client.get("/instructions/?view=all&direction=deliver&format=csv")
        return sum(chunk.count(b"\n") for chunk in answer.streaming_content) - 1  # type: ignore[attr-defined]

    return export


def _statement(bench: Bench, size: int, kind: str) -> Export:
    bench.open(bench.size(10_000), with_trades=False)
    clock, outside = read_clock(), ledger.house_account("OPENING", "Opening balances")
    parties = {"isins": [isin_of(n) for n in range(6)], "outside": outside.pk, "account": _busiest().pk}
    with connection.cursor() as cursor:
        cursor.execute(CREDITS, {**parties, "now": clock.now, "day": clock.booking_date, "size": size})
        cursor.execute("VACUUM ANALYZE accounts_movement")

    def export() -> int:
        wish = {"report": "transactions", "format": kind}
        asked = statements.request(actor=SYSTEM, account=_busiest(), last_day=clock.booking_date, **wish)  # type: ignore[arg-type]
        jobs.run(asked.job_id)
        asked.refresh_from_db()
        return asked.lines or 0

    return export


def _measure(bench: Bench, export: Export, size: int) -> tuple[float, float]:
    """Seconds, and the most megabytes that the process held."""
    received, sent = multiprocessing.Pipe(duplex=False)

    def work() -> None:
        with bench.timed() as timing:
            rows = export()
        assert rows >= size, f"Only {rows:,} rows were exported."
        sent.send((timing.seconds, bench.peak_megabytes))

    if not apart(work):
        raise RuntimeError("The export did not finish.")
    return received.recv()


def _growth(bench: Bench, what: str, prepare: Callable[[Bench, int], Export], usual: int) -> Iterator[Figure]:
    large = bench.size(usual)
    (short, little), (long, much) = (_measure(bench, prepare(bench, size), size) for size in (large // 10, large))
    sizes = f"at {large:,} rows; {{}} at {large // 10:,}"
    times, growth = long / short, much / little
    measured = f"{long:,.1f} s " + sizes.format(f"{short:,.1f} s")
    yield Figure(f"{what}, time", measured, f"{times:.1f} times", f"{MOST_TIMES} times", times <= MOST_TIMES)
    measured = f"{much:,.0f} MB " + sizes.format(f"{little:,.0f} MB")
    yield Figure(f"{what}, memory", measured, f"{growth:.2f} times", f"{MOST_GROWTH} times", growth <= MOST_GROWTH)


def _after_night(bench: Bench) -> Iterator[Figure]:
    size = bench.size(1_000_000)
    bench.open(size, after_night=True)
    with bench.timed() as timing:
        while advices.advise():
            pass
    yield Figure(f"Advices after a night of {size:,}, no subscriptions", f"{1000 * timing.seconds:,.0f} ms")

    book = bench.open(bench.size(100_000))
    accounts = Account.objects.exclude(organisation=None)
    definitions.define(actor=SYSTEM, wishes=[definitions.Wish(account, "MT54x") for account in accounts])
    book.run_next_step()
    with bench.timed() as timing:
        for _ in range(BATCHES_TIMED):
            advices.advise()
    yield Figure("Settlement confirmations written", timing.rate(Outgoing.objects.count()))


def run(bench: Bench) -> Iterator[Figure]:
    yield from _growth(bench, "List exported as CSV", _list_export, 1_000_000)
    yield from _growth(bench, "Statement as CSV", partial(_statement, kind="csv"), 1_000_000)
    yield from _growth(bench, "Statement as MT536", partial(_statement, kind="MT536"), 100_000)
    yield from _after_night(bench)
