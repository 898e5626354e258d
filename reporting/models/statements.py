"""What is subscribed to, and the statements that are made."""

from django.db import models
from django.db.models import Q

from portal.models import Job
from portal.models.guards import append_only
from settlement.accounts.models import Account


class Business(models.TextChoices):
    ALL = "all", "All"
    OTC = "otc", "OTC only"
    EXCHANGE = "exchange", "Exchange trades only"


class Schedule(models.TextChoices):
    REAL_TIME = "real_time", "As it happens"
    HOURLY = "hourly", "Every hour"
    DAILY = "daily", "Every business day"
    WEEKLY = "weekly", "Last business day of the week"
    MONTHLY = "monthly", "Last business day of the month"
    QUARTERLY = "quarterly", "Last business day of the quarter"
    YEARLY = "yearly", "Last business day of the year"
    NETTED = "netted", "When a month's penalties are netted"


class Update(models.TextChoices):
    COMPLETE = "complete"
    DELTA = "delta", "Changes only (delta)"


class Definition(models.Model):
    """A subscription of one account to one report, in one format."""

    account = models.ForeignKey(Account, models.PROTECT)
    report = models.CharField(max_length=40)
    format = models.CharField(max_length=24)
    """The code of a message, or a kind of file."""
    schedule = models.CharField(max_length=10, choices=Schedule)
    update = models.CharField(max_length=8, choices=Update)
    business = models.CharField(max_length=8, choices=Business)
    created_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)

    after_event = models.BigIntegerField()
    before_event = models.BigIntegerField(null=True)
    """It covers the journal's events between these two ids, however late they are read."""
    listening = models.BooleanField()
    """It is for advices, and the journal has not yet been read as far as its end."""
    due_at = models.DateTimeField(null=True)
    """When the next hourly statement is due."""
    reported_on = models.DateField(null=True)
    reported = models.BinaryField(default=b"")
    """For a delta: the date of its last statement, and a digest of each line as it then stood."""

    class Meta:
        verbose_name = "report definition"
        constraints = [
            models.UniqueConstraint(
                name="one_definition_in_force",
                fields=["account", "report", "format", "schedule", "update", "business"],
                condition=Q(ended_at=None),
            )
        ]
        indexes = [models.Index(name="hourly_definitions", fields=["due_at"], condition=Q(due_at__isnull=False))]

    def __str__(self) -> str:
        return f"{self.report} of {self.account}"


class Statement(models.Model):
    """One run of a report. Its job says whether it has been made."""

    account = models.ForeignKey(Account, models.PROTECT)
    definition = models.ForeignKey(Definition, models.PROTECT, null=True)
    """Empty if it was asked for on demand."""
    job = models.OneToOneField(Job, models.PROTECT)
    report = models.CharField(max_length=40)
    format = models.CharField(max_length=24)
    business = models.CharField(max_length=8, choices=Business)
    first_day = models.DateField()
    last_day = models.DateField()
    number = models.PositiveIntegerField(null=True)
    """Counts a definition's statements, so that their receiver can tell if one is missing."""
    made_at = models.DateTimeField(null=True)
    line_count = models.PositiveIntegerField(null=True)
    sha256 = models.CharField(max_length=64, blank=True)
    """Of the file, if it is one."""

    def __str__(self) -> str:
        return self.reference

    @property
    def reference(self) -> str:
        return f"S{self.pk:09}"

    @property
    def problem(self) -> str:
        return (self.job.result or {})["detail"] if self.job.state == Job.State.FAILED else ""


class Chunk(models.Model):
    """A piece of a statement's file. Files are kept in the database, which every worker and web server shares."""

    statement = models.ForeignKey(Statement, models.PROTECT, related_name="chunks")
    data = models.BinaryField()

    class Meta:
        triggers = append_only()

    def __str__(self) -> str:
        return f"Part of statement {self.statement_id}"
