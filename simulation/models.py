from datetime import date
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.db.models import Q
from django.urls import reverse

from portal.models import Organisation
from settlement.accounts.models import Account


class Run(models.Model):
    """One organisation's go at a guided scenario."""

    class State(models.TextChoices):
        REGISTERED = "registered"
        RUNNING = "running"
        PASSED = "passed"
        FAILED = "failed", "Went wrong"
        STOPPED = "stopped"

    UNFINISHED = (State.REGISTERED, State.RUNNING)

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    """The organisation's practice account."""
    scenario = models.CharField(max_length=20)
    title = models.CharField(max_length=60)
    state = models.CharField(max_length=10, choices=State)
    starts_on = models.DateField()
    """The business date on which its trades were loaded, or will be."""
    started_by = models.CharField(max_length=100)
    ended_at = models.DateTimeField(null=True)
    detail = models.TextField(blank=True)
    """What the books lack for the present step, or why the run ended."""
    steps = models.JSONField(default=list, encoder=DjangoJSONEncoder)
    """As they were last checked, so that reading a run costs no check and an ended one reads as it did."""
    key_dates = models.JSONField(default=list, encoder=DjangoJSONEncoder)
    facts = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    """What the scenario has loaded and been told."""
    revision = models.PositiveIntegerField(default=0)

    class Meta:
        verbose_name = "guided run"
        constraints = [
            models.UniqueConstraint(
                name="one_run_at_a_time", fields=["organisation", "scenario"], condition=Q(state="running")
            ),
            models.UniqueConstraint(
                name="registered_once",
                fields=["organisation", "scenario", "starts_on"],
                condition=Q(state="registered"),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.title}, run {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("guided-run", args=[self.pk])

    @property
    def finished(self) -> bool:
        return self.state not in self.UNFINISHED

    @property
    def dates(self) -> list[tuple[str, date]]:
        return [(found["what"], date.fromisoformat(found["date"])) for found in self.key_dates]

    @property
    def steps_passed(self) -> int:
        return sum(step["state"] == "passed" for step in self.steps)

    @property
    def present_step(self) -> dict[str, Any] | None:
        return next((step for step in self.steps if step["state"] != "passed"), None)
