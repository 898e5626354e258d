from typing import ClassVar

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q

from portal.actors import Actor, Channel
from portal.models import Organisation, SavedView, Step, Token, User


class Kind(models.TextChoices):
    NEW_ROWS = "new_rows", "Rows newly match a saved view"
    COUNT = "count", "A saved view's count passes a threshold"
    CUT_OFF = "cut_off", "A cut-off is near"
    ELECTION = "election", "An election deadline is near"
    APPEAL = "appeal", "The appeal deadline is near"


ON_A_VIEW = (Kind.NEW_ROWS, Kind.COUNT)


class Personal(models.Model):
    """Belongs to one user or one API token. Nobody else sees it, not even the operator."""

    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    token = models.ForeignKey(Token, models.CASCADE, null=True, related_name="+")

    class Meta:
        abstract = True
        constraints: ClassVar[list[models.BaseConstraint]] = [
            models.CheckConstraint(
                name="%(class)s_has_one_owner",
                condition=Q(user=None, token__isnull=False) | Q(token=None, user__isnull=False),
            )
        ]


class Alert(Personal):
    kind = models.CharField(max_length=10, choices=Kind)
    view = models.ForeignKey(SavedView, models.CASCADE, null=True, related_name="+")
    threshold = models.PositiveIntegerField(null=True)
    cut_off = models.ForeignKey(Step, models.CASCADE, null=True, related_name="+")
    """Empty for every cut-off."""
    minutes_before = models.PositiveIntegerField(null=True)
    by_email = models.BooleanField()
    created_at = models.DateTimeField()

    checked_at = models.DateTimeField()
    """On the business clock."""
    next_check_at = models.DateTimeField(db_index=True)
    """On the real clock, which goes on while a simulation's stands still."""
    problem = models.CharField(max_length=200, blank=True)
    """Why the last check could not be made."""
    query = models.TextField(blank=True)
    seen = ArrayField(models.BigIntegerField(), default=list)
    count = models.PositiveIntegerField(null=True)
    """The view as it last was: its query, the ids of its rows from the newest down, and how many it had."""

    class Meta(Personal.Meta):
        constraints = [
            *Personal.Meta.constraints,
            models.UniqueConstraint(
                name="one_alert_of_a_kind",
                fields=["user", "token", "kind", "view", "threshold", "cut_off", "minutes_before"],
                nulls_distinct=False,
            ),
        ]

    def __str__(self) -> str:
        if self.view and self.kind == Kind.NEW_ROWS:
            return f"New rows in “{self.view}”"
        if self.view:
            return f"More than {self.threshold:,} in “{self.view}”"
        what = {Kind.ELECTION: "each election deadline", Kind.APPEAL: "the appeal deadline"}.get(Kind(self.kind))
        cut_off = f"“{self.cut_off}”" if self.cut_off else "each cut-off"
        return f"{span_of(self.minutes_before or 0)} before {what or cut_off}"

    @property
    def owner(self) -> Actor:
        """With the rights that it has now."""
        owner = self.user or self.token
        assert owner is not None
        return owner.acting(Channel.SYSTEM)


def span_of(minutes: int) -> str:
    """As `1 day 2 h`."""
    days, hours, minutes = minutes // 1440, minutes // 60 % 24, minutes % 60
    parts = ((days, "day" if days == 1 else "days"), (hours, "h"), (minutes, "min"))
    return " ".join(f"{figure} {unit}" for figure, unit in parts if figure) or "0 min"


class Notification(Personal):
    class Mail(models.TextChoices):
        NONE = "none", "Not by e-mail"
        WAITING = "waiting"
        SENT = "sent"
        FAILED = "failed", "Could not be sent"

    organisation = models.ForeignKey(Organisation, models.CASCADE, null=True, related_name="+", db_index=False)
    """Its owner's at the time: someone who moves to another does not take it along."""
    alert = models.ForeignKey(Alert, models.SET_NULL, null=True, related_name="+", db_index=False)
    occasion = models.CharField(max_length=100, blank=True)
    """Names the deadline, if it warns of one."""
    at = models.DateTimeField()
    title = models.CharField(max_length=250)
    detail = models.TextField(blank=True)
    """Shown in the portal only: e-mail is no place for trades."""
    url = models.TextField()
    read_at = models.DateTimeField(null=True)
    mail = models.CharField(max_length=8, choices=Mail, default=Mail.NONE)
    mail_attempts = models.PositiveSmallIntegerField(default=0)
    mail_due_at = models.DateTimeField(null=True)
    """On the real clock."""

    class Meta(Personal.Meta):
        constraints = [
            *Personal.Meta.constraints,
            models.UniqueConstraint(
                name="one_warning_a_deadline", fields=["alert", "occasion"], condition=~Q(occasion="")
            ),
        ]
        indexes = [
            models.Index(name="unread_notifications", fields=["user"], condition=Q(read_at=None)),
            models.Index(name="notifications_to_mail", fields=["mail_due_at"], condition=Q(mail="waiting")),
            models.Index(name="notifications_by_alert", fields=["alert"]),
        ]

    def __str__(self) -> str:
        return self.title
