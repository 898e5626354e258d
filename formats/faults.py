"""What is wrong with a message or a file, and where."""

from typing import NamedTuple


class Fault(NamedTuple):
    line: int
    field: str
    detail: str
    code: str = "invalid"


class Unreadable(ValueError):
    """The one exception that readers raise for bad input."""

    def __init__(self, line: int, field: str, detail: str, code: str = "invalid") -> None:
        super().__init__(detail)
        self.fault = Fault(line, field, detail, code)


def quoted(text: str) -> str:
    """Someone's text, short enough to stand in a sentence."""
    short = " ".join(text[:200].split())
    return f'"{short[:40]}…"' if len(short) > 40 else f'"{short}"'
