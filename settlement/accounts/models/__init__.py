from settlement.accounts.models.ledger import Balance, Deposit, Movement, SubBalance, WakeUp, currency_of
from settlement.accounts.models.static import (
    Account,
    CashLimit,
    ExchangeRate,
    Partial,
    Price,
    Security,
    Venue,
    unchecked_account,
)

__all__ = [
    "Account",
    "Balance",
    "CashLimit",
    "Deposit",
    "ExchangeRate",
    "Movement",
    "Partial",
    "Price",
    "Security",
    "SubBalance",
    "Venue",
    "WakeUp",
    "currency_of",
    "unchecked_account",
]
