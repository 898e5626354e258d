from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from portal.models import User
from portal.services import static_data


class Command(createsuperuser.Command):
    help = "Makes an operator, and says so in the audit trail."

    def handle(self, *args: Any, **options: Any) -> Any:
        with static_data.saves_journalled(User, reason="Made on the server, with createsuperuser."):
            return super().handle(*args, **options)
