"""The demo market, which has a record of every kind. It is played once in a test run and then copied."""

import fcntl
import os
from datetime import date
from io import StringIO
from unittest import mock

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.test import Client
from django.utils import timezone

from portal import wiring
from portal.models import User
from portal.services import installation
from simulation.services import clock
from tests.market import MON, PASSWORD, moment

SUNDAY = date(2026, 6, 14)
USERS = ["aurora-approver", "operator", "aurora-admin", "aurora-clerk", "aurora-viewer"]
"""One of each role. `boreal-clerk` and the like belong to a bank with four-eyes."""


class Demo:
    """At 14:45 on Friday 12 June 2026. Every user has the tests' password."""

    def __init__(self, folder):
        self.models = [
            model
            for app in wiring.product_apps()
            for model in app.get_models(include_auto_created=True)
            if model._meta.managed and not model._meta.proxy
        ]
        self.files = {model._meta.db_table: folder / model._meta.db_table for model in self.models}
        # Test processes share the folder: the first to come plays the demo, and the others wait for it.
        with (folder / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if (folder / "complete").exists():
                self._restore()
            else:
                self._play()
                self._save()
                (folder / "complete").touch()

    def _play(self):
        localdate = timezone.localdate
        installation.install(simulated_now=moment(MON))
        with (
            mock.patch.dict(os.environ, SETTLEDESK_DEMO_PASSWORD=PASSWORD),
            mock.patch.object(timezone, "localdate", lambda *given: localdate(*given) if given else SUNDAY),
        ):
            call_command("load_demo", stdout=StringIO())

    def _save(self):
        with connection.cursor() as cursor:
            for table, file in self.files.items():
                with cursor.copy(f"COPY {table} TO STDOUT") as rows:
                    file.write_bytes(b"".join(rows))

    @transaction.atomic
    def _restore(self):
        with connection.cursor() as cursor:
            cursor.execute("SET session_replication_role = replica")  # or triggers would book each movement again
            for table, file in self.files.items():
                with cursor.copy(f"COPY {table} FROM STDIN") as rows:
                    rows.write(file.read_bytes())
            cursor.execute("RESET session_replication_role")
            for statement in connection.ops.sequence_reset_sql(no_style(), self.models):
                cursor.execute(statement)
            cursor.execute(f"ANALYZE {', '.join(self.files)}")

    def browser(self, username):
        client = Client()
        client.force_login(User.objects.get(username=username))
        return client

    def start_work(self):
        """Makes what exists only once somebody has asked for it. Gives, by user, addresses that nothing links to."""
        approver = self.browser("aurora-approver")
        approver.post("/forecast/summary/")
        preview = approver.post("/uploads/new/", {"text": "account,reference\n1001,UNFINISHED"})
        dry_run = self.browser("operator").post("/cycles/dry-runs/")
        self.catch_up()
        return {"aurora-approver": [preview.url], "operator": [dry_run.url]}

    def catch_up(self):
        clock.run_until(clock.require_simulation().now)
