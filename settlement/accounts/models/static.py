from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.db.models import Q

from portal.models import Organisation
from portal.models.fields import FigureField, IdentifierField, StaticData, above_zero


class Partial(models.TextChoices):
    NPAR = "NPAR", "Not in parts"
    PART = "PART", "In parts"


class Account(StaticData):
    """Holds securities and cash."""

    class Kind(models.TextChoices):
        PARTICIPANT = "participant"
        HOUSE = "house", "The depository's own"
        OUTSIDE = "outside", "The world outside the books"  # assets enter from it, so it has no floor

    class Nature(models.TextChoices):
        PROPRIETARY = "proprietary"
        OMNIBUS = "omnibus", "Clients' assets, omnibus"
        SEGREGATED = "segregated", "One client's assets, segregated"

    class Sequence(models.TextChoices):
        REFERENCE = "reference", "Reference, with those two days late first"
        DATE = "date", "Oldest settlement date first"
        DATE_STRICT = "date_strict", "Oldest settlement date first, reserving"
        NOMINAL = "nominal", "Largest quantity first"

    KEY = ("number",)
    FIXED = ("organisation",)

    number = IdentifierField(kind="code", max_length=35, unique=True)
    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True)
    name = models.CharField(max_length=140, blank=True)
    kind = models.CharField(max_length=12, choices=Kind, default=Kind.PARTICIPANT, editable=False)
    nature = models.CharField(max_length=12, choices=Nature, default=Nature.PROPRIETARY)
    published = models.BooleanField(default=True, help_text="Other participants find it when they search.")
    partial = models.CharField(
        "partial settlement",
        max_length=4,
        choices=Partial,
        default=Partial.NPAR,
        help_text="For instructions that do not say.",
    )
    sequence = models.CharField(
        max_length=12,
        choices=Sequence,
        default=Sequence.REFERENCE,
        help_text="The order of deliveries that have the same priority.",
    )
    hold_exchange_deliveries = models.BooleanField(
        default=False, help_text="The deliveries of its exchange trades start on hold."
    )
    settlement_agent = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="branches",
        limit_choices_to={"kind": Kind.PARTICIPANT},
        help_text="For a branch: the account on which its exchange trades settle.",
    )

    class Meta:
        ordering = ["number"]
        constraints = [
            models.CheckConstraint(
                name="participants_own_their_accounts",
                condition=Q(kind="participant", organisation__isnull=False)
                | ~Q(kind="participant") & Q(organisation=None),
            )
        ]

    def __str__(self) -> str:
        return self.number

    def clean(self) -> None:
        if (agent := self.settlement_agent) is None:
            return
        if agent.pk == self.pk:
            raise ValidationError({"settlement_agent": "An account cannot be its own settlement agent."})
        if agent.settlement_agent_id:
            raise ValidationError({"settlement_agent": f"{agent} is itself a branch, and so settles for nobody."})
        if self.pk and self.branches.exists():
            raise ValidationError({"settlement_agent": "This account settles for branches, so it cannot be one."})

    @property
    def owner_id(self) -> int | None:
        return self.organisation_id

    @property
    def holder(self) -> str:
        return self.organisation.name if self.organisation else self.name


def unchecked_account() -> "models.ForeignKey[Account, Account]":
    """For a table that is written in bulk, from rows whose own foreign keys have been checked."""
    return models.ForeignKey(Account, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)


class CashLimit(StaticData):
    """How far below zero settlement may take an account's cash."""

    KEY = ("account", "currency")
    CORRECTABLE = True

    account = models.ForeignKey(Account, models.PROTECT, limit_choices_to={"kind": Account.Kind.PARTICIPANT})
    currency = IdentifierField(kind="currency", max_length=3)
    amount = FigureField(validators=[above_zero])

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_limit_a_currency", fields=["account", "currency"]),
            models.CheckConstraint(name="limit_is_positive", condition=Q(amount__gt=0)),
        ]

    def __str__(self) -> str:
        return f"{self.currency} limit of {self.account}"

    @property
    def owner_id(self) -> int | None:
        return self.account.organisation_id


class Security(StaticData):
    class QuantityType(models.TextChoices):
        UNIT = "UNIT", "Units"
        FAMT = "FAMT", "Nominal"

    KEY = ("isin",)
    FIXED = ("quantity_type",)

    isin = IdentifierField("ISIN", kind="isin", max_length=12, unique=True)
    name = models.CharField(max_length=140)
    cfi = IdentifierField("CFI", kind="cfi", max_length=6)
    currency = IdentifierField(kind="currency", max_length=3)
    quantity_type = models.CharField(max_length=4, choices=QuantityType)
    minimum = FigureField(default=Decimal(1), validators=[above_zero], help_text="The least that can settle.")
    multiple = FigureField(default=Decimal(1), validators=[above_zero])
    liquid = models.BooleanField(default=False, help_text="A share with a liquid market under MiFIR.")
    penalties_apply = models.BooleanField(default=True)
    wkn = models.CharField(
        "WKN",
        max_length=6,
        blank=True,
        validators=[RegexValidator(r"\A[A-Z0-9]{6}\Z", "A WKN has six capital letters or digits.")],
    )

    class Meta:
        verbose_name_plural = "securities"
        ordering = ["isin"]
        constraints = [models.CheckConstraint(name="lot_is_positive", condition=Q(minimum__gt=0, multiple__gt=0))]

    def __str__(self) -> str:
        return f"{self.isin} {self.name}"

    def value_of(self, quantity: Decimal, price: Decimal) -> Decimal:
        """In the security's currency. The price of a nominal is a percentage."""
        return quantity * price / (100 if self.quantity_type == self.QuantityType.FAMT else 1)


class Venue(StaticData):
    KEY = ("mic",)

    mic = IdentifierField("MIC", kind="mic", max_length=4, unique=True)
    name = models.CharField(max_length=140)
    sme_growth = models.BooleanField("SME growth market", default=False)
    letter = models.CharField(
        max_length=1,
        blank=True,
        validators=[RegexValidator(r"\A[A-Z]\Z", "One capital letter.")],
        help_text="Stands for the venue in the references of its trades.",
    )

    class Meta:
        ordering = ["mic"]

    def __str__(self) -> str:
        return f"{self.mic} {self.name}"


class Price(StaticData):
    KEY = ("security", "date")
    CORRECTABLE = True

    security = models.ForeignKey(Security, models.PROTECT, to_field="isin", db_column="isin", db_index=False)
    date = models.DateField()
    price = FigureField(help_text="In the security's currency; in percent for a nominal.")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_price_a_day", fields=["security", "date"]),
            models.CheckConstraint(name="price_not_negative", condition=Q(price__gte=0)),
        ]

    def __str__(self) -> str:
        return f"Price of {self.security_id} on {self.date:%d %b %Y}"

    def clean(self) -> None:
        if self.price is not None and self.price < 0:
            raise ValidationError({"price": "A price cannot be negative."})


class ExchangeRate(StaticData):
    KEY = ("currency", "date")
    CORRECTABLE = True

    currency = IdentifierField(kind="currency", max_length=3)
    date = models.DateField()
    rate = FigureField(validators=[above_zero], help_text="Units for one euro.")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_rate_a_day", fields=["currency", "date"]),
            models.CheckConstraint(name="rate_is_positive", condition=Q(rate__gt=0)),
        ]

    def __str__(self) -> str:
        return f"{self.currency} rate on {self.date:%d %b %Y}"

    def clean(self) -> None:
        if self.currency == "EUR":
            raise ValidationError({"currency": "Rates are quoted against the euro, which needs none."})
