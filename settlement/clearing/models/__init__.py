from settlement.clearing.models.deliveries import ClearedTrade, Delivery, NetPosition
from settlement.clearing.models.imbalances import Imbalance, Share
from settlement.clearing.models.members import Member, PowerOfAttorney, SettlementAccount
from settlement.clearing.models.routing import AccountRule, EligibilityFile, Instrument, RegisteredShare

__all__ = [
    "AccountRule",
    "ClearedTrade",
    "Delivery",
    "EligibilityFile",
    "Imbalance",
    "Instrument",
    "Member",
    "NetPosition",
    "PowerOfAttorney",
    "RegisteredShare",
    "SettlementAccount",
    "Share",
]
