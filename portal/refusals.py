"""The one way in which a service says no. Each door translates it for its own callers."""

from collections.abc import Sequence
from dataclasses import dataclass

STATUSES = {"invalid": 400, "forbidden": 403, "not_found": 404, "length_required": 411, "too_large": 413}


@dataclass(frozen=True)
class Problem:
    """What is wrong with one field; `index` says which item of a list it belongs to."""

    field: str
    detail: str
    index: int | None = None
    code: str = "invalid"


class Refusal(Exception):
    def __init__(self, code: str, detail: str, problems: Sequence[Problem] = ()) -> None:
        super().__init__(detail)
        self.code = code
        self.detail = detail
        self.problems = list(problems)

    @classmethod
    def of(cls, problems: Sequence[Problem]) -> "Refusal":
        """Bad input comes first; else the rule that the first problem names."""
        invalid = [problem for problem in problems if problem.code == "invalid"]
        shown = invalid or problems
        more = f" ({len(shown) - 1} more problems.)" if len(shown) > 2 else " (One more problem.)"
        return cls(shown[0].code, shown[0].detail + (more if len(shown) > 1 else ""), shown)

    @classmethod
    def invalid(cls, field: str, detail: str) -> "Refusal":
        return cls.of([Problem(field, detail)])

    @property
    def status(self) -> int:
        """Any other code is a state or a rule that forbids the request."""
        return STATUSES.get(self.code, 409)
