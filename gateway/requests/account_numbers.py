from collections import defaultdict
from functools import cached_property

from settlement.accounts.models import Account


class AccountNumbers:
    """Gives an account's number back the leading zeros that a spreadsheet has dropped."""

    @cached_property
    def _by_digits(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for number in Account.objects.filter(number__regex=r"^[0-9]+$").values_list("number", flat=True):
            found[number.lstrip("0")].append(number)
        return found

    def _meant_by(self, number: str) -> list[str]:
        """A number that exists as it stands means that account."""
        alike = self._by_digits.get(number, [])
        return [number] if number in alike else alike

    def restored(self, number: str) -> str:
        meant = self._meant_by(number)
        return meant[0] if len(meant) == 1 else number

    def doubt(self, number: str) -> str:
        if len(self._meant_by(number)) < 2:
            return ""
        return f"{number} has lost its leading zeros, and fits more than one account. Format the column as text."
