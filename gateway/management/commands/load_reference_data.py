from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from formats.faults import Unreadable
from formats.reference_data import reader
from gateway.services import reference_data
from portal.actors import SYSTEM


class Command(BaseCommand):
    help = f"Loads publishers' files of any size, zipped or not: {', '.join(reader.PUBLISHERS)}."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("--known-only", action="store_true", help="Add no securities or venues; only update them.")

    def handle(self, *, files: list[Path], known_only: bool, **options: Any) -> None:
        for path in files:
            tally = reference_data.Tally()
            try:
                with path.open("rb") as stream:
                    reference_data.load(
                        actor=SYSTEM, records=reader.records(stream), tally=tally, known_only=known_only
                    )
            except OSError as error:
                raise CommandError(f"{path}: {error.strerror}") from None
            except Unreadable as error:
                raise CommandError(f"{path}, line {error.fault.line}: {error} Loaded until then: {tally}.") from None
            for fault in tally.faults:
                self.stderr.write(f"{path}, line {fault.line}: {fault.detail}")
            self.stdout.write(f"{path}: {tally}")
