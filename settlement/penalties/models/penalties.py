from datetime import date
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q

from portal.models import Organisation
from portal.models.fields import FigureField
from portal.models.guards import append_only
from settlement.accounts.models import Account
from settlement.instructions.models import Instruction, Transaction
from settlement.penalties.rules.liability import METHODS, REASONS
from settlement.penalties.rules.sums import EURO, MISSING

# Copies of what the instructions say. Checking them for each of a batch's rows would cost more than writing it.
COPIED: dict[str, Any] = {"related_name": "+", "db_constraint": False, "db_index": False}


class Ground(models.TextChoices):
    """Why a penalty is removed."""

    INSOLVENCY = "insolvency", "Insolvency of the failing participant"
    SUSPENSION = "suspension", "Security suspended from settlement"
    TECHNICAL = "technical", "Technical impossibility at the depository"
    OTHER = "other", "Another reason"
    SCOPE = "scope", "Security out of scope"  # only a recalculation gives this one


def penalty_reference(pk: int) -> str:
    return f"PEN{pk:09}"


class Penalty(models.Model):
    """As it stands now. Each earlier state is a `Version`."""

    class Type(models.TextChoices):
        SEFP = "SEFP", "Settlement fail"
        LMFP = "LMFP", "Late matching"

    class Status(models.TextChoices):
        ACTIVE = "active"
        REMOVED = "removed"

    currency = EURO

    type = models.CharField(max_length=4, choices=Type)
    method = models.CharField(max_length=4, choices=METHODS)
    reason = models.CharField(max_length=4, choices=REASONS)
    business_date = models.DateField()
    """The day whose batch made it, and so the month in which it is paid for."""
    days = ArrayField(models.DateField())
    """Every day of fail. Those on which the security was in scope have a line."""
    transaction = models.ForeignKey(Transaction, models.DO_NOTHING, **COPIED)
    payer = models.ForeignKey(Account, models.DO_NOTHING, **COPIED)
    payee = models.ForeignKey(Account, models.DO_NOTHING, **COPIED)
    payer_organisation = models.ForeignKey(Organisation, models.DO_NOTHING, **COPIED)
    payee_organisation = models.ForeignKey(Organisation, models.DO_NOTHING, **COPIED)
    payer_instruction = models.ForeignKey(Instruction, models.DO_NOTHING, **COPIED)
    payee_instruction = models.ForeignKey(Instruction, models.DO_NOTHING, **COPIED)
    isin = models.CharField("ISIN", max_length=12)
    quantity = FigureField()
    cash_amount = FigureField()
    """What had not settled."""
    cash_currency = models.CharField(max_length=3, blank=True)
    venue = models.CharField(max_length=4, blank=True)
    """The place of trade, if both legs name the same."""

    amount = FigureField(max_digits=44, decimal_places=2)
    """Wide enough for the largest quantity at the largest price, so that no trade can stop a batch."""
    lines = models.JSONField()
    missing = models.CharField(max_length=14, choices=MISSING, blank=True)
    """The reference data for want of which a day counts as zero."""
    status = models.CharField(max_length=8, choices=Status, db_default=Status.ACTIVE)
    ground = models.CharField(max_length=10, choices=Ground, blank=True, db_default="")
    amendment = models.JSONField(db_default={})
    version = models.PositiveIntegerField(db_default=1)

    class Meta:
        verbose_name_plural = "penalties"
        constraints = [
            models.UniqueConstraint(name="one_penalty_a_day", fields=["payer_instruction", "business_date", "type"]),
            models.CheckConstraint(name="penalty_not_negative", condition=Q(amount__gte=0)),
        ]
        indexes = [
            models.Index(name="penalty_by_date", fields=["business_date"]),
            models.Index(name="penalty_by_payer", fields=["payer_organisation"]),
            models.Index(name="penalty_by_payee", fields=["payee_organisation"]),
            models.Index(name="penalty_waiting", fields=["business_date"], condition=~Q(missing="")),
        ]

    def __str__(self) -> str:
        return penalty_reference(self.pk)

    @property
    def active(self) -> bool:
        return self.status == self.Status.ACTIVE

    @property
    def charged_days(self) -> list[date]:
        return [date.fromisoformat(line["date"]) for line in self.lines]


class Version(models.Model):
    """What a penalty was, until it changed."""

    penalty = models.ForeignKey(Penalty, models.PROTECT, related_name="earlier_versions", db_index=False)
    version = models.PositiveIntegerField()
    amount = FigureField(max_digits=44, decimal_places=2)
    lines = models.JSONField()
    missing = models.CharField(max_length=14, choices=MISSING, blank=True)
    status = models.CharField(max_length=8, choices=Penalty.Status)
    ground = models.CharField(max_length=10, choices=Ground, blank=True)
    amendment = models.JSONField()
    replaced_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(name="one_version", fields=["penalty", "version"])]
        triggers = append_only()

    def __str__(self) -> str:
        return f"Version {self.version} of {penalty_reference(self.penalty_id)}"


class Appeal(models.Model):
    """Seen by the organisation that made it and by the operator, never by the other party."""

    class Kind(models.TextChoices):
        REMOVAL = "removal"
        REINCLUSION = "reinclusion", "Re-inclusion"
        AMENDMENT = "amendment"
        OTHER = "other"

    class Status(models.TextChoices):
        OPEN = "open"
        ACCEPTED = "accepted"
        REJECTED = "rejected"
        WITHDRAWN = "withdrawn"
        LAPSED = "lapsed"

    penalty = models.ForeignKey(Penalty, models.PROTECT, related_name="appeals")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=12, choices=Kind)
    ground = models.CharField(max_length=10, choices=Ground, blank=True)
    reason = models.CharField(max_length=350)
    amendment = models.JSONField(default=dict)
    raised_by = models.CharField(max_length=100)
    raised_at = models.DateTimeField()
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN)
    answer = models.CharField(max_length=350, blank=True)
    decided_by = models.CharField(max_length=100, blank=True)
    decided_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="one_open_appeal", fields=["organisation", "penalty"], condition=Q(status="open")
            )
        ]

    def __str__(self) -> str:
        return f"Appeal {self.pk} on {penalty_reference(self.penalty_id)}"


class Batch(models.Model):
    """A business day whose penalties have been calculated."""

    business_date = models.DateField(unique=True)
    ran_at = models.DateTimeField()
    penalty_count = models.PositiveIntegerField()
    tally_stale = models.BooleanField(default=False)
    """One of its penalties has changed, so the next batch measures this day's efficiency again."""

    class Meta:
        verbose_name_plural = "batches"

    def __str__(self) -> str:
        return f"Penalties of {self.business_date:%d %b %Y}"


class Correction(models.Model):
    """Reference data has changed. The next batch looks again at the penalties that it may concern."""

    class About(models.TextChoices):
        SECURITY = "security"
        SCOPE = "scope"
        CURRENCY = "currency"
        VENUE = "venue"
        RATES = "rates"

    about = models.CharField(max_length=8, choices=About)
    key = models.CharField(max_length=16)
    since = models.DateField()

    def __str__(self) -> str:
        return f"{self.about} {self.key} since {self.since}"
