"""A scratch installation under `settledesk up`, which this process starts and stops."""

import os
import re
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

import requests
from django.core.management import call_command
from django.db import connection

from benchmarks.kit import books, nights
from benchmarks.kit.runner import machine, scratch_folder
from portal.launcher.installation import Installation
from portal.launcher.processes import SOURCE_ROOT
from portal.launcher.servers import embedded_postgres
from portal.launcher.up import HOST, is_healthy
from proof.rest import Api, Reply

COMMAND = [sys.executable, str(SOURCE_ROOT / "manage.py")]
ERROR_LINE = re.compile(r'^.*(?:"level": "(?:error|critical)"|ERROR:).*$', re.MULTILINE)
PATIENCE = 600
"""Seconds. It is generous, so that a slow machine is not taken for a fault."""


class Stuck(Exception):
    pass


def wait_until(what: str, done: Callable[[], object], every: float = 0.3) -> None:
    deadline = time.monotonic() + PATIENCE
    while not done():
        if time.monotonic() > deadline:
            raise Stuck(f"waited {PATIENCE} seconds in vain for {what}")
        time.sleep(every)


def direct_session() -> requests.Session:
    session = requests.Session()
    session.trust_env = False  # no proxy
    # Else a request could meet a connection that the server is just closing, which a browser would hide.
    session.headers["Connection"] = "close"
    return session


@dataclass
class Running:
    installation: Installation
    launcher: subprocess.Popen[bytes]
    address: str

    def transport(self, method: str, path: str, body: bytes, headers: Mapping[str, str]) -> Reply:
        with direct_session() as session:
            response = session.request(method, self.address + path, data=body, headers=headers, timeout=PATIENCE)
        return Reply(response.status_code, response.content)

    @property
    def operator(self) -> Api:
        return Api(self.transport, self.installation.read("operator.token"))

    def is_healthy(self) -> bool:
        if self.launcher.poll() is not None:
            raise Stuck(f"the launcher has stopped: {self.installation.read('logs/launcher.log')[-1000:]}")
        return is_healthy(self.address)

    def verify(self) -> subprocess.CompletedProcess[str]:
        return subprocess.run([*COMMAND, "verify"], env=_environment(self.installation), capture_output=True, text=True)

    def last_errors(self, count: int = 3) -> list[str]:
        """The logs go with the folder, so a failed run shows their ends."""
        logs = sorted(self.installation.logs.glob("*.log"))
        found = {log.name: ERROR_LINE.findall(log.read_text(errors="replace")) for log in logs}
        return [f"{name}: {line[:200]} ... {line[-600:]}" for name, lines in found.items() for line in lines[-count:]]


def _environment(installation: Installation) -> dict[str, str]:
    """None of the caller's settings may lead it to another installation's servers."""
    foreign = ("SETTLEDESK_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(foreign)}
    return kept | {"SETTLEDESK_DATA": str(installation.data)}


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


@contextmanager
def running(size: int) -> Iterator[Running]:
    """With a synthetic book of that many transactions, half an hour before their night cycle."""
    with scratch_folder() as scratch:
        with scratch.claimed(), embedded_postgres(scratch):
            print(machine(), flush=True)
            call_command("migrate", verbosity=0, skip_checks=True)
            books.load(nights.generate(size))
            with connection.cursor() as cursor:
                cursor.execute("VACUUM ANALYZE")
            connection.close()
        port = _free_port()
        with (scratch.logs / "launcher.log").open("wb") as log:
            command = [*COMMAND, "up", "--simulation", "--port", str(port)]
            launcher = subprocess.Popen(command, stdout=log, stderr=log, env=_environment(scratch))
        try:
            started = Running(scratch, launcher, f"http://{HOST}:{port}")
            wait_until(
                "the installation to start",
                lambda: started.is_healthy() and "is ready" in scratch.read("logs/launcher.log"),
            )
            yield started
        finally:
            connection.close()
            launcher.terminate()
            launcher.wait()
