import unicodedata
from collections.abc import Mapping
from typing import Any, NamedTuple


class Record(NamedTuple):
    """What a publisher says about one rate, venue or security, under the names of the static data."""

    line: int
    kind: str
    values: Mapping[str, Any]
    """Its key, and what the publisher is the authority for."""
    if_new: Mapping[str, Any] | None = {}
    """What is good enough for a new record, but must not overwrite a stored one. None: it makes no new one."""


RATE, VENUE, SECURITY = "exchange rate", "venue", "security"
LONGEST_NAME = 140


def name_of(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())[:LONGEST_NAME]
