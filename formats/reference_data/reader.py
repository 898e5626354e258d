"""Telling whose file it is, zipped or not, and reading its records."""

import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import IO, NamedTuple

from formats.faults import Fault, Unreadable
from formats.reference_data import documents, lists
from formats.reference_data.records import Record
from formats.text import decode

START = 8192
# What `zipfile` raises for an archive that is damaged, encrypted or packed in a way that it lacks.
BAD_ARCHIVE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, RuntimeError, ValueError)


class Format(NamedTuple):
    publisher: str
    sign: str
    read: Callable[[IO[bytes]], Iterator[Record | Fault]]


NEXT_CELL = r'[" ]*[,;\t][" ]*'  # a publisher's table may have been saved again by a spreadsheet
FORMATS = [
    Format("ECB rates", r"\A\s*<[\s\S]*ecb\.int/vocabulary/[0-9-]+/eurofxref", documents.ecb_rates),
    Format("ECB rates", rf'(?im)^[" ]*Date{NEXT_CELL}USD{NEXT_CELL}JPY\b', lists.ecb_rates),
    Format("MIC list", rf'(?im)^[" ]*MIC{NEXT_CELL}OPERATING MIC', lists.venues),
    Format("FIRDS", r"\A\s*<[\s\S]*xsd:auth\.0(?:17|36)\.", documents.firds),
    Format("FITRS", r"\A\s*<[\s\S]*xsd:auth\.044\.", documents.fitrs),
    Format("T7 instruments", rf"(?i)\bMarket:{NEXT_CELL}[\s\S]*\bInstrument Status{NEXT_CELL}", lists.t7_instruments),
]
PUBLISHERS = list(dict.fromkeys(known.publisher for known in FORMATS))


def _files(stream: IO[bytes], largest: int | None = None) -> Iterator[IO[bytes]]:
    stream.seek(0)
    if stream.read(4) != b"PK\x03\x04":
        stream.seek(0)
        yield stream
        return
    archive = zipfile.ZipFile(stream)
    if largest and sum(member.file_size for member in archive.infolist()) > largest:
        raise Unreadable(1, "", f"Unpacked, it has over {largest // 2**20:,} MB. Load it by command.", "too_large")
    for member in archive.infolist():
        if not member.is_dir() and not member.filename.startswith("__MACOSX"):
            yield archive.open(member)


def _format_of(file: IO[bytes]) -> Format | None:
    start = decode(file.read(START)).text
    file.seek(0)
    found = next((known for known in FORMATS if re.search(known.sign, start)), None)
    if found and "<!DOCTYPE" in start:
        raise Unreadable(1, "DOCTYPE", "XML with a DOCTYPE is refused.", "doctype")
    return found


def publisher_of(stream: IO[bytes]) -> str:
    """Empty if it is none of their files."""
    with suppress(StopIteration, *BAD_ARCHIVE):
        if found := _format_of(next(_files(stream))):
            return found.publisher
    return ""


def records(stream: IO[bytes], *, largest: int | None = None) -> Iterator[Record | Fault]:
    """A fault of one record is yielded; one of the whole file raises Unreadable when it is reached."""
    try:
        for file in _files(stream, largest):
            if not (found := _format_of(file)):
                raise Unreadable(1, "", f"The file is none of these: {', '.join(PUBLISHERS)}.", "unreadable")
            yield from found.read(file)
    except Unreadable:
        raise
    except BAD_ARCHIVE as error:
        raise Unreadable(1, "", "The file or its archive is damaged.", "unreadable") from error
