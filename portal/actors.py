"""Who is acting, and what they may do."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from django.db import models

from portal.refusals import Refusal

Rows = TypeVar("Rows", bound=models.QuerySet[models.Model])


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


# The operator runs the depository but does not instruct in a participant's name.
PERMISSIONS: dict[str, set[str]] = {
    Role.VIEWER: {Permission.READ},
    Role.CLERK: {Permission.READ, Permission.INSTRUCT},
    Role.APPROVER: {Permission.READ, Permission.INSTRUCT, Permission.APPROVE},
    Role.ADMINISTRATOR: {Permission.READ, Permission.ADMINISTER},
    Role.OPERATOR: {Permission.READ, Permission.ADMINISTER, Permission.OPERATE},
}
WHO_MAY: dict[str, str] = {
    Permission.INSTRUCT: "a participant's clerk, approver or API token",
    Permission.APPROVE: "a participant's approver",
    Permission.ADMINISTER: "an organisation's administrator or the operator",
    Permission.OPERATE: "the operator",
}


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

    @property
    def is_operator(self) -> bool:
        return self.role == Role.OPERATOR

    def may(self, permission: str) -> bool:
        return permission in PERMISSIONS[self.role]

    def require(self, permission: str) -> None:
        if not self.may(permission):
            raise Refusal("forbidden", f"Only {WHO_MAY[permission]} may do this.")

    def scope(self, rows: Rows, *paths: str) -> Rows:
        """The rows that this actor may see: those where any of the paths leads to its organisation."""
        if self.is_operator:
            return rows
        assert self.organisation_id is not None
        own = models.Q()
        for path in paths or ["organisation_id"]:
            own |= models.Q(**{path: self.organisation_id})
        return rows.filter(own)


SYSTEM = Actor("Settledesk", Role.OPERATOR, Channel.SYSTEM)
