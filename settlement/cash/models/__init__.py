from settlement.cash.models.instructions import DEBITS, OPEN, CashInstruction, Kind, Obstacle, Receipt, Status
from settlement.cash.models.static import CashOption, Currency, CurrencyHoliday

__all__ = [
    "DEBITS",
    "OPEN",
    "CashInstruction",
    "CashOption",
    "Currency",
    "CurrencyHoliday",
    "Kind",
    "Obstacle",
    "Receipt",
    "Status",
]
