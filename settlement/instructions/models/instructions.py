"""An instruction is what one party asked for. Its transaction is where the trade stands."""

from decimal import Decimal

from django.db import models
from django.db.models import F, Q

from formats.figures import ZERO
from portal.models import Organisation
from portal.models.fields import FigureField, Numerous
from settlement.accounts.models import Account, Partial, Security, unchecked_account
from settlement.instructions.rules import reasons


class Direction(models.TextChoices):
    DELIVER = "deliver"
    RECEIVE = "receive"


# Looking up a member of an enumeration is slow enough to show in a list of ten thousand.
DELIVER, RECEIVE = Direction.DELIVER.value, Direction.RECEIVE.value


class Status(models.TextChoices):
    UNMATCHED = "unmatched"
    MATCHED = "matched"
    SETTLED = "settled"
    CANCELLED = "cancelled"


PENDING = (Status.UNMATCHED, Status.MATCHED)
CANCELLING = Q(status="matched") & (Q(delivery_cancelling=True) | Q(receipt_cancelling=True))
NO_OBSTACLE = ["", "FUTU"]
OBSTRUCTED = Q(status="matched") & ~Q(delivery_finding__in=NO_OBSTACLE, receipt_finding__in=NO_OBSTACLE)
ON_HOLD = Q(status__in=["unmatched", "matched"]) & (Q(delivery_hold=True) | Q(receipt_hold=True))


class Stage(models.TextChoices):
    """How far a transaction has gone towards another depository. Empty: that one knows nothing of it."""

    ADVISED = "advised", "Sent on hold, for matching"
    SENT = "sent", "Provisioned and released to the market"


class Priority(models.TextChoices):
    """From lowest to highest. Participants choose between the first two."""

    NORMAL = "normal"
    HIGH = "high"
    TOP = "top"
    FORCED = "forced"


class Period(models.TextChoices):
    OPTIONAL = "optional", "Until the end of day"
    MANDATORY = "mandatory", "Mandatory period only"


class CumEx(models.TextChoices):
    CUM = "cum"
    EX = "ex"


class Origin(models.TextChoices):
    CLIENT = "client"
    EXCHANGE = "exchange"
    CLEARING = "clearing"
    CLAIM = "claim"
    TRANSFORMATION = "transformation"
    PENALTY = "penalty"


class Position(models.TextChoices):
    WITH = "WITH", "Together with"
    AFTE = "AFTE", "Not before"
    BEFO = "BEFO", "Not after"
    INFO = "INFO", "For information"


