"""Custody's own settings for an account or a security."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from portal.models.fields import StaticData
from settlement.accounts.models import Account, Security

PARTICIPANTS = {"kind": Account.Kind.PARTICIPANT}
LONGEST_PERIOD = MaxValueValidator(250)


class IncomeTransfer(StaticData):
    """An account's cash proceeds are credited to another account of the same bank."""

    KEY = ("account",)
    CORRECTABLE = True

    account = models.OneToOneField(Account, models.CASCADE, related_name="+", limit_choices_to=PARTICIPANTS)
    transfer_account = models.ForeignKey(Account, models.PROTECT, related_name="+", limit_choices_to=PARTICIPANTS)

    class Meta:
        verbose_name = "income transfer account"

    def __str__(self) -> str:
        return f"Income of {self.account}"

    @property
    def owner_id(self) -> int | None:
        return self.account.organisation_id

    def clean(self) -> None:
        if self.account_id is None or self.transfer_account_id is None:
            return
        if self.account_id == self.transfer_account_id or self.transfer_account.organisation_id != self.owner_id:
            raise ValidationError({"transfer_account": "It must be another account of the same bank."})


class MarketRule(StaticData):
    """When a security's claims and transformations are raised. One without a rule has these defaults."""

    class Claims(models.TextChoices):
        DETECTION = "detection", "At detection (most T2S markets)"
        PAYMENT = "payment", "Once the event is paid (Austria, Germany)"
        SETTLEMENT = "settlement", "Once the trade has settled (Slovakia)"
        BOTH = "settlement_and_payment", "Once the trade has settled and the event is paid (outside T2S)"
        NEVER = "never", "Never: they are only reported"

    class Transformations(models.TextChoices):
        DETECTION = "detection", "At detection"
        PAYMENT = "payment", "Once the event is paid"
        NEVER = "never", "Never: pending trades are only cancelled"

    KEY = ("security",)
    CORRECTABLE = True

    security = models.OneToOneField(Security, models.CASCADE, to_field="isin", db_column="isin", related_name="+")
    claims = models.CharField("claims are raised", max_length=22, choices=Claims, default=Claims.DETECTION)
    transformations = models.CharField(
        "trades are replaced", max_length=9, choices=Transformations, default=Transformations.DETECTION
    )
    claim_days = models.PositiveSmallIntegerField(
        "detection period for claims", default=20, validators=[LONGEST_PERIOD], help_text="In business days."
    )
    transformation_days = models.PositiveSmallIntegerField(
        "detection period for transformations", default=20, validators=[LONGEST_PERIOD], help_text="In business days."
    )
    lapse_days = models.PositiveSmallIntegerField(
        "pending claims lapse after",
        null=True,
        blank=True,
        validators=[MinValueValidator(2), LONGEST_PERIOD],
        help_text="In business days, with a reminder half-way. Empty: never.",
    )

    def __str__(self) -> str:
        return f"Market rule for {self.security_id}"
