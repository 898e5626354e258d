from settlement.markets.models.dispatches import Confirmation, Dispatch, instruction_id_of
from settlement.markets.models.reported import Allegement, Break, ReportedPenalty, Statement
from settlement.markets.models.static import Feature, MandatoryDeadline, Market, Requirable

__all__ = [
    "Allegement",
    "Break",
    "Confirmation",
    "Dispatch",
    "Feature",
    "MandatoryDeadline",
    "Market",
    "ReportedPenalty",
    "Requirable",
    "Statement",
    "instruction_id_of",
]
