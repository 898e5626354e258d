from argparse import ArgumentParser
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError


class Command(BaseCommand):
    help = "Measures speed and value settled, on synthetic books in a scratch installation. Yours is not touched."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("names", nargs="*", metavar="NAME", help="files in benchmarks/; by default all")
        parser.add_argument("--size", type=int, metavar="N", help="no book is larger than this many transactions")
        parser.add_argument("--output", type=Path, metavar="FILE", help="also write the table to this file")
        parser.add_argument("--profile", action="store_true", help="print where the timed parts spend their time")

    def handle(self, *, names: list[str], size: int | None, output: Path | None, profile: bool, **options: Any) -> None:
        if not find_spec("benchmarks"):
            raise CommandError("the benchmarks are not part of the package. Run this in a checkout.")
        if size is not None and size < 1000:
            raise CommandError("--size must be at least 1000.")
        import_module("benchmarks.kit.runner").run(names, size=size, output=output, profile=profile, out=self.stdout)
