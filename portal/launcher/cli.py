"""The `settledesk` command: `up`, or any Django management command."""

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from django.core.management import execute_from_command_line
from django.db import OperationalError

from portal.launcher import LaunchError
from portal.launcher.installation import AlreadyRunning, Installation
from portal.launcher.processes import stop_leftovers
from portal.launcher.servers import embedded_postgres
from portal.launcher.up import up


@contextmanager
def database_of(installation: Installation) -> Iterator[None]:
    """Starts the embedded database for one command, unless the installation is running."""
    with ExitStack() as running:
        if not os.environ.get("DATABASE_URL") and installation.cluster.exists():
            with suppress(AlreadyRunning):
                running.enter_context(installation.claimed())
                stop_leftovers(installation)
                running.enter_context(embedded_postgres(installation))
        yield


def manage(installation: Installation, arguments: list[str]) -> None:
    with database_of(installation):
        try:
            execute_from_command_line(["settledesk", *arguments])
        except OperationalError as error:
            if os.environ.get("DATABASE_URL") or installation.cluster.exists():
                raise
            raise LaunchError(f"no installation in {installation.data}. Make one with `up`.") from error


def main() -> None:
    parser = argparse.ArgumentParser(prog="settledesk", add_help=False, allow_abbrev=False)
    parser.add_argument("--data")
    options, arguments = parser.parse_known_args()
    if options.data:
        os.environ["SETTLEDESK_DATA"] = options.data
    installation = Installation.from_environment()
    os.environ["SETTLEDESK_DATA"] = str(installation.data)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")
    try:
        if arguments[:1] == ["up"]:
            up(installation, arguments[1:])
        else:
            manage(installation, arguments)
    except LaunchError as error:
        sys.exit(f"settledesk: {error}")
