"""The geometry of a small chart, for `desk/chart.html` to draw as SVG.

Across it is in percent and downward in pixels, so a chart fills any width and its text keeps its size.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cached_property
from typing import NamedTuple

from formats.figures import ZERO, grouped, plain

HEIGHT, TOP, BOTTOM = 140, 14, 20
MOST_LABELS = 6
WIDEST_BAR = 9
SCALES = ((10**9, "bn"), (10**6, "m"), (10**3, "k"))


class Mark(NamedTuple):
    x: float
    y: float
    text: str
    width: float = 0
    height: float = 0
    towards: tuple[float, float] = (0, 0)
    """On a line, the point before."""


def short(figure: Decimal) -> str:
    size, suffix = next(((size, suffix) for size, suffix in SCALES if abs(figure) >= size), (1, ""))
    return f"{plain(round(figure / size, 2))}{suffix}"


@dataclass
class Chart:
    title: str
    unit: str
    labels: Sequence[str]
    series: Mapping[str, Sequence[Decimal | None]]
    url: str = ""
    lines: bool = False
    """Lines need not start from zero; bars always do."""
    currency: str = ""
    when_empty: str = ""

    height = HEIGHT

    @cached_property
    def values(self) -> list[Decimal]:
        return [value for values in self.series.values() for value in values if value is not None]

    @property
    def empty(self) -> bool:
        return not any(self.values)

    @cached_property
    def steps(self) -> list[Decimal]:
        """Round figures that span the values."""
        spanned = self.values if self.lines else [*self.values, ZERO]
        low, high = min(spanned), max(spanned)
        rough = (high - low) / 4 or Decimal(1)
        step = next(size for n in (1, 2, 5, 10) if (size := Decimal(n).scaleb(rough.adjusted())) >= rough)
        step = step if self.currency or self.lines else max(step, Decimal(1))
        last = int((high / step).to_integral_value(ROUND_CEILING))
        first = min(int((low / step).to_integral_value(ROUND_FLOOR)), last - 1)
        return [step * number for number in range(first, last + 1)]

    @property
    def _slot(self) -> float:
        return 100 / len(self.labels)

    def _x(self, place: int) -> float:
        return round(self._slot * (place + 0.5), 1)

    def _y(self, value: Decimal) -> float:
        share = (value - self.steps[0]) / (self.steps[-1] - self.steps[0])
        return round(HEIGHT - BOTTOM - float(share) * (HEIGHT - TOP - BOTTOM), 1)

    def _shown(self, value: Decimal | None) -> str:
        return "" if value is None else grouped(value, self.currency)

    def ticks(self) -> list[Mark]:
        return [Mark(0, self._y(step), short(step)) for step in self.steps]

    def captions(self) -> list[Mark]:
        every = -(-len(self.labels) // MOST_LABELS)
        return [Mark(self._x(n), HEIGHT - 5, label) for n, label in enumerate(self.labels) if n % every == 0]

    def marks(self) -> Iterator[tuple[str, list[Mark]]]:
        """For each series, its points or its bars."""
        width = min(self._slot * 0.7 / len(self.series), WIDEST_BAR)
        for number, (name, values) in enumerate(self.series.items()):
            marks: list[Mark] = []
            for place, value in enumerate(values):
                if value is None:
                    continue
                text, x, y = f"{self.labels[place]}, {name}: {self._shown(value)}", self._x(place), self._y(value)
                if self.lines:
                    marks.append(Mark(x, y, text, towards=marks[-1][:2] if marks else (x, y)))
                else:
                    base, left = self._y(ZERO), x + width * (number - len(self.series) / 2)
                    marks.append(Mark(round(left, 1), min(y, base), text, round(width, 1), round(abs(base - y), 1)))
            yield name, marks

    def bar_figures(self) -> list[Mark]:
        """Written over the bars, if they are few."""
        if self.lines or len(self.series) > 1 or len(self.labels) > MOST_LABELS:
            return []
        (values,) = self.series.values()
        shown = [(place, value) for place, value in enumerate(values) if value]
        return [Mark(self._x(place), self._y(max(value, ZERO)) - 4, short(value)) for place, value in shown]

    def rows(self) -> list[tuple[str, list[str]]]:
        columns = zip(*self.series.values(), strict=True)
        return [(label, list(map(self._shown, row))) for label, row in zip(self.labels, columns, strict=True)]
