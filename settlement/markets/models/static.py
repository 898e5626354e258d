"""The links, and what each takes."""

from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.db import models

from formats.identifiers import clean_currency
from portal.models.fields import IdentifierField, StaticData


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
