"""A day's penalty batch in which every transaction has failed, against the night cycle of the same book."""

from collections.abc import Iterator

from django.db import connection

from benchmarks.kit.bench import Bench, Figure
from benchmarks.kit.books import DUE, TRADED
from portal.clock import read_clock
from portal.models import Step
from settlement.penalties.models import CashRate

# Four in five lack securities, and the others cash, so that both methods are at work.
MAKE_ALL_FAIL = """
    UPDATE instructions_transaction SET
        delivery_finding = CASE WHEN id % 5 = 0 AND currency <> '' THEN 'CMON' ELSE 'LACK' END,
        receipt_finding = CASE WHEN id % 5 = 0 AND currency <> '' THEN 'MONY' ELSE 'CLAC' END
"""


def run(bench: Bench) -> Iterator[Figure]:
    size = bench.size(100_000)
    book = bench.open(size)
    with bench.timed() as night:
        book.run_next_step()

    # The same book again, in which nothing gets the chance to settle before the day ends.
    book = bench.open(size)
    CashRate.objects.create(currency="EUR", valid_from=TRADED, percent=2)
    Step.objects.filter(kind__in=[Step.NIGHT, Step.WINDOW, Step.CUT_OFF]).delete()
    with connection.cursor() as cursor:
        cursor.execute(MAKE_ALL_FAIL)
        while (step := read_clock().next_step).business_date == DUE or step.step.kind != "penalties":
            book.run_next_step()
        cursor.execute("VACUUM ANALYZE")  # as autovacuum would have done overnight
    with bench.timed() as batch:
        charged = book.run_next_step().result["penalties"]  # type: ignore[index]
    assert charged == size

    ratio = batch.seconds / night.seconds
    against = f"{ratio:.2f} of the night cycle's {night.seconds:.2f} s"
    yield Figure(f"Penalty batch over {size:,} fails", batch.rate(charged), against, "at most 1", ratio <= 1)
