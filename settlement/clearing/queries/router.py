"""The routing rules at work on the stored instruments and account rules."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from settlement.clearing.models import AccountRule, Instrument, RegisteredShare
from settlement.clearing.rules import routing


class Case(NamedTuple):
    clearing_member: str
    trading_member: str
    account_type: str
    position_account: str
    isin: str
    currency: str


class Router:
    """Three queries, however many cases there are."""

    def __init__(self, cases: Sequence[Case]) -> None:
        isins = {case.isin for case in cases}
        self.homes = dict(Instrument.objects.filter(isin__any=isins).values_list("isin", "home_csd"))
        self.registered = set(RegisteredShare.objects.filter(isin__any=isins).values_list("isin", flat=True))
        self.rules: dict[tuple[str, str, str], list[routing.Rule]] = defaultdict(list)
        for rule in AccountRule.objects.filter(clearing_member__any={case.clearing_member for case in cases}):
            self.rules[rule.clearing_member, rule.trading_member, rule.currency].append(rule.plain)
        self.routes: dict[Case, routing.Route] = {}

    def route(self, case: Case) -> routing.Route:
        if case not in self.routes:
            self.routes[case] = routing.route(
                routing.Asked(case.account_type, case.position_account, case.isin),
                self.rules[case.clearing_member, case.trading_member, case.currency],
                home_csd=self.homes.get(case.isin, ""),
                registered=case.isin in self.registered,
            )
        return self.routes[case]
