from django.db import models

from portal.actors import Channel
from portal.models import Organisation, Token, User
from portal.models.guards import append_only


class Thread(models.Model):
    """Free-format messages on one matter, between one participant and the operator."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    subject = models.CharField(max_length=50)
    """The first line of its first message."""
    started_at = models.DateTimeField()
    last_at = models.DateTimeField()
    operator_wrote_last = models.BooleanField()

    def __str__(self) -> str:
        return self.subject


class FreeMessage(models.Model):
    """An MT599. Within a thread, ids commit in their order."""

    thread = models.ForeignKey(Thread, models.PROTECT, related_name="messages")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+", db_index=False)
    from_operator = models.BooleanField()
    reference = models.CharField(max_length=16)
    related_reference = models.CharField(max_length=16, blank=True)
    text = models.TextField()
    author = models.CharField(max_length=100)
    channel = models.CharField(max_length=10, choices=Channel)
    sent_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="one_free_message_a_reference", fields=["organisation", "reference", "from_operator"]
            )
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return f"MT599 {self.reference}"


class Bookmark(models.Model):
    """How far one user or token has read a thread."""

    thread = models.ForeignKey(Thread, models.CASCADE, related_name="+", db_index=False)
    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    token = models.ForeignKey(Token, models.CASCADE, null=True, related_name="+")
    read_up_to = models.BigIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_bookmark", fields=["thread", "user", "token"], nulls_distinct=False)
        ]

    def __str__(self) -> str:
        return f"Bookmark in thread {self.thread_id}"
