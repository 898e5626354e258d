from decimal import Decimal

from django.db import models
from django.db.models import Q

from formats.figures import ZERO
from portal.models.fields import FigureField
from settlement.accounts.models import Security
from settlement.clearing.models.members import Member, PowerOfAttorney, SettlementAccount
from settlement.clearing.rules import references
from settlement.clearing.rules.netting import Flow
from settlement.instructions.models import Direction, Transaction


class Book(models.Model):
    """What trades must have in common to be netted with each other."""

    NETTED_BY = (
        *("member_id", "trading_member", "account_type", "settlement_account_id"),
        *("security_id", "currency", "trade_date", "settlement_date", "mic"),
    )

    member = models.ForeignKey(Member, models.PROTECT, related_name="+")
    trading_member = models.CharField(max_length=5)
    account_type = models.CharField(max_length=2)
    settlement_account = models.ForeignKey(SettlementAccount, models.PROTECT, related_name="+")
    security = models.ForeignKey(
        Security, models.PROTECT, to_field="isin", db_column="isin", related_name="+", db_index=False
    )
    currency = models.CharField(max_length=3)
    trade_date = models.DateField()
    settlement_date = models.DateField()
    mic = models.CharField("venue (MIC)", max_length=4, blank=True)

    class Meta:
        abstract = True

    @property
    def isin(self) -> str:
        return self.security_id


class NetPosition(Book):
    quantity = FigureField()
    cash = FigureField()
    """Both as the member sees them: what it receives is positive."""
    trade_count = models.PositiveIntegerField()
    netted_at = models.DateTimeField()

    def __str__(self) -> str:
        return references.net_position_id(self.trade_date, self.pk)

    @property
    def result(self) -> str:
        if Flow(self.quantity, self.cash).is_odd:
            return "split"
        if not self.quantity:
            return "cash_only" if self.cash else "flat"
        return "against_payment" if self.cash else "free"


class ClearedTrade(Book):
    """One member's side of a trade, against the CCP."""

    class Side(models.TextChoices):
        BUY = "buy"
        SELL = "sell"

    reference = models.CharField(max_length=35)
    side = models.CharField(max_length=4, choices=Side)
    position_account = models.CharField(max_length=35)
    quantity = FigureField()
    amount = FigureField()
    routing = models.CharField(max_length=200)
    """Why it got its settlement account. The rules may have changed since."""
    position = models.ForeignKey(NetPosition, models.PROTECT, null=True, related_name="trades")

    class Meta:
        constraints = [models.UniqueConstraint(name="one_side_a_trade", fields=["reference", "trade_date", "side"])]

    def __str__(self) -> str:
        return f"{self.reference} {self.side}"


class Delivery(models.Model):
    """What settles of a net position: a pair of instructions, between the member and the CCP."""

    position = models.ForeignKey(NetPosition, models.PROTECT, related_name="deliveries")
    direction = models.CharField(max_length=7, choices=Direction)
    """That of the member's leg."""
    quantity = FigureField()
    amount = FigureField()
    currency = models.CharField(max_length=3, blank=True)
    waits_for = models.CharField(max_length=140, blank=True)
    power = models.ForeignKey(PowerOfAttorney, models.PROTECT, null=True, related_name="+")
    transaction = models.OneToOneField(Transaction, models.PROTECT, null=True, related_name="net_delivery")

    class Meta:
        verbose_name_plural = "deliveries"
        constraints = [
            models.CheckConstraint(
                name="instructed_only_under_a_power", condition=Q(transaction=None) | Q(power__isnull=False)
            ),
            models.UniqueConstraint(name="one_delivery_a_direction", fields=["position", "direction"]),
        ]

    def __str__(self) -> str:
        return references.delivery_reference(self.location, self.position.trade_date, self.pk)

    @property
    def location(self) -> str:
        return self.position.settlement_account.location

    @property
    def members(self) -> str:
        return self.position.member.code + self.position.trading_member

    @property
    def message_fields(self) -> dict[str, str]:
        position = self.position
        return references.message_fields(
            self.location, trade_date=position.trade_date, pk=self.pk, position_id=str(position), members=self.members
        )

    @property
    def type(self) -> str:
        if not self.quantity:
            return "PFOD"
        return ("D" if self.direction == Direction.DELIVER else "R") + ("VP" if self.currency else "FP")

    @property
    def status(self) -> str:
        return self.transaction.status if self.transaction else "waiting"

    @property
    def settled_quantity(self) -> Decimal:
        return self.transaction.settled_quantity if self.transaction else ZERO

    @property
    def settled_amount(self) -> Decimal:
        return self.transaction.settled_amount if self.transaction else ZERO

    @property
    def remaining_quantity(self) -> Decimal:
        return self.quantity - self.settled_quantity

    @property
    def remaining_amount(self) -> Decimal:
        return self.amount - self.settled_amount