class Transaction(Numerous):
    """One narrow row for a trade, and the only one that a cycle writes.

    The first leg creates it and the matching leg joins it, so every instruction has one.
    """

    seller = unchecked_account()
    buyer = unchecked_account()
    isin = models.CharField(max_length=12)
    quantity = FigureField()
    currency = models.CharField(max_length=3, blank=True)
    """Empty if it is free of payment."""
    amount = FigureField(default=ZERO)
    """Once matched, the seller's."""
    settlement_date = models.DateField()
    route = models.CharField(max_length=11, blank=True)
    """Empty if it settles on these books; else the BIC of the depository where it does."""
    stage = models.CharField(max_length=7, choices=Stage, blank=True, default="", db_default="")
    narrative = models.CharField(max_length=140, blank=True, default="", db_default="")
    """What the booking of a payment free of delivery says, such as a claim's booking text."""

    status = models.CharField(max_length=10, choices=Status, default=Status.UNMATCHED)
    parked_for = models.CharField(max_length=200, blank=True)
    """What compliance screening found. While it is set, the leg neither matches nor is alleged."""
    matched_at = models.DateTimeField(null=True)
    delivery_hold = models.BooleanField(default=False)
    receipt_hold = models.BooleanField(default=False)
    released_quantity = FigureField(default=ZERO)
    """The part of a held delivery that may settle today."""
    delivery_cancelling = models.BooleanField(default=False)
    receipt_cancelling = models.BooleanField(default=False)
    delivery_finding = models.CharField(max_length=4, blank=True)
    receipt_finding = models.CharField(max_length=4, blank=True)
    """What matching or settlement last found in each leg's way. `reasons` lays the holds over it."""
    settled_quantity = FigureField(default=ZERO)
    settled_amount = FigureField(default=ZERO)
    settled_on = models.DateField(null=True)
    """The business date of its latest settlement, whole or part."""
    cancelled_on = models.DateField(null=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="settles_no_more_than_agreed",
                condition=Q(settled_quantity__range=(0, F("quantity")), settled_amount__range=(0, F("amount"))),
            ),
            models.CheckConstraint(
                name="settled_means_whole",
                condition=~Q(status="settled") | Q(settled_quantity=F("quantity"), settled_amount=F("amount")),
            ),
        ]
        indexes = [
            models.Index(name="unmatched_by_isin", fields=["seller", "buyer", "isin"], condition=Q(status="unmatched")),
            models.Index(
                name="unmatched_by_quantity", fields=["seller", "buyer", "quantity"], condition=Q(status="unmatched")
            ),
            models.Index(name="delivery_queues", fields=["seller", "isin"], condition=Q(status="matched")),
            models.Index(
                name="waiting_for_cash",
                fields=["buyer", "currency"],
                condition=Q(status="matched", receipt_finding="MONY"),
            ),
            models.Index(
                name="transaction_obstructed",
                fields=["seller", "delivery_finding", "buyer", "receipt_finding"],
                condition=OBSTRUCTED,
            ),
            models.Index(name="transaction_cancelling", fields=["id"], condition=CANCELLING),
            models.Index(name="transaction_cancelled", fields=["id"], condition=Q(status="cancelled")),
            models.Index(name="transaction_on_hold", fields=["id"], condition=ON_HOLD),
            models.Index(name="transaction_settled_on", fields=["settled_on"], condition=Q(settled_on__isnull=False)),
        ]

    def __str__(self) -> str:
        return f"Transaction {self.pk}"

    @property
    def pending(self) -> bool:
        return self.status in PENDING

    @property
    def remaining_quantity(self) -> Decimal:
        return self.quantity - self.settled_quantity

    @property
    def remaining_amount(self) -> Decimal:
        return self.amount - self.settled_amount

    def side(self, direction: str) -> reasons.Side:
        if direction == DELIVER:
            return reasons.Side(self.delivery_finding, self.delivery_hold, self.delivery_cancelling)
        return reasons.Side(self.receipt_finding, self.receipt_hold, self.receipt_cancelling)


class Pool(models.Model):
    """Instructions of one organisation that settle all or none, once there are `count` of them."""

    organisation = models.ForeignKey(Organisation, models.PROTECT)
    reference = models.CharField(max_length=16)
    count = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.reference


