from datetime import datetime
from zoneinfo import available_timezones

from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.db.models import Q

from formats.identifiers import clean_bic
from portal.models import Organisation
from portal.models.fields import FigureField, IdentifierField, StaticData
from settlement.accounts.models import Account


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


class Kind(models.TextChoices):
    PRE_ADVICE = "pre_advice", "Pre-advice"
    WITHDRAWAL = "withdrawal"
    TRANSFER = "transfer", "Book transfer"
    UNADVISED = "unadvised", "Unadvised funds"


class Status(models.TextChoices):
    IN_REVIEW = "in_review", "In review"
    PENDING = "pending"
    SETTLED = "settled"
    CANCELLED = "cancelled"
    LAPSED = "lapsed"
    REJECTED = "rejected"


class Obstacle(models.TextChoices):
    MONY = "MONY", "Lacks cash"
    BLOC = "BLOC", "Account restricted"


OPEN = (Status.IN_REVIEW, Status.PENDING)
DEBITS = (Kind.WITHDRAWAL, Kind.TRANSFER)


class CashInstruction(models.Model):
    """Cash into, out of or between accounts. It is never amended: it is cancelled and sent again."""

    kind = models.CharField(max_length=10, choices=Kind)
    organisation = models.ForeignKey(Organisation, models.PROTECT, db_index=False)
    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    reference = models.CharField(max_length=16)
    related_reference = models.CharField(max_length=16, blank=True)
    currency = models.CharField(max_length=3)
    amount = FigureField()
    requested_date = models.DateField()

    to_account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")
    correspondent = models.CharField(max_length=11, blank=True)
    ordering_party = models.CharField(max_length=140, blank=True)
    intermediary = models.CharField(max_length=140, blank=True)
    pay_to = models.CharField(max_length=140, blank=True)
    beneficiary = models.CharField(max_length=140, blank=True)
    beneficiary_account = models.CharField(max_length=34, blank=True)
    narrative = models.CharField(max_length=210, blank=True)
    straight_through = models.BooleanField(default=False)
    repairs = ArrayField(models.CharField(max_length=200), default=list)

    status = models.CharField(max_length=10, choices=Status, default=Status.PENDING)
    review_for = models.CharField(max_length=200, blank=True)
    """For the operator's eyes only."""
    obstacle = models.CharField(max_length=4, choices=Obstacle, blank=True)
    value_date = models.DateField()
    deadline = models.DateTimeField()
    """For that value date: until then it can be cancelled."""
    lapses_at = models.DateTimeField(null=True)
    received_on = models.DateField(null=True)
    """When the correspondent had the funds."""
    entered_at = models.DateTimeField()
    settled_on = models.DateField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="cash_reference_is_used_once", fields=["organisation", "reference", "kind", "related_reference"]
            ),
            models.CheckConstraint(name="cash_amount_is_positive", condition=Q(amount__gt=0)),
            models.CheckConstraint(
                name="only_a_transfer_names_two_accounts",
                condition=Q(kind="transfer", to_account__isnull=False) | ~Q(kind="transfer") & Q(to_account=None),
            ),
        ]
        indexes = [models.Index(name="pending_cash", fields=["value_date"], condition=Q(status="pending"))]

    def __str__(self) -> str:
        return self.reference

    @property
    def is_debit(self) -> bool:
        return self.kind in DEBITS

    @property
    def other_party(self) -> str:
        return self.to_account.number if self.to_account else self.beneficiary or self.ordering_party

    def has_lapsed(self, now: datetime) -> bool:
        return self.lapses_at is not None and self.received_on is None and self.lapses_at <= now


class Receipt(models.Model):
    """A correspondent's report of funds, kept so that the same one is never credited twice."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="+", db_index=False)
    reference = models.CharField(max_length=16)
    credit = models.OneToOneField(CashInstruction, models.PROTECT)

    class Meta:
        constraints = [models.UniqueConstraint(name="funds_are_received_once", fields=["account", "reference"])]

    def __str__(self) -> str:
        return self.reference
