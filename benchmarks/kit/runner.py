"""Runs benchmarks in a scratch installation, and writes their figures as a table."""

import logging
import os
import pkgutil
import platform
import secrets
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path

import psutil
from django.conf import settings
from django.core.management import CommandError, call_command
from django.core.management.base import OutputWrapper
from django.db import connection
from django.test import override_settings

import benchmarks
from benchmarks.kit import peer
from benchmarks.kit.bench import MIGRATED, WORKING, Bench, Figure, apart
from portal.launcher.installation import Installation
from portal.launcher.servers import embedded_postgres, embedded_redis

HEADER = "| What | Measured | Ratio | Target | Met |\n|---|---|---|---|---|"
# It leaves the settled books behind that others would otherwise have to make.
FIRST = "night"


def available() -> list[str]:
    names = [module.name for module in pkgutil.iter_modules(benchmarks.__path__) if not module.ispkg]
    return sorted(names, key=lambda name: name != FIRST)


@contextmanager
def scratch_folder() -> Iterator[Installation]:
    """An empty installation, to which this process's settings point. Nothing runs in it yet."""
    with tempfile.TemporaryDirectory(prefix="sd-bench-") as folder:
        scratch = Installation(Path(folder).resolve())
        connection.close()
        connection.settings_dict.update(
            NAME=WORKING, USER="settledesk", PASSWORD="", HOST=str(scratch.sockets), PORT="", OPTIONS={}
        )
        os.environ.update(SETTLEDESK_DATA=folder, DATABASE_URL="", REDIS_URL="")
        settings.SECRET_KEY = secrets.token_urlsafe()  # there may be no installation to take one from
        own_settings = override_settings(
            INSTALLATION=scratch,
            ALLOWED_HOSTS=["testserver"],
            REDIS_URL=scratch.redis_url,
            CACHES={"default": {**settings.CACHES["default"], "LOCATION": scratch.redis_url}},
            WAKE_WORKERS=False,
        )
        with own_settings:
            yield scratch


@contextmanager
def scratch_installation(**postgres: str) -> Iterator[Installation]:
    """The embedded servers as `up` starts them, so by default commits are durable. No worker runs."""
    with scratch_folder() as folder, folder.claimed(), embedded_postgres(folder, **postgres), embedded_redis(folder):
        yield folder


def machine() -> str:
    described = Path("/proc/cpuinfo").read_text().splitlines() if Path("/proc/cpuinfo").exists() else []
    name = next((line.split(":")[1].strip() for line in described if line.startswith("model name")), platform.machine())
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT " + ", ".join(["current_setting(%s)"] * 3), ["server_version", "fsync", "synchronous_commit"]
        )
        version, fsync, synchronous = cursor.fetchone()
    return (
        f"{name}, {psutil.cpu_count()} cores, {psutil.virtual_memory().total / 2**30:.0f} GB, {platform.system()}; "
        f"Python {platform.python_version()}; PostgreSQL {version} with fsync {fsync} and synchronous_commit "
        f"{synchronous}. Load average at the start: {psutil.getloadavg()[0]:.1f}."
    )


def row(figure: Figure) -> str:
    met = "" if figure.met is None else "yes" if figure.met else "**no**"
    return f"| {' | '.join([*figure[:-1], met])} |"


def _measure(name: str, bench: Bench, results: Path, out: OutputWrapper) -> None:
    for figure in import_module(f"benchmarks.{name}").run(bench):
        out.write(row(figure))
        out.flush()
        with results.open("a") as file:
            file.write(row(figure) + "\n")


def run(names: Sequence[str], *, size: int | None, output: Path | None, profile: bool, out: OutputWrapper) -> None:
    if unknown := sorted(set(names) - set(available())):
        raise CommandError(f"there is no benchmark {unknown[0]}. There are: {', '.join(available())}.")
    started = time.monotonic()
    logging.disable(logging.INFO)  # a line for each request would bury the table
    import_module("portal.wsgi")  # loads and freezes what a web server does before its first request
    with scratch_installation() as scratch:
        bench, results, heading = Bench(scratch, size, profile), scratch.data / "results", f"{machine()}\n\n{HEADER}"
        call_command("migrate", verbosity=0, skip_checks=True)
        bench.keep_as(MIGRATED)
        out.write(heading)
        out.flush()
        results.touch()
        chosen = [name for name in available() if name in names or not names]
        failed = [name for name in chosen if not apart(partial(_measure, name, bench, results, out))]
        ending = []
        if rate := float(scratch.read(peer.NOTE) or 0):
            ending.append(row(Figure("The peer: django-hordak, one settlement at a time", f"{rate:,.0f} a second")))
        ending.append(f"\nThe run took {(time.monotonic() - started) / 60:.1f} minutes.")
        out.write("\n".join(ending))
        if output:
            output.write_text("\n".join([heading, *results.read_text().splitlines(), *ending, ""]))
    if failed:
        raise CommandError(f"these benchmarks failed: {', '.join(failed)}.")
