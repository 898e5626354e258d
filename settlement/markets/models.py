import re
from decimal import Decimal

from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q

from formats.figures import ZERO
from formats.identifiers import clean_currency
from portal.models.fields import FigureField, IdentifierField, StaticData
from settlement.accounts.models import Account
from settlement.instructions.models import CumEx, Direction, Instruction


class Feature(models.TextChoices):
    FREE = "free_of_payment", "Free of payment"
    HOLD = "hold", "Hold and release"
    PARTIAL = "partial", "Partial settlement"
    BACK_TO_BACK = "back_to_back", "Back-to-back"
    COMMON_REFERENCE = "common_reference", "Common reference"
    CLAIM_INDICATORS = "claim_indicators", "Opt-out and cum/ex"
    MANDATORY_PERIOD = "mandatory_period", "Mandatory period"


class Requirable(models.TextChoices):
    """Terms that are optional here, and that a link can insist on."""

    COUNTERPARTY_ACCOUNT = "counterparty_account", "Counterparty's account"
    COMMON_REFERENCE = "common_reference", "Common reference"
    DELIVERING_CLIENT = "delivering_client", "Delivering client"
    RECEIVING_CLIENT = "receiving_client", "Receiving client"
    PLACE_OF_TRADE = "place_of_trade", "Place of trade"


def _currencies(help_text: str) -> "ArrayField[list[str], list[str]]":
    return ArrayField(models.CharField(max_length=3), default=list, blank=True, help_text=help_text)


def _cleaned(currencies: list[str] | None) -> list[str]:
    try:
        return [clean_currency(currency) for currency in currencies or []]
    except ValueError as error:
        raise ValidationError({"currencies": str(error)}) from None


class Market(StaticData):
    """A link to another depository, worked through an agent that holds our account there."""

    KEY = ("bic",)

    bic = IdentifierField("BIC", kind="bic", max_length=11, unique=True, help_text="The place of settlement.")
    name = models.CharField(max_length=80)
    agent_bic = IdentifierField("agent's BIC", kind="bic", max_length=11, help_text="To which messages are sent.")
    agent_account = IdentifierField(
        "account with the agent", kind="code", max_length=35, unique=True, help_text="Its messages name the link by it."
    )
    currencies = _currencies("For payments, with commas between. Empty: any.")
    free_deadline = models.TimeField("deadline free of payment", help_text="On the settlement date.")
    payment_deadline = models.TimeField("deadline against payment")
    provision_days = models.PositiveSmallIntegerField(
        default=0, help_text="An instruction is provisioned from so many business days before its settlement date."
    )
    lacks = ArrayField(models.CharField(max_length=20, choices=Feature), default=list, blank=True)
    requires = ArrayField(models.CharField(max_length=20, choices=Requirable), default=list, blank=True)
    stand_in = models.BooleanField(default=True, help_text="In a simulation, a stand-in answers for the agent.")

    class Meta:
        verbose_name = "link"
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        self.currencies = _cleaned(self.currencies)
        others = Market.objects.exclude(bic=self.bic)
        if others.filter(bic__startswith=self.bic[:8]).exists():
            raise ValidationError({"bic": "There is already a link to this depository."})
        if others.filter(agent_account=self.agent_account).exists():
            raise ValidationError({"agent_account": "Another link has this account."})
        if (self.provision_days or 0) > 5:
            raise ValidationError({"provision_days": "At most 5."})

    @property
    def mirror_code(self) -> str:
        return f"LINK-{self.bic[:8]}"

    def has(self, feature: Feature) -> bool:
        return feature not in self.lacks


class MandatoryDeadline(StaticData):
    """A link's earlier deadline for payments that are for the mandatory period only."""

    KEY = ("market", "time")

    market = models.ForeignKey(Market, models.CASCADE, verbose_name="link", related_name="mandatory_deadlines")
    time = models.TimeField()
    currencies = _currencies("With commas between. Empty: all that no other deadline names.")

    class Meta:
        ordering = ["market", "time"]
        constraints = [models.UniqueConstraint(name="one_mandatory_deadline", fields=["market", "time"])]

    def __str__(self) -> str:
        return f"{self.market} at {self.time:%H:%M}"

    def clean(self) -> None:
        self.currencies = _cleaned(self.currencies)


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
