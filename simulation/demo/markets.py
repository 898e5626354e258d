"""Trades with counterparties at other depositories, answered by the stand-in agent."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from portal.clock import read_clock
from settlement.instructions.rules.terms import LinkTerms, Terms
from settlement.markets.models import Market as Link
from settlement.markets.services import reconciliation
from simulation.demo.holdings import BOND
from simulation.demo.market import Market
from simulation.services import stand_in
from simulation.services.agent_messages import Agent

FRANCE, NETHERLANDS, BRIDGE = "SICVFRPPXXX", "NECINL2AXXX", "MGTCBEBEECL"
ACCOUNT = "1001"


def _terms(market: Market, reference: str, direction: str, other: str, place: str, nominal: int, due: int) -> Terms:
    traded, quantity = market.day(min(due, 0) - 2), Decimal(nominal)
    amount = round(market.securities[BOND].value_of(quantity, market.prices[BOND, traded]), 2)
    terms = Terms(ACCOUNT, reference, direction, other, BOND, quantity, traded, market.day(due), amount, "EUR")
    return replace(terms, place_of_settlement=place, counterparty_account="90417" if place == BRIDGE else "")


def each_day(market: Market, day: date) -> None:
    if day == market.day(-1):
        market.enter(
            market.bank_of(ACCOUNT).system,
            _terms(market, "XB-PAR-2201", "receive", "KESTFRP0", FRANCE, 800_000, -1),
            _terms(market, "XB-PAR-2202", "receive", "LATEFRP0", FRANCE, 500_000, -1),
        )


def finish(market: Market) -> None:
    bought = _terms(market, "XB-AMS-2210", "receive", "KESTNL20", NETHERLANDS, 1_000_000, 2)
    sold = _terms(market, "XB-AMS-2211", "deliver", "LARKNL20", NETHERLANDS, 1_000_000, 2)
    disputed = _terms(market, "XB-PAR-2207", "deliver", "MUTEFRP0", FRANCE, 300_000, 1)
    market.enter(
        market.bank_of(ACCOUNT).system,
        _terms(market, "XB-EB-2205", "receive", "HALFBEB0", BRIDGE, 600_000, 0),
        bought,
        replace(sold, links=[LinkTerms("AFTE", bought.reference)]),
        disputed,
    )
    link, yesterday = Link.objects.get(bic=FRANCE), market.day(-1)
    agent, held = Agent(link, read_clock().bic), reconciliation.holdings(link, yesterday)
    unanswered = _terms(market, "", "receive", "MARLFRP0", FRANCE, 200_000, 2)
    stand_in.send(
        [
            agent.allegement("EF4471902", replace(disputed, amount=(disputed.amount or Decimal(0)) - 900), "FAMT"),
            agent.allegement("EF4471955", unanswered, "FAMT"),
            agent.holdings("EF-CORRECTED", yesterday, {BOND: held.get(BOND, Decimal(0)) + 100_000}),
        ]
    )
