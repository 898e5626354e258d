from django.db import models

from portal.models.fields import FigureField
from settlement.accounts.models import Account
from settlement.instructions.models import Instruction
from settlement.penalties.rules.sums import EURO


class Month(models.Model):
    """A month that has been reported. Its penalties are final."""

    first_day = models.DateField(unique=True)
    reported_at = models.DateTimeField()
    payment_date = models.DateField()
    instructed_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"{self.first_day:%Y-%m}"


class NetAmount(models.Model):
    currency = EURO

    month = models.ForeignKey(Month, models.PROTECT, related_name="+", db_index=False)
    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    amount = FigureField(max_digits=44, decimal_places=2, help_text="Negative: to pay.")
    penalty_count = models.PositiveIntegerField()

    class Meta:
        abstract = True


class BilateralNet(NetAmount):
    counterparty = models.ForeignKey(Account, models.PROTECT, related_name="+", db_index=False)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_bilateral_net", fields=["month", "account", "counterparty"])]

    def __str__(self) -> str:
        return f"Net of {self.account} with {self.counterparty} for {self.month}"


class Net(NetAmount):
    """An account's global net amount: what is collected from it, or paid to it."""

    instruction = models.ForeignKey(Instruction, models.PROTECT, null=True, related_name="+")

    class Meta:
        verbose_name = "global net"
        constraints = [models.UniqueConstraint(name="one_global_net", fields=["month", "account"])]

    def __str__(self) -> str:
        return f"Net of {self.account} for {self.month}"

    @property
    def payment_status(self) -> str:
        if not self.amount:
            return "nothing_due"
        if self.instruction is None:
            return "reported"
        return "pending" if self.instruction.transaction.pending else "paid"
