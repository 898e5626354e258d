import os
from typing import Any

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from portal.clock import read_clock
from simulation.demo import loading

WELCOME = """\
Sign in as        To see
aurora-clerk      a bank's instructions, holdings and cash: start here
boreal-clerk      a bank with four-eyes, whose requests wait for ...
boreal-approver   ... this colleague
operator          the depository: cycles, deposits and the admin site

Password: {password}

Every bank (aurora, boreal, cirrus, dune, esker, fjord, garnet, halcyon)
has a -clerk, an -approver, a -viewer and an -admin."""
LEFT_ALONE = "This simulation has data of its own, so the demo market was not loaded. For it, use another --data."


class Command(BaseCommand):
    help = "Fills an empty simulation with the demo market, and says how to sign in."
    requires_system_checks = []

    def handle(self, **options: Any) -> str:
        if not read_clock().simulated:
            raise CommandError("this installation is live; the demo market needs a simulation")
        if not (loaded := loading.is_loaded()) and loading.has_other_data():
            return LEFT_ALONE
        password = os.environ.get("SETTLEDESK_DEMO_PASSWORD") or settings.INSTALLATION.secret("demo.password", 12)
        if loaded:
            loading.share_password(password)
        else:
            loading.load(today=timezone.localdate(), password_hash=make_password(password))
        return WELCOME.format(password=password)
