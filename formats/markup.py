"""What every XML that we write has in common."""

import re
from datetime import date, datetime
from decimal import Decimal

from formats.figures import plain

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(value: str | int | Decimal | date) -> str:
    if isinstance(value, str):
        return NOT_IN_XML.sub("\ufffd", value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return plain(value) if isinstance(value, Decimal) else str(value)
