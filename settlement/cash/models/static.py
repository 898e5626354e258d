from zoneinfo import available_timezones

from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models

from formats.identifiers import clean_bic
from portal.models.fields import IdentifierField, StaticData
from settlement.accounts.models import Account
from settlement.cash.models.instructions import OPEN, CashInstruction


class Currency(StaticData):
    """A currency in which cash can be paid in and out."""

    KEY = ("currency",)

    currency = IdentifierField(kind="currency", max_length=3, unique=True)
    time_zone = models.CharField(
        max_length=40, default="Europe/Luxembourg", help_text="Its deadlines follow this zone's summer time."
    )
    days_before = models.PositiveSmallIntegerField(
        default=0, validators=[MaxValueValidator(5)], help_text="Business days from the deadlines to the value date."
    )
    pre_advice_deadline = models.TimeField("pre-advice deadline")
    withdrawal_deadline = models.TimeField()
    straight_through_deadline = models.TimeField(
        "straight-through deadline",
        null=True,
        blank=True,
        help_text="A later one for a withdrawal to the bank itself, with no account number and no narrative.",
    )
    lapse_days = models.PositiveSmallIntegerField(
        default=1,
        validators=[MaxValueValidator(30)],
        help_text="An uncovered pre-advice lapses so many business days after its value date.",
    )
    correspondents = ArrayField(
        models.CharField(max_length=11), default=list, blank=True, help_text="BICs, with commas between."
    )

    class Meta:
        verbose_name = "cash currency"
        verbose_name_plural = "cash currencies"
        ordering = ["currency"]

    def __str__(self) -> str:
        return f"Deadlines of {self.currency}"

    def clean(self) -> None:
        if self.time_zone not in available_timezones():
            raise ValidationError({"time_zone": "Expected a time zone such as America/New_York."})
        try:
            self.correspondents = list(dict.fromkeys(map(clean_bic, self.correspondents or [])))
        except ValueError as error:
            raise ValidationError({"correspondents": str(error)}) from None

    def why_needed(self) -> str:
        waiting = CashInstruction.objects.filter(currency=self.currency, status__in=OPEN).exists()
        return f"Cash instructions in {self.currency} are pending." if waiting else ""


class CurrencyHoliday(StaticData):
    """A day on which the currency's own country makes no payments."""

    KEY = ("currency", "date")

    currency = IdentifierField(kind="currency", max_length=3)
    date = models.DateField()
    name = models.CharField(max_length=60, blank=True)

    class Meta:
        ordering = ["date", "currency"]
        constraints = [models.UniqueConstraint(name="one_holiday_a_currency", fields=["currency", "date"])]

    def __str__(self) -> str:
        return f"{self.currency} holiday on {self.date:%d %b %Y}"


class CashOption(StaticData):
    """An account without a row has repair, and is not the principal one."""

    KEY = ("account",)
    CORRECTABLE = True

    account = models.OneToOneField(Account, models.PROTECT, limit_choices_to={"kind": Account.Kind.PARTICIPANT})
    repair = models.BooleanField(
        default=True, help_text="A late instruction gets the next value date, instead of being refused."
    )
    principal = models.BooleanField(default=False, help_text="Stands in where a cash message names no account.")

    def __str__(self) -> str:
        return f"Cash options of {self.account}"

    @property
    def owner_id(self) -> int | None:
        return self.account.organisation_id

    def clean(self) -> None:
        if self.principal and self.account_id:
            others = CashOption.objects.filter(principal=True, account__organisation=self.owner_id)
            if other := others.exclude(account=self.account_id).first():
                raise ValidationError({"principal": f"{other.account} is already the bank's principal account."})
