from typing import Any

from django.contrib.auth.management.commands import changepassword

from portal.models import User
from portal.services import static_data


class Command(changepassword.Command):
    help = "Sets a user's password, and says so in the audit trail."

    def handle(self, *args: Any, **options: Any) -> Any:
        with static_data.saves_journalled(User, reason="Set on the server, with changepassword."):
            return super().handle(*args, **options)
