from settlement.trades.models.migration import Migration, MigrationLine, Result
from settlement.trades.models.trades import ExchangeTrade, HoldReleaseDay, TradeTerms

__all__ = ["ExchangeTrade", "HoldReleaseDay", "Migration", "MigrationLine", "Result", "TradeTerms"]
