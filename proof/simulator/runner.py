"""Runs seeds, or planted faults, each on a fresh copy of a scratch database."""

import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from traceback import print_exception

from django.core.management import call_command

from benchmarks.kit.bench import MIGRATED, WORKING, Bench
from benchmarks.kit.runner import scratch_installation
from proof.simulator.plants import PLANTS
from proof.simulator.play import Failure, play


@contextmanager
def _scratch() -> Iterator[Bench]:
    with scratch_installation(fsync="off") as installation:
        call_command("migrate", verbosity=0, skip_checks=True)
        bench = Bench(installation, None, False)
        bench.keep_as(MIGRATED)
        yield bench


def run_seeds(seeds: Sequence[int], days: int, pace: int) -> bool:
    seen, kept = Counter[str](), True
    with _scratch() as bench:
        for seed in seeds:
            bench.copy(MIGRATED, WORKING)
            started = time.monotonic()
            try:
                outcome = play(seed, days, pace)
            except Failure as failure:
                if failure.promise is None:
                    print_exception(failure.__cause__)
                again = f"./run simulate {seed} --days {max(failure.day, 1)} --pace {pace}"
                print(f"{failure}\n  Repeat it with: {again}", flush=True)
                kept = False
                continue
            seen += outcome.seen
            took = f"{time.monotonic() - started:.0f} s"
            print(f"Seed {seed}: every promise kept for {days} days; ledger {outcome.digest}; {took}", flush=True)
    print("\n".join(["", *(f"{count:8,} {what}" for what, count in sorted(seen.items()))]))
    return kept


def run_plants(seed: int, days: int, pace: int) -> bool:
    """Says whether each fault was caught, and as a breach of a promise that it breaks."""
    caught = 0
    with _scratch() as bench:
        for name, plant in PLANTS.items():
            bench.copy(MIGRATED, WORKING)
            try:
                with plant.planted():
                    play(seed, days, pace)
            except Failure as failure:
                caught += (expected := failure.promise in {plant.promise, plant.symptom or plant.promise})
                verdict = "caught" if expected else "STOPPED FOR ANOTHER REASON"
                print(f"{name}: {verdict}. {failure}", flush=True)
            else:
                print(f"{name}: NOT CAUGHT in {days} days of seed {seed}", flush=True)
    print(f"\n{caught} of {len(PLANTS)} planted faults were caught.")
    return caught == len(PLANTS)


def run(*, seeds: Sequence[int], days: int, pace: int, planted: bool) -> bool:
    return run_plants(seeds[0], days, pace) if planted else run_seeds(seeds, days, pace)
