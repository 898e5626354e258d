"""What a live installation needs before its first business day. Each task is ticked by the data itself."""

from collections.abc import Callable
from typing import NamedTuple

from django.conf import settings

from operations.services import announcing
from portal.launcher.backups import last_backup
from portal.models import Depository, Organisation, Token, User
from portal.services.installation import DEFAULT_BIC
from settlement.accounts.models import Account, Deposit, Security


class Task(NamedTuple):
    title: str
    how: str
    is_done: Callable[[], bool]
    links: tuple[tuple[str, str], ...] = ()
    """Each as its label and the name of its URL."""


UPLOAD = ("Upload a table", "new-upload")
NEEDED = (
    Task(
        "Make the first operator",
        "Add a second one too, so that the depository does not depend on one person.",
        lambda: User.objects.filter(organisation=None).exists(),
        (("Users", "users"),),
    ),
    Task(
        "Give the depository's BIC",
        f"Messages are sent from it, and name it as the place of settlement. Until then it is {DEFAULT_BIC}.",
        lambda: Depository.objects.exclude(bic=DEFAULT_BIC).exists(),
        (("Set the BIC", "admin:portal_depository_changelist"),),
    ),
    Task(
        "Add the participants",
        "Each bank is an organisation with a code, a name and a BIC.",
        lambda: Organisation.objects.exists(),
        (("Add an organisation", "admin:portal_organisation_add"), UPLOAD),
    ),
    Task(
        "Open their accounts",
        "An account holds both securities and cash.",
        lambda: Account.objects.exclude(organisation=None).exists(),
        (("Add an account", "admin:accounts_account_add"), UPLOAD),
    ),
    Task(
        "Add the securities",
        "Give them prices too: the night cycle weighs by them, and penalties are calculated from them.",
        lambda: Security.objects.exists(),
        (("Add a security", "admin:accounts_security_add"), UPLOAD),
    ),
    Task(
        "Book the opening balances",
        "Each holding and each cash balance enters the books as a deposit.",
        lambda: Deposit.objects.exists(),
        (("Book a deposit", "new-deposit"), UPLOAD),
    ),
    Task(
        "Let the participants in",
        "Give each bank an administrator, who adds its other users, and a token for its systems.",
        lambda: any(model.objects.exclude(organisation=None).exists() for model in (User, Token)),
        (("Users", "users"), ("Issue a token", "issue-token")),
    ),
)
ADVISED = (
    Task(
        "Have alarms sent by e-mail",
        "Set SETTLEDESK_EMAIL_URL, and give operators their addresses or set SETTLEDESK_ALARM_EMAILS.",
        lambda: bool(announcing.recipients()),
    ),
    Task(
        "Take a backup",
        "Run “settledesk backup FOLDER” every day, and try a restore on another machine.",
        lambda: last_backup(settings.INSTALLATION) is not None,
    ),
)


def tasks_left() -> int:
    return sum(not task.is_done() for task in NEEDED)
