"""Who is acting, and what they may do."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any, TypeVar

from django.db import models

from portal.refusals import Refusal

Rows = TypeVar("Rows", bound=models.QuerySet[models.Model])
ACCOUNT = "accounts.account"


class Role(models.TextChoices):
    VIEWER = "viewer"
    CLERK = "clerk"
    APPROVER = "approver"
    ADMINISTRATOR = "administrator", "Organisation administrator"
    OPERATOR = "operator"


class Channel(models.TextChoices):
    SCREEN = "screen"
    REST = "rest", "REST"
    MESSAGE = "message"
    ADMIN = "admin", "Admin site"
    SYSTEM = "system"


class Permission(StrEnum):
    READ = "read"
    INSTRUCT = "instruct"
    APPROVE = "approve"
    ADMINISTER = "administer"
    OPERATE = "operate"
    REQUEST = "request"
    DECIDE = "decide"
    """These two open the doors of four-eyes. Who decides a particular request depends on what it is for."""


FOUR_EYES = {Permission.REQUEST, Permission.DECIDE}
# The operator runs the depository but does not instruct in a participant's name.
PERMISSIONS: dict[str, set[str]] = {
    Role.VIEWER: {Permission.READ},
    Role.CLERK: {Permission.READ, Permission.INSTRUCT, Permission.REQUEST},
    Role.APPROVER: {Permission.READ, Permission.INSTRUCT, Permission.APPROVE, *FOUR_EYES},
    Role.ADMINISTRATOR: {Permission.READ, Permission.ADMINISTER, *FOUR_EYES},
    Role.OPERATOR: {Permission.READ, Permission.ADMINISTER, Permission.OPERATE, *FOUR_EYES},
}
WHO_MAY: dict[str, str] = {
    Permission.INSTRUCT: "a participant's clerk, approver or API token",
    Permission.APPROVE: "a participant's approver",
    Permission.ADMINISTER: "an organisation's administrator or the operator",
    Permission.OPERATE: "the operator",
    Permission.REQUEST: "someone who can make requests",
    Permission.DECIDE: "an approver, an administrator or the operator",
}


@cache
def _account_beside(model: type[models.Model], path: str) -> str:
    """The lookup of the account's number, for a path to an organisation. It is empty if there is no account.

    The account is the record that names the organisation, or else that record's `account` (`payer` for
    `payer_organisation`), or else its instruction's.
    """
    *steps, last = path.split("__")
    holder: Any = model
    for step in steps:
        holder = holder._meta.get_field(step).related_model
    if holder._meta.label_lower == ACCOUNT:
        return "__".join([*steps, "number"])
    related = {f.name: f.related_model._meta.label_lower for f in holder._meta.concrete_fields if f.is_relation}
    sibling = last.partition("organisation")[0].rstrip("_") or "account"
    if related.get(sibling) == ACCOUNT:
        return "__".join([*steps, sibling, "number"])
    return "__".join([*steps, "instruction__account__number"]) if "instruction" in related else ""


@dataclass(frozen=True)
class Actor:
    """Plain values only, so that a job can store it."""

    name: str
    role: str
    channel: str
    organisation_id: int | None = None
    user_id: int | None = None
    token_id: int | None = None
    approved_by: str = ""
    accounts: Sequence[str] | None = None
    """The numbers of the accounts to which it is limited. None stands for all of its organisation's."""

    @property
    def is_operator(self) -> bool:
        return self.role == Role.OPERATOR

    @property
    def is_limited(self) -> bool:
        return self.accounts is not None

    def may(self, permission: str) -> bool:
        return permission in PERMISSIONS[self.role]

    def require(self, permission: str) -> None:
        if not self.may(permission):
            raise Refusal("forbidden", f"Only {WHO_MAY[permission]} may do this.")

    def has_account(self, account: Any) -> bool:
        """What `scope` says of an account that is already loaded."""
        own = account.organisation_id == self.organisation_id
        return self.is_operator or (own and (self.accounts is None or account.number in self.accounts))

    def on_accounts(self, *paths: str) -> models.Q:
        """For `limited`: any of these lookups gives the number of one of its accounts."""
        return models.Q(*((f"{path}__in", self.accounts or []) for path in paths), _connector=models.Q.OR)

    def covers(self, path: str) -> models.Q:
        """For `limited`: that list of account numbers holds only its own. An empty column stands for all."""
        return models.Q(**{f"{path}__contained_by": list(self.accounts or [])})

    def own(self, model: type[models.Model], *paths: str, limited: models.Q | None = None) -> models.Q:
        """The condition behind `scope`, for a participant."""
        assert self.organisation_id is not None
        own = models.Q()
        for path in paths or ["organisation_id"]:
            condition = models.Q(**{path: self.organisation_id})
            if not self.is_limited:
                own |= condition
            elif limited is not None:
                own |= condition & limited
            elif account := _account_beside(model, path):
                own |= condition & self.on_accounts(account)
        return own or models.Q(pk__in=[])

    def scope(self, rows: Rows, *paths: str, limited: models.Q | None = None) -> Rows:
        """The rows that this actor may see: those where any of the paths leads to its organisation.

        An actor that is limited to some accounts sees only the rows on those. Of a table that names no
        account it sees nothing, unless `limited` says which rows; an empty `Q()` gives it all of them.
        """
        return rows if self.is_operator else rows.filter(self.own(rows.model, *paths, limited=limited))


SYSTEM = Actor("Settledesk", Role.OPERATOR, Channel.SYSTEM)
