"""Report definitions, which begin late because every message takes time to write; and statements on demand."""

from reporting.services import definitions, statements
from reporting.services.definitions import Wish
from simulation.demo.banks import FOUR_EYES_BANK, MAIN_BANK
from simulation.demo.market import Market
from simulation.demo.open_cases import CLIENTS, OWN

# The main bank's back office speaks ISO 15022, and the other's ISO 20022.
OTHER = "2001"
ADVICES = ("MT548", "MT54x", "MT578", "MT564", "MT566", "MT567")


def _define(market: Market) -> None:
    own, clients, other = (market.accounts[number] for number in (OWN, CLIENTS, OTHER))
    main = [
        *(Wish(own, report) for report in (*ADVICES, "MT535", "MT537-PENA", "MT537-PENA-monthly")),
        Wish(own, "MT536", update="delta"),
        Wish(own, "reconciliation", "pdf"),
        Wish(clients, "holdings", "xlsx", schedule="monthly"),
    ]
    definitions.define(actor=market.banks[MAIN_BANK].staff(), wishes=main)
    wishes = [Wish(other, "sese.025"), Wish(other, "semt.002")]
    definitions.define(actor=market.banks[FOUR_EYES_BANK].staff(), wishes=wishes)


def set_up(market: Market) -> None:
    market.on(market.day(-1), "21:00", _define, market)


def finish(market: Market) -> None:
    statements.request(
        actor=market.banks[MAIN_BANK].staff(), account=market.accounts[OWN], report="pending", format="pdf"
    )
