from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import ASCIIUsernameValidator
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q

from portal.actors import Actor, Channel, Role
from portal.models.fields import IdentifierField, StaticData


class FourEyes(models.TextChoices):
    """The services for which an organisation can require a second person."""

    ENTRY = "entry"
    MAINTENANCE = "maintenance"
    UPLOADS = "uploads"


class Organisation(StaticData):
    """A participant: a bank with its accounts, people and systems."""

    KEY = ("code",)

    code = IdentifierField(kind="code", max_length=12, unique=True)
    name = models.CharField(max_length=140)
    bic = IdentifierField("BIC", kind="bic", max_length=11, db_index=True)
    lei = IdentifierField("LEI", kind="lei", max_length=20, blank=True)
    four_eyes_entry = models.BooleanField("four-eyes for entry", default=False)
    four_eyes_maintenance = models.BooleanField("four-eyes for maintenance", default=False)
    four_eyes_uploads = models.BooleanField("four-eyes for uploads", default=False)

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"

    @property
    def owner_id(self) -> int:
        return self.pk


class UserManager(BaseUserManager["User"]):
    def create_superuser(self, username: str, password: str | None = None, **fields: Any) -> "User":
        """What `createsuperuser` makes: an operator."""
        user = self.model(username=username, role=Role.OPERATOR, **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser, StaticData):
    KEY = ("username",)
    USERNAME_FIELD = "username"

    username = models.CharField(max_length=64, unique=True, validators=[ASCIIUsernameValidator()])
    name = models.CharField(max_length=140, blank=True)
    email = models.EmailField("e-mail", blank=True)
    role = models.CharField(max_length=16, choices=Role, default=Role.VIEWER)
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, null=True, blank=True, help_text="Empty for an operator."
    )
    is_active = models.BooleanField("active", default=True)
    is_demo = models.BooleanField(default=False, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        ordering = ["username"]
        constraints = [
            models.CheckConstraint(
                name="only_operators_have_no_organisation",
                condition=Q(role=Role.OPERATOR, organisation=None)
                | ~Q(role=Role.OPERATOR) & Q(organisation__isnull=False),
            )
        ]

    def __str__(self) -> str:
        return self.username

    def clean(self) -> None:
        if (self.role == Role.OPERATOR) != (self.organisation_id is None):
            raise ValidationError({"organisation": "An operator has none, and every other role needs one."})

    @property
    def owner_id(self) -> int | None:
        return self.organisation_id

    def why_needed(self) -> str:
        return "This user has signed in, so the audit trail may name them." if self.last_login else ""

    def acting(self, channel: str = Channel.SCREEN) -> Actor:
        return Actor(self.username, self.role, channel, self.organisation_id, user_id=self.pk)

    # The admin site asks these three: it is the operator's, whole.
    @property
    def is_staff(self) -> bool:
        return self.role == Role.OPERATOR

    def has_perm(self, perm: str, obj: object = None) -> bool:
        return self.is_active and self.is_staff

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_active and self.is_staff


class Token(models.Model):
    """Lets a system act for one organisation or, with none, for the operator. Only its hash is kept."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True)
    name = models.CharField(max_length=60)
    prefix = models.CharField(max_length=12)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True)

    is_authenticated = True

    def __str__(self) -> str:
        return f"{self.name} ({self.prefix})"

    def acting(self, channel: str = Channel.REST) -> Actor:
        role = Role.CLERK if self.organisation_id else Role.OPERATOR
        return Actor(f"token {self}", role, channel, self.organisation_id, token_id=self.pk)


class SavedView(models.Model):
    """A list's filters, order and columns under a name."""

    user = models.ForeignKey(User, models.CASCADE)
    listing = models.CharField(max_length=40)
    name = models.CharField(max_length=60)
    query = models.TextField()
    shared = models.BooleanField(default=False)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(name="one_view_a_name", fields=["user", "listing", "name"])]

    def __str__(self) -> str:
        return self.name
