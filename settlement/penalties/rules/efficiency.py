"""Settlement efficiency, by number and by value."""

from collections.abc import Iterable, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from formats.figures import ZERO

MEASURES = ("count", "value")
# Shares of all fails, in percent, from which the depository approaches a participant.
WORKING_ARRANGEMENT, CONTACT = Decimal("0.1"), Decimal("3.5")
POINTS_BELOW_MARKET = 15
RELEVANT_SHARE_OF_DAYS = Decimal("0.1")


class Score(NamedTuple):
    eligible_count: int = 0
    eligible_value: Decimal = ZERO
    failed_count: int = 0
    failed_value: Decimal = ZERO

    @classmethod
    def total(cls, scores: Iterable["Score"]) -> "Score":
        return cls._make(sum(column) for column in zip(cls(), *scores, strict=True))

    def failed(self, measure: str) -> Decimal:
        return Decimal(getattr(self, f"failed_{measure}"))

    def efficiency(self, measure: str) -> Decimal | None:
        """In percent; None if nothing was eligible."""
        eligible = getattr(self, f"eligible_{measure}")
        return 100 - self.failed(measure) * 100 / eligible if eligible else None

    @property
    def by_count(self) -> Decimal | None:
        return self._shown("count")

    @property
    def by_value(self) -> Decimal | None:
        return self._shown("value")

    def _shown(self, measure: str) -> Decimal | None:
        percent = self.efficiency(measure)
        return None if percent is None else percent.quantize(Decimal("0.01"), ROUND_HALF_UP)

    def share(self, market: "Score", measure: str) -> Decimal:
        """Of all fails, in percent."""
        return self.failed(measure) * 100 / market.failed(measure) if market.failed(measure) else ZERO

    def reaches(self, percent: Decimal, market: "Score") -> bool:
        return any(self.share(market, measure) >= percent for measure in MEASURES)

    def is_below(self, market: "Score", measure: str) -> bool:
        own, overall = self.efficiency(measure), market.efficiency(measure)
        return own is not None and overall is not None and own <= overall - POINTS_BELOW_MARKET


def failing_days(days: Sequence[Score], market: Score, measure: str) -> int:
    """Its days below the threshold. They count only against a participant that is below it over the whole period."""
    return sum(day.is_below(market, measure) for day in days) if Score.total(days).is_below(market, measure) else 0


def relevant_days(active_days: int) -> Decimal:
    """How many failing days make a participant a consistently failing one."""
    return active_days * RELEVANT_SHARE_OF_DAYS
