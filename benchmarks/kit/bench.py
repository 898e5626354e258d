"""What a benchmark is given, and what it yields."""

import cProfile
import multiprocessing
import pstats
import resource
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from typing import NamedTuple

import psycopg
from django.db import connection

from benchmarks.kit import books, nights, peer
from benchmarks.kit.books import Book
from portal.launcher.installation import Installation

WORKING, MIGRATED = "settledesk", "migrated"


class Figure(NamedTuple):
    """A row of the table."""

    what: str
    measured: str
    ratio: str = ""
    target: str = ""
    met: bool | None = None


@dataclass
class Timing:
    seconds: float = 0
    cpu_seconds: float = 0
    """Of this process, and so without PostgreSQL's."""

    def rate(self, count: int) -> str:
        return f"{self.seconds:,.2f} s, {count / self.seconds:,.0f} a second"


def apart(work: Callable[[], None]) -> bool:
    """Does it in a process of its own, which keeps its memory out of this one's peak. Says whether it ended well."""
    connection.close()
    process = multiprocessing.get_context("fork").Process(target=work)
    process.start()
    process.join()
    return process.exitcode == 0


@dataclass
class Bench:
    installation: Installation
    largest: int | None
    profile: bool

    def size(self, usual: int) -> int:
        """The usual size, unless `--size` asks for less."""
        return min(usual, self.largest or usual)

    def open(self, size: int, *, after_night: bool = False, with_trades: bool = True) -> Book:
        """Makes the database a fresh copy of the book of that size, which is built once in a run.

        Its trades are matched and due, and the night cycle is the next step; or that has just run.
        """
        name = f"book_{size}_{'settled' if after_night else 'due' if with_trades else 'empty'}"
        if self._administer("SELECT FROM pg_database WHERE datname = %s", name):
            self.copy(name, WORKING)
            return Book(size)
        if after_night:
            build: Callable[[], object] = self.open(size).run_next_step
        else:
            self.copy(MIGRATED, WORKING)
            build = lambda: books.load(nights.generate(size), with_trades=with_trades)  # noqa: E731
        if not apart(build):  # type: ignore[arg-type]
            raise RuntimeError(f"The book of {size:,} could not be built.")
        self.keep_as(name)
        return Book(size)

    def keep_as(self, name: str) -> None:
        """Tidies the database as autovacuum would, and keeps a copy."""
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")
        self.copy(WORKING, name)

    def copy(self, source: str, target: str) -> None:
        connection.close()
        self._administer(f"DROP DATABASE IF EXISTS {target} WITH (FORCE)")
        self._administer(f"CREATE DATABASE {target} TEMPLATE {source} STRATEGY FILE_COPY")

    def _administer(self, statement: str, *parameters: str) -> int:
        with psycopg.connect(self.installation.database_url, dbname="postgres", autocommit=True) as server:
            return server.execute(statement.encode(), parameters or None).rowcount

    @contextmanager
    def timed(self) -> Iterator[Timing]:
        timing, started, cpu_started = Timing(), time.perf_counter(), time.process_time()
        with cProfile.Profile() if self.profile else nullcontext() as profile:
            yield timing
        timing.seconds, timing.cpu_seconds = time.perf_counter() - started, time.process_time() - cpu_started
        if profile:
            pstats.Stats(profile, stream=sys.stderr).sort_stats("cumulative").print_stats(70)

    @property
    def peak_megabytes(self) -> float:
        """The most memory that this benchmark's process has held so far."""
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)

    @property
    def peer_rate(self) -> float | None:
        """Settlements a second that django-hordak books on this server. None if it could not be installed."""
        if not (noted := self.installation.read(peer.NOTE)):
            self._administer(f"CREATE DATABASE {peer.DATABASE}")
            self.installation.write(peer.NOTE, noted := str(peer.measure(self.installation)))
        return float(noted) or None

    def against_peer(self, what: str, count: int, timing: Timing, target: int | None = None) -> Figure:
        """The rate of some work as a multiple of the peer's."""
        wanted = f"{target} times the peer" if target else ""
        if not self.peer_rate:
            return Figure(what, timing.rate(count), "no peer", wanted)
        times = count / timing.seconds / self.peer_rate
        return Figure(
            what, timing.rate(count), f"{times:,.1f} times the peer", wanted, times >= target if target else None
        )
