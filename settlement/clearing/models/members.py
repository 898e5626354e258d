from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models

from portal.models.fields import IdentifierField, StaticData
from settlement.accounts.models import Account
from settlement.clearing.rules.locations import HOME_MARKETS, LOCATIONS, read_t2s_account

MEMBER_CODE = RegexValidator(r"\A[A-Z0-9]{5}\Z", "A member's code has five capital letters or digits.")
PARTICIPANTS: dict[str, Any] = {"related_name": "+", "limit_choices_to": {"kind": Account.Kind.PARTICIPANT}}


def check_account_number(location: str, number: str, field: str) -> None:
    if location in HOME_MARKETS and number:
        try:
            read_t2s_account(number, location)
        except ValueError as error:
            raise ValidationError({field: str(error)}) from None


class Member(StaticData):
    KEY = ("code",)
    FIXED = ("account", "ccp_account")

    code = models.CharField(max_length=5, unique=True, validators=[MEMBER_CODE])
    account = models.ForeignKey(
        Account,
        models.PROTECT,
        help_text="Its own account, which pays or receives its share of a penalty imbalance.",
        **PARTICIPANTS,
    )
    ccp_account = models.ForeignKey(
        Account, models.PROTECT, verbose_name="CCP account", help_text="On which the CCP faces it.", **PARTICIPANTS
    )

    class Meta:
        verbose_name = "clearing member"
        ordering = ["code"]

    def __str__(self) -> str:
        return self.code

    def clean(self) -> None:
        if self.account_id and self.account_id == self.ccp_account_id:
            raise ValidationError({"ccp_account": "The CCP's account must be another one."})

    @property
    def owner_id(self) -> int | None:
        return self.account.organisation_id


class SettlementAccount(StaticData):
    """A member's account at a location, with how the member wants it instructed."""

    KEY = ("member", "location", "number")
    FIXED = ("account",)

    member = models.ForeignKey(Member, models.PROTECT, related_name="settlement_accounts")
    location = models.CharField(max_length=3, choices=LOCATIONS)
    number = IdentifierField(kind="code", max_length=35, help_text="At that location; at a home market, in T2S form.")
    account = models.ForeignKey(
        Account, models.PROTECT, help_text="The account on these books that its deliveries settle on.", **PARTICIPANTS
    )
    hold_deliveries = models.BooleanField(default=False, help_text="Its deliveries are instructed on hold.")
    netting = models.BooleanField(default=True, help_text="Without it, each trade is delivered by itself.")

    class Meta:
        constraints = [models.UniqueConstraint(name="one_settlement_account", fields=["member", "location", "number"])]

    def __str__(self) -> str:
        return f"{self.location} {self.number}"

    def clean(self) -> None:
        check_account_number(self.location, self.number, "number")
        if self.member_id and self.account_id == self.member.ccp_account_id:
            raise ValidationError({"account": "That is the CCP's own account."})

    @property
    def owner_id(self) -> int | None:
        return self.account.organisation_id

    @property
    def party_bic(self) -> str:
        return read_t2s_account(self.number, self.location).party_bic if self.location in HOME_MARKETS else ""


class PowerOfAttorney(StaticData):
    """The account's owner lets the CCP instruct on it. It is revoked by giving it a last day."""

    KEY = ("reference",)
    FIXED = ("settlement_account", "valid_from")

    reference = models.CharField(max_length=35, unique=True, help_text="Of the signed document.")
    settlement_account = models.ForeignKey(SettlementAccount, models.PROTECT, related_name="powers")
    valid_from = models.DateField()
    valid_until = models.DateField(null=True, blank=True, help_text="Its last day.")

    class Meta:
        verbose_name_plural = "powers of attorney"

    def __str__(self) -> str:
        return self.reference

    def clean(self) -> None:
        if self.valid_from and self.valid_until and self.valid_until < self.valid_from:
            raise ValidationError({"valid_until": "Its last day cannot be before its first."})

    @property
    def owner_id(self) -> int | None:
        return self.settlement_account.owner_id

    def covers(self, day: date) -> bool:
        return self.valid_from <= day <= (self.valid_until or date.max)
