"""A report on paper. Each page says whose it is and which of how many, and the last says that it is the last."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import IO

from anyascii import anyascii
from reportlab.lib.pagesizes import A4, landscape
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from formats.documents import Document
from formats.exports import Cell

# A PDF is held in memory until it is saved, and nobody reads more pages than these rows make.
MOST_ROWS = 50_000
WIDTH, HEIGHT = landscape(A4)
MARGIN, FOOT, PADDING = 36, 52, 4
REGULAR, BOLD = "Helvetica", "Helvetica-Bold"
SIZE, LEADING = 8, 10
INK, QUIET, RULE, BAND = 0.1, 0.38, 0.8, 0.93
FACTS_ACROSS = 4


def _printable(text: str) -> str:
    """The standard fonts have Western letters only. Others are transliterated rather than lost."""
    spaced = " ".join(text.split())
    return "".join(c if c.isprintable() and c.encode("cp1252", "ignore") else anyascii(c) for c in spaced)


def _shown(cell: Cell) -> str:
    if isinstance(cell, bool):
        return "Yes" if cell else "No"
    if isinstance(cell, Decimal | int):
        return f"{Decimal(cell):,f}"
    return f"{cell:%d %b %Y}" if isinstance(cell, date) else _printable(cell or "")


def _wrapped(text: str, width: float, font: str, size: float = SIZE) -> list[str]:
    """Nothing is cut off: a word that is too long for its column goes on in the next line."""
    lines = []
    while stringWidth(text, font, size) > width:
        fits = next(end for end in range(2, len(text) + 1) if stringWidth(text[:end], font, size) > width) - 1
        cut = text.rfind(" ", 0, fits + 1)
        lines.append(text[: cut if cut > 0 else fits])
        text = text[len(lines[-1]) :].lstrip()
    return [*lines, text]


class _Paper:
    def __init__(self, file: IO[bytes], document: Document) -> None:
        self.document, self.y = document, 0.0
        self.canvas = Canvas(file, pagesize=(WIDTH, HEIGHT), pageCompression=1, lang="en-GB")
        self.canvas.setTitle(f"{document.title} {document.reference}")
        self.canvas.setAuthor(document.issuer)
        self.canvas.setSubject(document.title)
        self.canvas.setCreator("Settledesk")
        scale = (WIDTH - 2 * MARGIN) / sum(heading.width for heading in document.headings)
        self.widths = [heading.width * scale for heading in document.headings]

    def text(self, x: float, y: float, text: str, font: str = REGULAR, size: float = SIZE, grey: float = INK) -> None:
        self.canvas.setFont(font, size)
        self.canvas.setFillGray(grey)
        self.canvas.drawString(x, y, text)

    def rule(self, y: float, grey: float = RULE, weight: float = 0.3) -> None:
        self.canvas.setStrokeGray(grey)
        self.canvas.setLineWidth(weight)
        self.canvas.line(MARGIN, y, WIDTH - MARGIN, y)

    def begin_page(self) -> None:
        document, first = self.document, self.canvas.getPageNumber() == 1
        top = HEIGHT - MARGIN - 12
        self.text(MARGIN, top, document.title, BOLD, 16 if first else 11)
        self.text(WIDTH - MARGIN - stringWidth(document.issuer, BOLD, 10), top, document.issuer, BOLD, 10)
        self.rule(top - 8, INK, 0.8)
        self.y = top - 16
        if first:
            self._facts()
        about = "  |  ".join([document.reference, *(_printable(value) for _, value in document.facts[:2])])
        self.text(MARGIN, MARGIN - 8, _wrapped(about, WIDTH - 200, REGULAR)[0], grey=QUIET)
        number = f"Page {self.canvas.getPageNumber()} of "
        self.text(WIDTH - MARGIN - 16 - stringWidth(number, REGULAR, SIZE), MARGIN - 8, number, grey=QUIET)
        self.canvas.doForm("pages")
        self.row([heading.label for heading in document.headings], BOLD)

    def _facts(self) -> None:
        facts, width = self.document.facts, (WIDTH - 2 * MARGIN) / FACTS_ACROSS
        for start in range(0, len(facts), FACTS_ACROSS):
            tallest = 1
            for index, (label, value) in enumerate(facts[start : start + FACTS_ACROSS]):
                lines = _wrapped(_printable(value), width - 12, REGULAR, 9)
                self.text(MARGIN + index * width, self.y - 9, label, size=7.5, grey=QUIET)
                for count, line in enumerate(lines):
                    self.text(MARGIN + index * width, self.y - 20 - 11 * count, line, size=9)
                tallest = max(tallest, len(lines))
            self.y -= 17 + 11 * tallest
        self.y -= 8

    def make_room(self, height: float) -> None:
        if self.y - height < FOOT:
            self.canvas.showPage()
            self.begin_page()

    def row(self, cells: Sequence[Cell], font: str = REGULAR) -> None:
        columns = []
        for heading, width, cell in zip(self.document.headings, self.widths, cells, strict=True):
            if width:
                text, room, size = _shown(cell), width - 2 * PADDING, float(SIZE)
                if isinstance(cell, Decimal):  # a figure is set smaller rather than broken
                    size = min(size, 0.99 * size * room / stringWidth(text, font, size))
                columns.append((heading.numeric, width, size, _wrapped(text, room, font, size)))
        height = LEADING * max(len(lines) for *_, lines in columns) + 5
        self.make_room(height)
        if font == BOLD:
            self.canvas.setFillGray(BAND)
            self.canvas.rect(MARGIN, self.y - height, WIDTH - 2 * MARGIN, height, stroke=0, fill=1)
        left = float(MARGIN)
        for numeric, width, size, lines in columns:
            for count, line in enumerate(lines, 1):
                x = left + (width - PADDING - stringWidth(line, font, size) if numeric else PADDING)
                self.text(x, self.y - LEADING * count - 0.5, line, font, size)
            left += width
        self.y -= height
        self.rule(self.y)

    def finish(self, count: int) -> None:
        ending = f"{count:,} {'line' if count == 1 else 'lines'}" if count else "nothing to report"
        note = _wrapped(self.document.note, WIDTH - 2 * MARGIN, REGULAR)
        self.make_room(20 + LEADING * len(note))
        self.text(MARGIN, self.y - 16, f"End of statement: {ending}.", BOLD)
        for index, line in enumerate(note):
            self.text(MARGIN, self.y - 28 - LEADING * index, line, grey=QUIET)
        pages = self.canvas.getPageNumber()
        self.canvas.showPage()
        self.canvas.beginForm("pages")  # every page already refers to it
        self.text(WIDTH - MARGIN - 16, MARGIN - 8, str(pages), grey=QUIET)
        self.canvas.endForm()
        self.canvas.save()


def write_pdf(file: IO[bytes], document: Document) -> None:
    paper, count = _Paper(file, document), 0
    paper.begin_page()
    for count, row in enumerate(document.rows, 1):
        if count > MOST_ROWS:
            raise ValueError(f"A PDF holds at most {MOST_ROWS:,} lines. Choose a shorter period, or another format.")
        paper.row(row)
    paper.finish(count)
