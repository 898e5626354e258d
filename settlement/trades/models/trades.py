from decimal import Decimal
from typing import Any, cast

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q

from formats.figures import ZERO, grouped, money
from portal.clock import read_clock
from portal.models import Organisation
from portal.models.fields import FigureField, StaticData
from settlement.accounts.models import Account, Security
from settlement.instructions.models import Transaction
from settlement.trades.rules.deals import FIELDS, Deal


def _optional_figure(**options: Any) -> "models.DecimalField[Decimal | None, Decimal | None]":
    nullable: dict[str, Any] = {"null": True, "blank": True}
    return cast(Any, FigureField(**nullable, **options))


class TradeTerms(models.Model):
    """Names are text, not foreign keys: a trade is kept even if what it names does not exist yet."""

    trade_number = models.CharField(max_length=7, help_text="Up to seven digits.")
    input_date = models.DateField(help_text="When the venue entered it. Any calendar day.")
    mic = models.CharField("venue (MIC)", max_length=4)
    isin = models.CharField("ISIN", max_length=12)
    quantity = FigureField()
    amount = FigureField(help_text="What settles, with accrued interest.")
    currency = models.CharField(max_length=3)
    trade_date = models.DateField()
    settlement_date = models.DateField()
    seller = models.CharField(max_length=35)
    buyer = models.CharField(max_length=35)
    price = _optional_figure(help_text="In the settlement currency; in percent for a nominal.")
    accrued_interest = _optional_figure()
    accrued_days = models.SmallIntegerField("days of interest", null=True, blank=True)
    exchange_rate = _optional_figure(help_text="Units of the settlement currency for one euro.")

    # What only a migrated trade has. Its quantity and amount are those that remain.
    original_quantity = _optional_figure()
    released_quantity = FigureField(default=ZERO)
    hold = models.BooleanField(null=True)
    """Empty: as the seller's account says."""
    remarks = models.CharField(max_length=35, blank=True)

    seller_organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    buyer_organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    """Those that settle it, and so see it. For a branch that is its settlement agent's."""
    error_code = models.CharField(max_length=20, blank=True)
    error = models.TextField(blank=True)

    security: Security | None
    """Set by `queries.attach_securities`."""

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.mic} {self.full_number}"

    @property
    def full_number(self) -> str:
        return f"{self.input_date:%y%m%d}{self.trade_number}"

    @property
    def deal(self) -> Deal:
        return Deal(*(getattr(self, name) for name in FIELDS))

    @property
    def migrated(self) -> bool:
        return self.original_quantity is not None

    @property
    def description(self) -> str:
        what = f"{grouped(self.quantity)} {self.isin} for {money(self.amount, self.currency)}"
        return f"{self.seller} sells {self.buyer} {what}, due {self.settlement_date:%d %b %Y}"


class ExchangeTrade(TradeTerms):
    class Status(models.TextChoices):
        INSTRUCTED = "instructed"
        REPAIR = "repair", "In repair"
        REJECTED = "rejected"

    status = models.CharField(max_length=10, choices=Status, default=Status.REPAIR)
    received_at = models.DateTimeField()
    tried_at = models.DateTimeField()
    transaction = models.OneToOneField(Transaction, models.PROTECT, null=True, related_name="exchange_trade")
    seller_reference = models.CharField(max_length=16, blank=True)
    buyer_reference = models.CharField(max_length=16, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="one_trade_a_number", fields=["trade_number", "input_date", "mic"], condition=~Q(status="rejected")
            ),
            models.CheckConstraint(
                name="instructed_means_a_transaction",
                condition=Q(status="instructed", transaction__isnull=False)
                | ~Q(status="instructed") & Q(transaction=None),
            ),
        ]
        indexes = [models.Index(name="trades_in_repair", fields=["id"], condition=Q(status="repair"))]


class HoldReleaseDay(StaticData):
    """On this business date the depository lifts the account's own holds on its exchange trades."""

    KEY = ("account", "date")

    account = models.ForeignKey(Account, models.PROTECT, limit_choices_to={"kind": Account.Kind.PARTICIPANT})
    date = models.DateField()
    released_at = models.DateTimeField(null=True, editable=False)
    released_count = models.PositiveIntegerField(null=True, editable=False)

    class Meta:
        verbose_name = "party hold release day"
        constraints = [models.UniqueConstraint(name="one_release_a_day", fields=["account", "date"])]

    def __str__(self) -> str:
        return f"Hold release for {self.account} on {self.date:%d %b %Y}"

    def clean(self) -> None:
        if self.pk or self.date is None:
            return
        clock = read_clock()
        if self.date < clock.booking_date or not clock.calendar.is_business_day(self.date):
            raise ValidationError({"date": f"Must be a business day from {clock.booking_date:%d %b %Y} on."})

    @property
    def owner_id(self) -> int | None:
        return self.account.organisation_id

    def why_needed(self) -> str:
        return "Its holds have been released." if self.released_at else ""
