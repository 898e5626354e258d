from settlement.instructions.models.controls import ListedParty, Restriction, Template, Tolerance
from settlement.instructions.models.instructions import (
    PENDING,
    CumEx,
    Direction,
    Instruction,
    Link,
    Origin,
    Period,
    Pool,
    Position,
    Priority,
    Status,
    Transaction,
)

__all__ = [
    "PENDING",
    "CumEx",
    "Direction",
    "Instruction",
    "Link",
    "ListedParty",
    "Origin",
    "Period",
    "Pool",
    "Position",
    "Priority",
    "Restriction",
    "Status",
    "Template",
    "Tolerance",
    "Transaction",
]
