from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from portal.actors import SYSTEM
from portal.models import User
from signin.services import credentials


class Command(BaseCommand):
    help = "Removes a user's second factors, for when there is nobody left who could do it on screen."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--reason", required=True, help="for the audit trail")

    def handle(self, *args: Any, username: str, reason: str, **options: Any) -> None:
        if not (user := User.objects.filter(username=username).first()):
            raise CommandError(f"There is no user {username}.")
        (outcome,) = credentials.reset(actor=SYSTEM, ids=[user.pk], reason=reason)
        if not outcome.done:
            raise CommandError(outcome.detail)
        self.stdout.write(f"{username} has no second factor now, and has been signed out everywhere.")
