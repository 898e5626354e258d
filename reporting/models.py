from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q

from portal.models import Job, Organisation
from portal.models.fields import StaticData
from portal.models.guards import append_only
from portal.security.encryption import decrypt
from reporting.rules.addresses import read_address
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


class Outgoing(models.Model):
    """A message in the outbox, or the notice of a file. Ids become visible in their order."""

    organisation = models.ForeignKey(Organisation, models.DO_NOTHING, null=True, db_constraint=False, db_index=False)
    """Empty on a message to an agent at another depository, which only the operator reads."""
    account = models.ForeignKey(Account, models.DO_NOTHING, null=True, db_constraint=False, db_index=False)
    """Empty on the answer to a message that named no account of its sender's."""
    created_at = models.DateTimeField()
    business_date = models.DateField()
    report = models.CharField(max_length=40)
    type = models.CharField(max_length=12)
    reference = models.CharField(max_length=16)
    related_reference = models.CharField(max_length=35, blank=True)
    """The reference of what it concerns."""
    summary = models.TextField()
    subject_type = models.CharField(max_length=40)
    subject_id = models.BigIntegerField()
    """What it concerns, named as the journal names it."""
    content = models.TextField(blank=True)
    """Empty for a file."""

    class Meta:
        verbose_name = "outgoing message"
        indexes = [
            models.Index(name="outbox_by_organisation", fields=["organisation", "id"]),
            models.Index(name="outbox_by_subject", fields=["subject_id", "subject_type"]),
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.type} {self.reference}"


class AllowedAddress(StaticData):
    """Where webhooks may lead: this address, and any below it."""

    KEY = ("url", "organisation")

    url = models.CharField("address", max_length=300, help_text="As https://host/path. Paths below it too.")
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, help_text="The participant whose webhooks may use it."
    )

    class Meta:
        verbose_name = "allowed webhook address"
        verbose_name_plural = "allowed webhook addresses"
        constraints = [models.UniqueConstraint(name="one_allowance", fields=["url", "organisation"])]

    def __str__(self) -> str:
        return self.url

    @property
    def owner_id(self) -> int:
        return self.organisation_id

    def clean(self) -> None:
        try:
            if self.url and read_address(self.url).query:
                raise ValueError("Leave out the part from the question mark on.")
        except ValueError as error:
            raise ValidationError({"url": str(error)}) from None


class Webhook(models.Model):
    """An address to which an organisation's outbox is posted, in order. Its times are real ones."""

    organisation = models.ForeignKey(Organisation, models.PROTECT)
    url = models.CharField(max_length=500)
    encrypted_secret = models.TextField()
    """Signing needs the secret itself, so it cannot be hashed. Empty once the webhook has ended."""
    created_at = models.DateTimeField(auto_now_add=True)
    ended_at = models.DateTimeField(null=True)
    delivered_up_to = models.BigIntegerField()
    delivered_at = models.DateTimeField(null=True)
    trying_up_to = models.BigIntegerField(null=True)
    """The end of a batch that has not been acknowledged, so that a retry is the same batch."""
    failures = models.PositiveIntegerField(default=0)
    """In a row."""
    problem = models.CharField(max_length=200, blank=True)
    next_attempt_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="one_webhook_an_address", fields=["organisation", "url"], condition=Q(ended_at=None)
            )
        ]

    def __str__(self) -> str:
        return self.address

    @property
    def secret(self) -> str:
        return decrypt(self.encrypted_secret)

    @property
    def address(self) -> str:
        """Without the query, which may hold a key of the receiver's."""
        return self.url.partition("?")[0]
