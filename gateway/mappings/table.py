"""Every type of message that the inbox takes. A new one is a mapping, and a line here."""

from collections.abc import Callable
from typing import Any

from gateway.mappings import mt2xx, mt54x, mt530
from gateway.mappings.reading import Reading
from gateway.requests.base import Request

Mapping = Callable[[Any, Reading], Request]
"""Takes the message as `formats` has read it. It reads no database."""

MESSAGES: dict[str, Mapping] = {
    "MT200": mt2xx.read_payment,
    "MT202": mt2xx.read_payment,
    "MT210": mt2xx.read_pre_advice,
    "MT292": mt2xx.read_cancellation,
    "MT530": mt530.read,
    "MT540": mt54x.read,
    "MT541": mt54x.read,
    "MT542": mt54x.read,
    "MT543": mt54x.read,
}
