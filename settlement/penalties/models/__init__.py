from settlement.penalties.models.monitoring import BuyIn, Tally
from settlement.penalties.models.months import BilateralNet, Month, Net
from settlement.penalties.models.penalties import Appeal, Batch, Correction, Ground, Penalty, Version
from settlement.penalties.models.reference import CashRate, Liquidity, Scope, SecurityRate, SmeListing

__all__ = [
    "Appeal",
    "Batch",
    "BilateralNet",
    "BuyIn",
    "CashRate",
    "Correction",
    "Ground",
    "Liquidity",
    "Month",
    "Net",
    "Penalty",
    "Scope",
    "SecurityRate",
    "SmeListing",
    "Tally",
    "Version",
]
