from argparse import ArgumentParser
from io import StringIO
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import connection
from django.utils import timezone

from portal.actors import SYSTEM
from portal.clock import read_clock
from portal.models import Depository, User
from portal.services import installation, readers, tokens

TOKEN_FILE = "operator.token"


class Command(BaseCommand):
    help = "Migrates the database and, if it is new, opens the books. `up` runs this at every start."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--simulation", action="store_true")
        parser.add_argument("--demo", action="store_true")
        parser.add_argument("--analyse", action="store_true", help="gather statistics, as after a restore")

    def handle(self, *, simulation: bool, demo: bool, analyse: bool, **options: Any) -> None:
        folder = settings.INSTALLATION
        folder.create_folders()
        call_command("migrate", verbosity=0, skip_checks=True)
        readers.rebase()
        if analyse:
            with connection.cursor() as cursor:
                cursor.execute("ANALYZE")
        if not Depository.objects.exists():
            now = timezone.now().replace(second=0, microsecond=0)
            installation.install(simulated_now=now if simulation or demo else None)
        simulated = read_clock().simulated
        if (simulation or demo) and not simulated:
            raise CommandError("this installation is live and cannot become a simulation; use another --data")

        # Its text holds a password, which must stay out of the log.
        welcome = [str(call_command("load_demo", stdout=StringIO()))] if demo else []
        if not User.objects.exists():
            making = f"createsuperuser --data {folder.data}"
            welcome.append(f"Nobody can sign in yet. To make an operator, give ./run or settledesk: {making}")
            if not simulated:
                welcome.append("Then sign in, and follow First run in the top bar.")
        if simulated:
            if not tokens.find(folder.read(TOKEN_FILE)):
                folder.write(TOKEN_FILE, tokens.issue(actor=SYSTEM, organisation=None, name="Simulation")[1])
            welcome.append(f"The operator's API token is in {folder.data / TOKEN_FILE}")
        folder.write("welcome.txt", "\n\n".join(welcome))
