"""An organisation's own notes on its instructions. The operator reads the journal, so these keep their own history."""

from django.db import models

from portal.actors import Channel
from portal.models import Organisation, User
from portal.models.guards import append_only
from settlement.instructions.models import Instruction

LONGEST_COMMENT = 2000


class Assignment(models.Model):
    """Who looks after an instruction now."""

    instruction = models.OneToOneField(Instruction, models.PROTECT, primary_key=True, related_name="+")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    assignee = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"Instruction {self.pk}, assigned to {self.assignee}"


class Comment(models.Model):
    """What someone wrote, or a change of assignee with its note."""

    class Kind(models.TextChoices):
        COMMENT = "comment"
        ASSIGNED = "assigned"
        UNASSIGNED = "unassigned"

    instruction = models.ForeignKey(Instruction, models.PROTECT, related_name="+")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    assignee = models.CharField(max_length=64, blank=True)
    text = models.TextField(blank=True)
    author = models.CharField(max_length=100)
    channel = models.CharField(max_length=10, choices=Channel)
    at = models.DateTimeField()

    class Meta:
        triggers = append_only()

    def __str__(self) -> str:
        return f"Comment {self.pk} on instruction {self.instruction_id}"
