from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from operations.verification.running import verify

NAMED = 100


class Command(BaseCommand):
    help = "Recomputes every balance from the movements, and checks instructions against them. It changes nothing."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--all", action="store_true", help=f"name every difference, not {NAMED} for each check")

    def handle(self, **options: Any) -> None:
        findings = verify(most=None if options["all"] else NAMED)
        for check, total, differences in findings:
            self.stdout.write(f"{'FAILED' if total else 'ok':6}  {check.name:12}  {check.promise}")
            for difference in differences:
                self.stdout.write(f"        {difference}")
            if total > len(differences):
                self.stdout.write(f"        ... and {total - len(differences):,} more, which --all names.")
        if found := sum(finding.total for finding in findings):
            raise CommandError(f"the books have {found:,} difference{'s' * (found > 1)}.")
        self.stdout.write("The books are in order.")
