"""What the agents report: allegements, holdings and penalties."""

from decimal import Decimal

from django.db import models

from formats.figures import ZERO
from portal.models.fields import FigureField
from settlement.accounts.models import Account
from settlement.instructions.models import CumEx, Direction, Instruction
from settlement.markets.models.static import Market


class Allegement(models.Model):
    """A counterparty's instruction at another depository, in the terms that would match it."""

    market = models.ForeignKey(Market, models.PROTECT, db_index=False)
    reference = models.CharField(max_length=16)
    account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")
    """Empty if it names none of ours: then only the operator sees it."""
    direction = models.CharField(max_length=7, choices=Direction)
    counterparty = models.CharField(max_length=11)
    counterparty_account = models.CharField(max_length=35, blank=True)
    isin = models.CharField(max_length=12)
    quantity = FigureField()
    currency = models.CharField(max_length=3, blank=True)
    amount = FigureField(default=ZERO)
    trade_date = models.DateField()
    settlement_date = models.DateField()
    common_reference = models.CharField(max_length=16, blank=True)
    opt_out = models.BooleanField(default=False)
    cum_ex = models.CharField(max_length=3, choices=CumEx, blank=True)
    received_at = models.DateTimeField()
    open = models.BooleanField(default=True)
    nearest = models.ForeignKey(Instruction, models.PROTECT, null=True, related_name="+")
    differs_in = models.CharField(max_length=20, blank=True)
    """The one term in which `nearest` differs. With none, a match is inferred."""

    class Meta:
        constraints = [models.UniqueConstraint(name="alleged_once", fields=["market", "reference"])]

    def __str__(self) -> str:
        return self.reference


class Statement(models.Model):
    """The agent's statement of holdings for one day, and its reconciliation with the mirror account."""

    market = models.ForeignKey(Market, models.PROTECT, db_index=False)
    date = models.DateField()
    pages = models.JSONField(default=dict)
    """By page number, the quantity of each ISIN."""
    page_count = models.PositiveIntegerField(null=True)
    """Known once the last page has come."""
    reconciled_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_statement_a_day", fields=["market", "date"])]

    def __str__(self) -> str:
        return f"{self.market}, {self.date:%d %b %Y}"

    @property
    def complete(self) -> bool:
        return self.page_count is not None and all(str(n + 1) in self.pages for n in range(self.page_count))


class Break(models.Model):
    class Status(models.TextChoices):
        OPEN = "open"
        CLEARED = "cleared", "Gone by itself"
        BOOKED = "booked", "Difference booked"
        CARRIED = "carried", "Carried to a later day"

    statement = models.ForeignKey(Statement, models.PROTECT, related_name="breaks", db_index=False)
    isin = models.CharField(max_length=12)
    ours = FigureField()
    theirs = FigureField()
    since = models.DateField()
    status = models.CharField(max_length=7, choices=Status, default=Status.OPEN)

    class Meta:
        indexes = [models.Index(name="break_by_statement", fields=["statement"])]

    def __str__(self) -> str:
        return f"Break in {self.isin}"

    @property
    def difference(self) -> Decimal:
        return self.theirs - self.ours


class ReportedPenalty(models.Model):
    """A penalty that the other depository calculated. It is passed on as it is, in its own currency."""

    market = models.ForeignKey(Market, models.PROTECT, db_index=False)
    reference = models.CharField(max_length=16)
    instruction = models.ForeignKey(Instruction, models.PROTECT, related_name="+")
    type = models.CharField(max_length=4)
    method = models.CharField(max_length=4)
    date = models.DateField()
    """The day of the fail, or the last of them."""
    currency = models.CharField(max_length=3)
    amount = FigureField()
    """Negative: to pay. Zero once it is removed."""
    removed = models.BooleanField(default=False)
    reported_on = models.DateField()
    """The date of the latest statement that gave it, so that an older one cannot undo a correction."""
    passed_on = FigureField(default=ZERO)
    """How much of it has been put into a payment."""
    payment = models.ForeignKey(Instruction, models.PROTECT, null=True, related_name="+")

    class Meta:
        verbose_name_plural = "reported penalties"
        constraints = [models.UniqueConstraint(name="penalty_reported_once", fields=["market", "reference"])]

    def __str__(self) -> str:
        return self.reference
