"""Our instructions at other depositories."""

import re
from decimal import Decimal

from django.db import models
from django.db.models import Q

from formats.figures import ZERO
from portal.models.fields import FigureField
from settlement.instructions.models import Instruction
from settlement.markets.models.static import Market


def instruction_id_of(reference: str) -> int:
    """Reads `Dispatch.reference`, or gives zero. A release and a cancellation have it with R or C for X."""
    return int(reference[1:]) if re.fullmatch(r"[XRC][0-9]{10,15}", reference) else 0


class Dispatch(models.Model):
    """What only this app knows about an instruction that settles at another depository."""

    instruction = models.OneToOneField(Instruction, models.PROTECT)
    market = models.ForeignKey(Market, models.PROTECT)
    funded_by = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    """For a back-to-back delivery, the receipt that stands in for its provision."""
    provision = FigureField(default=ZERO)
    """What is blocked for it now: securities for a delivery, cash for a receipt."""
    obstacle = models.CharField(max_length=4, blank=True)
    """Why it could not be provisioned when that was last tried."""
    next_attempt_at = models.DateTimeField(null=True)
    """While it is too early, or past the day's deadline."""
    cancellation_sent = models.BooleanField(default=False)
    examined = models.BooleanField(default=False)
    open = models.BooleanField(default=True)
    """It may still need to be sent or cancelled. This keeps the look for work short."""

    class Meta:
        indexes = [models.Index(name="open_dispatches", fields=["id"], condition=Q(open=True))]
        constraints = [models.CheckConstraint(name="provision_not_negative", condition=Q(provision__gte=0))]

    def __str__(self) -> str:
        return self.reference

    @property
    def reference(self) -> str:
        """By which the agent knows it: participants' own references can repeat."""
        return f"X{self.instruction_id:010}"

    @property
    def asset(self) -> str:
        """What it is provisioned with; nothing for a receipt free of payment."""
        return self.instruction.security_id if self.instruction.delivers else self.instruction.currency

    @property
    def needed(self) -> Decimal:
        transaction = self.instruction.transaction
        return transaction.remaining_quantity if self.instruction.delivers else transaction.remaining_amount


class Confirmation(models.Model):
    """A settlement that the agent has confirmed."""

    dispatch = models.ForeignKey(Dispatch, models.PROTECT, related_name="confirmations", db_index=False)
    reference = models.CharField(max_length=16)
    previously = models.DecimalField(max_digits=27, decimal_places=6, null=True)
    """The quantity that had settled before it, if the agent said."""
    quantity = FigureField()
    amount = FigureField()
    settled_on = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(name="confirmed_once", fields=["dispatch", "reference"])]

    def __str__(self) -> str:
        return self.reference
