from django.db import models
from django.db.models import Q
from django.urls import reverse

from custody.models.events import CorporateAction
from portal.models.fields import FigureField
from settlement.accounts.models import Account


class Election(models.Model):
    """A holder's choice of one option for a quantity."""

    class Status(models.TextChoices):
        ACCEPTED = "accepted"
        EARLY = "early", "Waits for elections to open"
        SHORT = "short", "Waits for securities"
        LATE = "late", "Late: waits for the operator"
        UNFUNDED = "unfunded", "Waits for the exercise price"
        EXECUTED = "executed"
        CANCELLED = "cancelled"
        REJECTED = "rejected"

    IN_SUSPENSE = (Status.EARLY, Status.SHORT)
    UNDECIDED = (*IN_SUSPENSE, Status.LATE)
    OPEN = (Status.ACCEPTED, Status.UNFUNDED, *UNDECIDED)
    REASON_CODES: dict[str, str] = {Status.SHORT: "LACK", Status.LATE: "ADEA", Status.UNFUNDED: "MONY"}

    event = models.ForeignKey(CorporateAction, models.PROTECT, related_name="elections")
    account = models.ForeignKey(Account, models.PROTECT, related_name="+", db_index=False)
    reference = models.CharField(max_length=16)
    option = models.PositiveSmallIntegerField()
    quantity = FigureField()
    status = models.CharField(max_length=10, choices=Status)
    because = models.CharField(max_length=350, blank=True)
    """Why it was rejected, or cancelled by the depository."""
    blocked = models.BooleanField(default=False)
    """Its quantity is in the blocked sub-balance."""
    cancelling = models.BooleanField(default=False)
    """Its owner asked to cancel it after the deadline, which the operator decides."""
    received_at = models.DateTimeField()
    waits_until = models.DateField(null=True)
    """The last business date of its suspense, or of the grace period for its exercise price."""

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_election_a_reference", fields=["account", "reference"]),
            models.CheckConstraint(name="election_is_positive", condition=Q(quantity__gt=0)),
            models.CheckConstraint(
                name="only_standing_elections_block",
                condition=Q(blocked=False) | Q(status__in=["accepted", "unfunded"]),
            ),
        ]
        indexes = [
            models.Index(
                name="elections_that_wait", fields=["event"], condition=Q(status__in=["early", "short", "unfunded"])
            )
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("election", args=[self.pk])

    @property
    def reason_code(self) -> str:
        return self.REASON_CODES.get(self.status, "")