class Instruction(Numerous):
    """Its terms never change; only priority, partial indicator, period and pool do."""

    transaction = models.ForeignKey(Transaction, models.PROTECT, related_name="legs", db_index=False)
    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, db_index=False)
    """The account's. Empty for a leg on one of the depository's own accounts."""
    account = models.ForeignKey(Account, models.PROTECT, db_index=False)
    reference = models.CharField(max_length=16)
    direction = models.CharField(max_length=7, choices=Direction)
    counterparty = models.ForeignKey(Account, models.PROTECT, related_name="+", db_index=False)
    counterparty_bic = models.CharField(max_length=11, blank=True, default="")
    counterparty_account = models.CharField(max_length=35, blank=True, default="")
    """These two name a party at another depository, for which `counterparty` is the mirror account."""
    security = models.ForeignKey(Security, models.PROTECT, to_field="isin", db_column="isin", db_index=False)
    quantity = FigureField()
    currency = models.CharField(max_length=3, blank=True)
    amount = FigureField(default=ZERO)
    trade_date = models.DateField()
    settlement_date = models.DateField()

    common_reference = models.CharField(max_length=16, blank=True)
    trade_price = models.DecimalField(null=True, max_digits=30, decimal_places=15)
    delivering_client = models.CharField(max_length=140, blank=True)
    receiving_client = models.CharField(max_length=140, blank=True)
    opt_out = models.BooleanField(default=False)
    buy_in = models.BooleanField(default=False, db_default=False)
    """It is for what a partly successful buy-in left. If both legs say so, matching late costs nothing."""
    cum_ex = models.CharField(max_length=3, choices=CumEx, blank=True)
    place_of_trade = models.CharField(max_length=4, blank=True)
    place_of_settlement = models.CharField(max_length=11, blank=True)

    priority = models.CharField(max_length=6, choices=Priority, default=Priority.NORMAL)
    partial = models.CharField(max_length=4, choices=Partial, blank=True)
    """Empty: as the account says."""
    period = models.CharField(max_length=9, choices=Period, default=Period.OPTIONAL)
    pool = models.ForeignKey(Pool, models.PROTECT, null=True, related_name="members", db_index=False)

    origin = models.CharField(max_length=14, choices=Origin, default=Origin.CLIENT)
    entered_at = models.DateTimeField()
    entered_on = models.DateField()
    """The business date."""

    own_links: list["Link"]
    """Set by `queries.attach_details`."""

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_leg_a_direction", fields=["transaction", "direction"]),
            models.CheckConstraint(name="amount_has_a_currency", condition=Q(amount=0) | ~Q(currency="")),
            models.UniqueConstraint(
                *("reference", "account", "direction", "counterparty", "counterparty_bic", "security", "quantity"),
                models.ExpressionWrapper(Q(currency=""), models.BooleanField()),
                name="reference_repeats_only_with_other_terms",
            ),
        ]
        indexes = [
            models.Index(name="instruction_by_organisation", fields=["organisation", "id"]),
            models.Index(name="instruction_by_date", fields=["organisation", "settlement_date", "id"]),
            models.Index(name="instruction_by_trade_date", fields=["organisation", "trade_date", "id"]),
            models.Index(name="instruction_by_account", fields=["account", "id"]),
            models.Index(name="instruction_by_counterparty", fields=["counterparty", "id"]),
            models.Index(name="instruction_by_isin", fields=["security", "id"]),
            # Without the organisation, these serve the operator too. A small bank's rows are simply sorted.
            models.Index(name="instruction_by_quantity", fields=["quantity", "id"]),
            models.Index(name="instruction_by_amount", fields=["amount", "id"]),
            models.Index(name="instruction_by_pool", fields=["pool"], condition=Q(pool__isnull=False)),
            # Few instructions are in these, so they cost little; without them a filter reads all of a bank's.
            models.Index(name="instruction_prioritised", fields=["priority", "id"], condition=~Q(priority="normal")),
            models.Index(name="instruction_mandatory", fields=["id"], condition=Q(period="mandatory")),
            models.Index(name="instruction_generated", fields=["origin", "id"], condition=~Q(origin="client")),
            models.Index(
                name="instruction_by_common_ref", fields=["common_reference"], condition=~Q(common_reference="")
            ),
        ]

    def __str__(self) -> str:
        return self.reference

    @property
    def delivers(self) -> bool:
        return self.direction == DELIVER

    @property
    def counterparty_code(self) -> str:
        """As its owner named it."""
        return self.counterparty_bic or self.counterparty.number

    @property
    def opposite(self) -> str:
        return RECEIVE if self.direction == DELIVER else DELIVER

    @property
    def type(self) -> str:
        """DVP, RVP, DFP or RFP; PFOD for a payment free of delivery."""
        if not self.quantity:
            return "PFOD"
        return ("D" if self.delivers else "R") + ("VP" if self.currency else "FP")

    @property
    def status(self) -> str:
        return self.transaction.status

    @property
    def hold(self) -> bool:
        return self.transaction.delivery_hold if self.direction == DELIVER else self.transaction.receipt_hold

    @property
    def partial_in_force(self) -> str:
        return self.partial or self.account.partial

    @property
    def reasons(self) -> list[str]:
        transaction = self.transaction
        own, other = transaction.side(self.direction), transaction.side(self.opposite)
        return reasons.of_leg(transaction.status, own, other)


class Link(models.Model):
    instruction = models.ForeignKey(Instruction, models.PROTECT, related_name="links", db_index=False)
    position = models.CharField(max_length=4, choices=Position)
    reference = models.CharField(max_length=16)
    target = models.ForeignKey(Instruction, models.PROTECT, null=True, related_name="incoming_links")
    """Empty until an instruction with that reference arrives."""

    class Meta:
        constraints = [models.UniqueConstraint(name="one_link", fields=["instruction", "position", "reference"])]
        indexes = [models.Index(name="links_awaiting_target", fields=["reference"], condition=Q(target=None))]

    def __str__(self) -> str:
        return f"{self.position} {self.reference}"
