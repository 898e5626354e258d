"""What the depository keeps for its supervisor."""

from django.db import models

from portal.models import Organisation
from portal.models.fields import FigureField
from settlement.instructions.models import Instruction


class Tally(models.Model):
    """An organisation's instructions that were first able to settle on one day, and those that it made fail."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    business_date = models.DateField()
    eligible_count = models.PositiveIntegerField()
    eligible_value = FigureField(max_digits=48, decimal_places=2)
    failed_count = models.PositiveIntegerField()
    failed_value = FigureField(max_digits=48, decimal_places=2)
    """Values are in euro."""

    class Meta:
        verbose_name_plural = "tallies"
        constraints = [models.UniqueConstraint(name="one_tally_a_day", fields=["business_date", "organisation"])]

    def __str__(self) -> str:
        return f"{self.organisation} on {self.business_date:%d %b %Y}"


class BuyIn(models.Model):
    """A participant's notice that a buy-in was executed. It is kept on record, and sets nothing in motion."""

    class Result(models.TextChoices):
        WHOLE = "BSSY", "Successful"
        PART = "BSSP", "Partly successful"
        NONE = "BSSN", "Not successful"

    instruction = models.ForeignKey(Instruction, models.PROTECT, related_name="+")
    result = models.CharField(max_length=4, choices=Result)
    deferred = models.BooleanField(default=False)
    quantity = models.DecimalField(null=True, max_digits=21, decimal_places=6, help_text="What was bought in.")
    price = models.DecimalField(null=True, max_digits=21, decimal_places=6, help_text="In percent for a nominal.")
    compensation = models.DecimalField(
        null=True, max_digits=21, decimal_places=6, help_text="Cash paid for what could not be bought in."
    )
    currency = models.CharField(max_length=3, blank=True)
    settlement_date = models.DateField(null=True, help_text="Of the buy-in.")
    recorded_by = models.CharField(max_length=100)
    recorded_at = models.DateTimeField()

    class Meta:
        verbose_name = "buy-in"

    def __str__(self) -> str:
        return f"Buy-in for {self.instruction}"
