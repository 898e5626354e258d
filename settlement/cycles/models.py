from django.core.serializers.json import DjangoJSONEncoder
from django.db import models

from portal.models.fields import FigureField
from settlement.instructions.models import Transaction


class Cycle(models.Model):
    """A night cycle or a window, written in the transaction that books it."""

    class Kind(models.TextChoices):
        NIGHT = "night", "Night cycle"
        PARTIAL = "partial", "Partial window"

    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=80)
    business_date = models.DateField(db_index=True)
    ran_at = models.DateTimeField()
    due_count = models.PositiveIntegerField(help_text="Transactions that were due, those on hold included.")
    settled_count = models.PositiveIntegerField(help_text="Transactions settled in full.")
    partial_count = models.PositiveIntegerField(help_text="Transactions of which a part settled.")
    settled_amounts = models.JSONField(encoder=DjangoJSONEncoder, help_text="The cash that moved, by currency.")
    pending_reasons = models.JSONField(help_text="How many stayed pending, by the delivery's reason.")
    seconds = models.FloatField()

    def __str__(self) -> str:
        return f"{self.name}, {self.business_date:%d %b %Y}"

    @property
    def pending_count(self) -> int:
        return self.due_count - self.settled_count


class Fail(models.Model):
    """A matched transaction that was due, as it stood at its own cut-off on one day."""

    transaction = models.ForeignKey(Transaction, models.DO_NOTHING, db_constraint=False, db_index=False)
    business_date = models.DateField(db_index=True)
    quantity = FigureField()
    amount = FigureField()
    """What remained."""
    delivery_hold = models.BooleanField()
    receipt_hold = models.BooleanField()
    delivery_finding = models.CharField(max_length=4)
    receipt_finding = models.CharField(max_length=4)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_fail_a_day", fields=["transaction", "business_date"])]

    def __str__(self) -> str:
        return f"Fail of transaction {self.transaction_id} on {self.business_date:%d %b %Y}"
