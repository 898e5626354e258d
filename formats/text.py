"""Bytes to text, however the file was saved."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

import charset_normalizer

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
DECLARED = re.compile(
    rb"\s*<\?xml[^>]{0,80}encoding=[\"'](iso-8859-[0-9]+|windows-125[0-8]|gbk|gb2312|gb18030|big5|shift_jis|euc-kr)[\"']",
    re.IGNORECASE,
)
WESTERN = "cp1252"
CODE_PAGES = [WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp932", "cp949", "gb18030"]
# What other code pages turn into when read as Western: runs of accents, or a sign inside a word.
NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[A-Za-z][\x81\x8d\x8f\x90\x9d\xa3\xa5\xaf\xb3\xb9\xbc-\xbf][a-z]")


class Decoded(NamedTuple):
    text: str
    """Its lines end in LF, and it holds no NUL."""
    encoding: str


def decode(content: bytes) -> Decoded:
    """Never fails: a byte that means nothing becomes U+FFFD, which no identifier or figure accepts."""
    encoding = encoding_of(content)
    text = content.decode(encoding, "replace").replace("\ufeff", "").rstrip("\x00\x1a")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(text.replace("\x00", "\ufffd"), encoding)


def encoding_of(content: bytes, *, whole: bool = True) -> str:
    """The start of a file will do, though it may end inside a character."""
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:200]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) / 4:
            return encoding
    with suppress(UnicodeDecodeError):
        codecs.getincrementaldecoder("utf-8")().decode(content, whole)
        return "utf-8"
    # UTF-8 with a stray byte: read as a code page, all its other accents would be spoilt.
    mended = content.decode(errors="replace")
    if len(mended) - len(mended.encode("ascii", "ignore")) > 3 * mended.count("\ufffd"):
        return "utf-8"
    if declared := DECLARED.match(content):
        with suppress(LookupError):
            return codecs.lookup(declared[1].decode()).name
    # A few accents are too little for statistics, which would often choose wrongly.
    if not NOT_WESTERN.search(content):
        return WESTERN
    guess = charset_normalizer.from_bytes(content, cp_isolation=CODE_PAGES).best()
    return guess.encoding if guess else WESTERN
