from django.db import models

from portal.models.fields import FigureField
from settlement.accounts.models import Account
from settlement.clearing.models.members import Member
from settlement.instructions.models import Instruction


class Imbalance(models.Model):
    """What a month's penalties on cleared deliveries left a CCP with. Negative: it paid more than it received."""

    month = models.DateField()
    ccp_account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    amount = FigureField(max_digits=44, decimal_places=2)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_imbalance_a_month", fields=["month", "ccp_account"])]

    def __str__(self) -> str:
        return f"Imbalance of {self.ccp_account} for {self.month:%B %Y}"


class Share(models.Model):
    """A member's part of an imbalance."""

    currency = "EUR"

    imbalance = models.ForeignKey(Imbalance, models.PROTECT, related_name="shares")
    member = models.ForeignKey(Member, models.PROTECT, related_name="+")
    paid = FigureField(max_digits=44, decimal_places=2, help_text="Its penalties to the CCP.")
    received = FigureField(max_digits=44, decimal_places=2, help_text="The CCP's penalties to it.")
    amount = FigureField(max_digits=44, decimal_places=2, help_text="Negative: to pay.")
    instruction = models.ForeignKey(Instruction, models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(name="one_share_a_member", fields=["imbalance", "member"])]

    def __str__(self) -> str:
        return f"Share of {self.member} for {self.imbalance.month:%B %Y}"
