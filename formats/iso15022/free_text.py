"""Field 79 of a free-format message: at most 35 lines of 50 characters. It is checked, and never altered."""

import textwrap
from collections.abc import Iterator, Sequence

from formats.iso15022.writer import FOREIGN, NARRATIVES

MOST_LINES, WIDTH = NARRATIVES["79"]
ALLOWED = "letters A-Z and a-z, digits, spaces and / - ? : ( ) . , ' +"


def lines_of(text: str) -> list[str]:
    return [line.rstrip(" ") for line in text.replace("\r\n", "\n").split("\n")]


def wrapped(text: str) -> str:
    """For what a person types: long lines are broken between words, and empty ones left out."""
    lines = (textwrap.wrap(line, WIDTH, break_on_hyphens=False) for line in lines_of(text))
    return "\n".join(part for parts in lines for part in parts)


def faults(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Each with the number of its line. Empty lines, which a message cannot hold, do not count."""
    filled = [(number, line) for number, line in enumerate(lines, 1) if line]
    if not filled:
        yield 1, "The text is empty."
    for number, line in filled[:MOST_LINES]:
        if foreign := dict.fromkeys(FOREIGN.findall(line)):
            shown = " ".join(sign if sign.isprintable() else f"U+{ord(sign):04X}" for sign in list(foreign)[:8])
            yield number, f"Line {number} of the text has {shown}, but SWIFT takes only {ALLOWED}"
        if len(line) > WIDTH:
            yield number, f"Line {number} of the text has {len(line):,} characters, and {WIDTH} is the most."
        if (first := line.lstrip()[:1]) in (":", "-"):
            yield (
                number,
                f"Line {number} of the text begins with {first}, which in SWIFT would end the text.",
            )
    if len(filled) > MOST_LINES:
        yield (
            filled[MOST_LINES][0],
            f"The text has {len(filled):,} lines, and {MOST_LINES} is the most. Send two messages.",
        )
