"""The product's own three processes. `up` runs them all, and a container runs one."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from portal.launcher import LaunchError
from portal.launcher.installation import Installation
from portal.launcher.processes import environment

NAMES = ("worker", "beat", "web")


def command(name: str, bind: str) -> list[str]:
    celery = [sys.executable, "-m", "celery", "--quiet", "--app", "portal.celery"]
    processes = os.environ.get("SETTLEDESK_WORKER_PROCESSES") or 3
    return {
        "worker": [*celery, "worker", f"--concurrency={processes}", "--without-mingle", "--without-gossip"],
        "beat": [*celery, "beat"],
        "web": [
            sys.executable,
            "-m",
            "gunicorn",
            "portal.wsgi",
            f"--bind={bind}",
            "--config=python:operations.gunicorn",
        ],
    }[name]


def become(installation: Installation, name: str, arguments: Sequence[str]) -> NoReturn:
    parser = argparse.ArgumentParser(prog=f"settledesk {name}", description="Runs one process, logging to stderr.")
    parser.set_defaults(bind="")
    if name == "web":
        parser.add_argument("--bind", default="127.0.0.1:8000", metavar="HOST:PORT", help="default: 127.0.0.1:8000")
    program = command(name, parser.parse_args(arguments).bind)
    if not (os.environ.get("SETTLEDESK_SECRET_KEY") or installation.read("secret.key")):
        raise LaunchError("set SETTLEDESK_SECRET_KEY, to the same value for every process.")
    os.execve(program[0], program, environment())
