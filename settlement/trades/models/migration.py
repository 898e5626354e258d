from django.db import models

from portal.models import Job
from settlement.trades.models.trades import ExchangeTrade, TradeTerms


class Migration(models.Model):
    """One file of an old system's pending trades."""

    class State(models.TextChoices):
        READING = "reading", "Being read"
        UNREADABLE = "unreadable"
        DRY_RUN = "dry_run", "Dry run"
        DONE = "done", "Migrated"

    name = models.CharField(max_length=140)
    content = models.BinaryField()
    loaded_at = models.DateTimeField()
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.READING)
    problems = models.JSONField(default=list)
    file_totals = models.JSONField(default=dict)
    """By currency: count, quantity and amount, summed while reading. The reports must add up to them."""
    cut_over = models.DateField(null=True)
    """The business date of the latest dry run, or of the migration."""
    oldest_settlement_date = models.DateField(null=True)

    def __str__(self) -> str:
        return self.name


class Result(models.TextChoices):
    MIGRATED = "migrated", "Migrated successfully"
    NOT_MIGRATED = "not_migrated", "Not migrated"
    FAILED = "failed", "Not successfully migrated"


class MigrationLine(TradeTerms):
    """A line of the file, as it was read. Repairs change its trade, never the line."""

    migration = models.ForeignKey(Migration, models.CASCADE, related_name="lines")
    line = models.PositiveIntegerField()
    left_behind = models.CharField(max_length=60, blank=True)
    """Why it is not to be migrated."""
    trade = models.OneToOneField(ExchangeTrade, models.PROTECT, null=True, related_name="migration_line")

    @property
    def reason_code(self) -> str:
        return (self.trade or self).error_code

    @property
    def reason(self) -> str:
        return self.left_behind or (self.trade or self).error
