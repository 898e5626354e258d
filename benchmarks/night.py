"""The whole night cycle, from the step's start to its durable commit: read, decide, book and journal."""

import tempfile
from collections.abc import Iterator

from django.db import connection

from benchmarks.kit.bench import Bench, Figure, Timing
from settlement.cycles.models import Cycle

MOST_GROWTH, MOST_MEGABYTES = 1.3, 2048


def bare_insert(bench: Bench) -> Timing:
    """The night's movements, ready made, copied into a table with no index, constraint or trigger."""
    with connection.cursor() as cursor, tempfile.TemporaryFile() as file:
        with cursor.copy("COPY (SELECT * FROM accounts_movement WHERE kind = 'settlement') TO STDOUT") as copy:
            file.writelines(copy)
        file.seek(0)
        cursor.execute("CREATE TABLE bare (LIKE accounts_movement)")
        with bench.timed() as timing, cursor.copy("COPY bare FROM STDIN") as copy:
            while block := file.read(2**17):
                copy.write(block)
        cursor.execute("DROP TABLE bare")
    return timing


def run(bench: Bench) -> Iterator[Figure]:
    large = bench.size(1_000_000)
    seconds = []
    for size in (large // 10, large):
        book = bench.open(size)
        with bench.timed() as timing:
            cycle = Cycle.objects.get(pk=book.run_next_step().result["cycle"])  # type: ignore[index]
        seconds.append(timing.seconds)
        what = f"Night cycle of {size:,}"
        yield bench.against_peer(f"{what}, in transactions settled", cycle.settled_count, timing, target=25)
        phases = ", ".join(f"{phase['name'].lower()} {phase['seconds']:.1f}" for phase in cycle.phases)
        yield Figure(f"{what}, seconds by phase", f"{phases}; the worker's CPU {timing.cpu_seconds:.1f}")
        bare = bare_insert(bench).seconds
        ratio = f"the cycle takes {timing.seconds / bare:.0f} times as long"
        yield Figure(f"{what}, a bare insert of its movements", f"{bare:.2f} s", ratio)
        bench.keep_as(f"book_{size}_settled")
    growth, peak = seconds[1] / seconds[0], bench.peak_megabytes
    what = f"Growth from {large // 10:,} to {large:,}"
    yield Figure(what, "", f"{growth:.1f} times as long", "at most 13", growth <= 10 * MOST_GROWTH)
    yield Figure(f"The worker's peak memory at {large:,}", f"{peak:,.0f} MB", "", "2 GB", peak <= MOST_MEGABYTES)
