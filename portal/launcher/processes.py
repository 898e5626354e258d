"""Child processes: starting them, waiting for them, and leaving none behind."""

import os
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from portal.launcher import LaunchError
from portal.launcher.installation import Installation

SOURCE_ROOT = Path(__file__).resolve().parents[2]
MARKER = "SETTLEDESK_CHILD_OF"
SECONDS_TO_STOP = 20
LONGEST_LOG = 100 * 2**20


@dataclass
class Child:
    name: str
    process: subprocess.Popen[bytes]
    log: Path

    def failure(self, what: str) -> LaunchError:
        lines = self.log.read_text(errors="replace").strip().splitlines() or ["no output"]
        return LaunchError(f"{self.name} {what}: {lines[-1].strip()} (see {self.log})")

    def check(self) -> None:
        if self.process.poll() is not None:
            raise self.failure("stopped")

    def trim_log(self) -> None:
        """Keeps one earlier log beside it. The process appends, so it goes on at the start of the emptied file."""
        with suppress(OSError):
            if self.log.stat().st_size > LONGEST_LOG:
                shutil.copyfile(self.log, self.log.with_suffix(".log.1"))
                os.truncate(self.log, 0)

    def wait_until(self, ready: Callable[[], bool], seconds: float = 300) -> None:
        deadline = time.monotonic() + seconds
        while not ready():
            self.check()
            if time.monotonic() > deadline:
                raise self.failure("did not become ready")
            time.sleep(0.05)

    def finish(self) -> None:
        if self.process.wait() != 0:
            raise self.failure("failed")


def environment() -> dict[str, str]:
    """That of a process which must find the product, in a checkout too."""
    path = os.pathsep.join(filter(None, [str(SOURCE_ROOT), os.environ.get("PYTHONPATH")]))
    return {**os.environ, "PYTHONPATH": path, "PYTHONUNBUFFERED": "1"}


@contextmanager
def child(
    installation: Installation,
    name: str,
    command: Sequence[str | Path],
    *,
    stop_signal: signal.Signals = signal.SIGTERM,
    user: str = "",
) -> Iterator[Child]:
    """Runs a command for the length of the block, with its output in the installation's logs."""
    log = installation.logs / f"{name}.log"
    wrapper = [sys.executable, "-I", str(Path(__file__).with_name("child.py")), str(int(stop_signal)), user]
    with log.open("ab") as output:
        # In a session of its own it does not hear Ctrl-C, so the launcher can stop things in order.
        process = subprocess.Popen(
            [*wrapper, *command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            cwd=installation.logs,
            env={**environment(), MARKER: str(installation.data)},
            start_new_session=True,
        )
    try:
        yield Child(name, process, log)
    finally:
        process.send_signal(stop_signal)
        with suppress(subprocess.TimeoutExpired):
            process.wait(SECONDS_TO_STOP)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def stop_leftovers(installation: Installation) -> None:
    """Kills what a launcher that was itself killed left running. The caller holds the claim."""

    def is_ours(process: psutil.Process) -> bool:
        try:
            if process.name() == "postgres":  # which overwrites its environment
                return process.cwd() == str(installation.cluster)
            return process.environ().get(MARKER) == str(installation.data)
        except psutil.Error:
            return False

    deadline = time.monotonic() + SECONDS_TO_STOP
    while leftovers := [process for process in psutil.process_iter() if is_ours(process)]:
        if time.monotonic() > deadline:
            raise LaunchError(f"process {leftovers[0].pid} of an earlier start will not stop.")
        for process in leftovers:
            with suppress(psutil.Error):
                process.kill()
        time.sleep(0.05)
