from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models

from formats.identifiers import clean_isin
from portal.models.fields import IdentifierField, StaticData
from settlement.clearing.models.members import MEMBER_CODE, check_account_number
from settlement.clearing.rules import locations
from settlement.clearing.rules.routing import ANY, Rule

ACCOUNT_TYPE = RegexValidator(r"\A([A-Z0-9]{2}|\*)\Z", "Two capital letters or digits, or *.")
POSITION_ACCOUNT = RegexValidator(r"\A([A-Z0-9]+|\*)\Z", "Capital letters or digits, or *.")


class Instrument(StaticData):
    """Eligible for clearing. It need not be a security on these books until it is traded."""

    KEY = ("isin",)
    CORRECTABLE = True

    isin = IdentifierField("ISIN", kind="isin", max_length=12, unique=True)
    name = models.CharField(max_length=140, blank=True)
    home_csd = models.CharField(
        "home CSD", max_length=3, choices=locations.HOME_MARKETS, blank=True, help_text="If it can settle there."
    )

    class Meta:
        verbose_name = "eligible instrument"
        ordering = ["isin"]

    def __str__(self) -> str:
        return f"{self.isin} {self.name}".strip()


class RegisteredShare(StaticData):
    """A French essentially registered share. The eligibility file does not say which these are."""

    KEY = ("isin",)

    isin = IdentifierField("ISIN", kind="isin", max_length=12, unique=True)

    class Meta:
        verbose_name = "French registered share"

    def __str__(self) -> str:
        return self.isin


class EligibilityFile(models.Model):
    """The CCP's whole list for a business day. It replaces the instruments on the evening before."""

    class State(models.TextChoices):
        WAITING = "waiting"
        APPLIED = "applied"
        WITHDRAWN = "withdrawn"

    name = models.CharField(max_length=140)
    loaded_at = models.DateTimeField()
    valid_from = models.DateField()
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    entries = models.JSONField()
    """ISIN: name and home CSD."""
    count = models.PositiveIntegerField()
    added = models.PositiveIntegerField(default=0)
    changed = models.PositiveIntegerField(default=0)
    removed = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.name


class AccountRule(StaticData):
    KEY = ("clearing_member", "trading_member", "account_type", "position_account", "isin", "currency", "location")

    clearing_member = models.CharField(max_length=5, validators=[MEMBER_CODE])
    trading_member = models.CharField(max_length=5, validators=[MEMBER_CODE])
    account_type = models.CharField(max_length=2, default=ANY, validators=[ACCOUNT_TYPE])
    position_account = models.CharField(max_length=35, default=ANY, validators=[POSITION_ACCOUNT])
    isin = models.CharField("ISIN", max_length=12, default=ANY)
    currency = IdentifierField(kind="currency", max_length=3)
    location = models.CharField(max_length=3, choices=locations.LOCATIONS)
    account = IdentifierField(kind="code", max_length=35, help_text="At that location; at a home market, in T2S form.")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="one_rule_a_case",
                fields=[
                    *("clearing_member", "trading_member", "account_type", "position_account"),
                    *("isin", "currency", "location"),
                ],
            )
        ]

    def __str__(self) -> str:
        case = f"{self.account_type} {self.position_account} {self.isin} {self.currency}"
        return f"Rule of {self.clearing_member}/{self.trading_member} for {case} at {self.location}"

    def clean(self) -> None:
        if self.isin != ANY:
            try:
                self.isin = clean_isin(self.isin)
            except ValueError as error:
                raise ValidationError({"isin": str(error)}) from None
        check_account_number(self.location, self.account, "account")
        if self.location in locations.HOME_MARKETS and self.account:
            self._check_home_market()

    def _check_home_market(self) -> None:
        if self.currency != locations.HOME_CURRENCY:
            raise ValidationError({"currency": "Only trades in EUR settle at a home market."})
        special = locations.is_for_registered_shares(self.location, self.account)
        if self.isin == ANY:
            if special:
                raise ValidationError({"account": "An account of nature 001 is for a registered share: name its ISIN."})
        elif self.location != locations.FRANCE or not RegisteredShare.objects.filter(isin=self.isin).exists():
            raise ValidationError({"isin": "A home market rule can name only a French registered share, at SIC."})
        elif not special:
            raise ValidationError({"account": "A French registered share needs an account of nature 001."})

    @property
    def rank(self) -> int:
        return self.plain.rank

    @property
    def plain(self) -> Rule:
        return Rule(self.pk, self.account_type, self.position_account, self.isin, self.location, self.account)
