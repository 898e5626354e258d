from custody.models.compensations import Compensation, Part
from custody.models.elections import Election
from custody.models.events import CorporateAction, Entitlement, Payment
from custody.models.reports import CompensationTotal, Position
from custody.models.static import IncomeTransfer, MarketRule

__all__ = [
    "Compensation",
    "CompensationTotal",
    "CorporateAction",
    "Election",
    "Entitlement",
    "IncomeTransfer",
    "MarketRule",
    "Part",
    "Payment",
    "Position",
]
