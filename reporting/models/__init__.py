from reporting.models.outbox import Outgoing
from reporting.models.statements import Business, Chunk, Definition, Schedule, Statement, Update
from reporting.models.webhooks import AllowedAddress, Webhook

__all__ = [
    "AllowedAddress",
    "Business",
    "Chunk",
    "Definition",
    "Outgoing",
    "Schedule",
    "Statement",
    "Update",
    "Webhook",
]
