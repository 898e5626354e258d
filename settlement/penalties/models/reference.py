"""Dated reference data. A row holds from its date until the next one for the same key."""

from django.core.exceptions import ValidationError
from django.db import models

from portal.models.fields import FigureField, IdentifierField, StaticData
from settlement.accounts.models import Security, Venue
from settlement.penalties.rules.classes import RATE_TYPES


class DatedRow(StaticData):
    CORRECTABLE = True

    valid_from = models.DateField(help_text="The first day of fail to which it applies.")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        name = str(self._meta.verbose_name)
        return f"{name[0].upper()}{name[1:]} of {self.serializable_value(self.KEY[0])} from {self.valid_from:%d %b %Y}"


class SecurityRate(DatedRow):
    KEY = ("rate_type", "valid_from")

    rate_type = models.CharField(max_length=16, choices=RATE_TYPES)
    basis_points = FigureField(help_text="For each day.")

    class Meta:
        verbose_name = "security penalty rate"
        constraints = [models.UniqueConstraint(name="one_security_rate_a_day", fields=["rate_type", "valid_from"])]

    def clean(self) -> None:
        if self.basis_points is not None and not 0 <= self.basis_points <= 100:
            raise ValidationError({"basis_points": "Must lie between 0 and 100."})


class CashRate(DatedRow):
    KEY = ("currency", "valid_from")

    currency = IdentifierField(kind="currency", max_length=3)
    percent = FigureField(help_text="The central bank's yearly rate for overnight credit. Below zero counts as zero.")

    class Meta:
        verbose_name = "cash penalty rate"
        constraints = [models.UniqueConstraint(name="one_cash_rate_a_day", fields=["currency", "valid_from"])]

    def clean(self) -> None:
        if self.percent is not None and abs(self.percent) > 1000:
            raise ValidationError({"percent": "Must lie between -1,000 and 1,000."})


class SecurityRow(DatedRow):
    KEY = ("security", "valid_from")

    security = models.ForeignKey(
        Security, models.PROTECT, to_field="isin", db_column="isin", db_index=False, related_name="+"
    )

    class Meta:
        abstract = True


class Liquidity(SecurityRow):
    """Before a share's first row, its own flag holds."""

    liquid = models.BooleanField()

    class Meta:
        verbose_name = "liquidity indicator"
        constraints = [models.UniqueConstraint(name="one_liquidity_a_day", fields=["security", "valid_from"])]


class Scope(SecurityRow):
    """Before a security's first row, its own flag holds."""

    penalties_apply = models.BooleanField(help_text="Not if it has left FIRDS, is exempt, or has terminated.")

    class Meta:
        verbose_name = "penalty scope"
        constraints = [models.UniqueConstraint(name="one_scope_a_day", fields=["security", "valid_from"])]


class SmeListing(DatedRow):
    """Before a venue's first row, its own flag holds."""

    KEY = ("venue", "valid_from")

    venue = models.ForeignKey(Venue, models.PROTECT, to_field="mic", db_column="mic", db_index=False, related_name="+")
    sme_growth = models.BooleanField("SME growth market")

    class Meta:
        verbose_name = "SME listing"
        constraints = [models.UniqueConstraint(name="one_listing_a_day", fields=["venue", "valid_from"])]
