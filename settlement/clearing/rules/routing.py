"""Which location and account a member's trade settles on, and why."""

from collections.abc import Iterable
from typing import NamedTuple

from settlement.clearing.rules.locations import FRANCE, HOME_MARKETS, REGULAR, is_for_registered_shares

ANY = "*"


class Rule(NamedTuple):
    id: int
    account_type: str
    position_account: str
    isin: str
    location: str
    account: str

    @property
    def rank(self) -> int:
        """From 0, which wins, to 7. A named position account counts most, then the account type, then the ISIN."""
        return 4 * (self.position_account == ANY) + 2 * (self.account_type == ANY) + (self.isin == ANY)


class Asked(NamedTuple):
    account_type: str
    position_account: str
    isin: str


class Verdict(NamedTuple):
    rule: Rule
    chosen: bool
    words: str


class Route(NamedTuple):
    rule: Rule | None
    explanation: str
    verdicts: list[Verdict]


def _obstacle(rule: Rule, asked: Asked, home_csd: str, registered: bool) -> str:
    if rule.location not in (*REGULAR, home_csd):
        return f"{HOME_MARKETS[rule.location]} is not the instrument's home market"
    for name, value in asked._asdict().items():
        if getattr(rule, name) not in (ANY, value):
            return f"It is for another {'ISIN' if name == 'isin' else name.replace('_', ' ')}"
    if rule.location == FRANCE and registered != is_for_registered_shares(rule.location, rule.account):
        return (
            "A registered share needs an account of nature 001"
            if registered
            else "Its account is for registered shares"
        )
    return ""


def _precedence(rule: Rule) -> tuple[bool, int, int]:
    return rule.location in REGULAR, rule.rank, rule.id


def route(asked: Asked, rules: Iterable[Rule], *, home_csd: str, registered: bool) -> Route:
    """`rules` are those of the clearing member, the trading member and the currency."""
    judged = [(rule, _obstacle(rule, asked, home_csd, registered)) for rule in sorted(rules, key=_precedence)]
    winner = next((rule for rule, obstacle in judged if not obstacle), None)

    def words(rule: Rule) -> str:
        assert winner is not None
        if rule == winner:
            return "It applies"
        if rule.location in REGULAR and winner.location in HOME_MARKETS:
            return "It fits, but a home market rule comes first"
        return f"It fits, but rank {winner.rank} comes first"

    judged.sort(key=lambda pair: bool(pair[1]))
    verdicts = [Verdict(rule, rule == winner, obstacle or words(rule)) for rule, obstacle in judged]
    return Route(winner, _explanation(winner, home_csd), verdicts)


def _explanation(winner: Rule | None, home_csd: str) -> str:
    found = winner and f"rule {winner.id}, of rank {winner.rank}, is the best"
    if winner and winner.location == home_csd:
        return f"Its home market is {HOME_MARKETS[home_csd]}, where {found} that fits."
    first = f"No rule for its home market, {HOME_MARKETS[home_csd]}, fits" if home_csd else "It has no home market"
    return f"{first}, and {found} regular rule that fits." if winner else f"{first}, and no regular rule fits."
