from django.db import models

from portal.models import Organisation
from portal.models.guards import append_only
from settlement.accounts.models import Account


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
