"""A trade from a venue's sheet: one that settles directly, or one side of one that a CCP clears."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from formats.figures import grouped, money, plain
from gateway.requests.account_numbers import AccountNumbers
from gateway.requests.base import ListRequest, Result, refusal_of
from portal.actors import Actor
from portal.outcomes import Outcome
from portal.refusals import Problem
from settlement.clearing.models import ClearedTrade
from settlement.clearing.rules.trades import Report
from settlement.clearing.services import capture
from settlement.trades.models import ExchangeTrade
from settlement.trades.rules.deals import Deal
from settlement.trades.services import intake


@dataclass
class ReceiveTrade(ListRequest):
    deal: Deal
    subject_type = "exchange_trade"

    @property
    def identity(self) -> Hashable:
        return self.deal.trade_number.zfill(7), self.deal.input_date, self.deal.mic.upper()

    @classmethod
    def carry_out_each(cls, actor: Actor, requests: Sequence[Self], *, rehearsal: bool) -> list[Result]:
        numbers = AccountNumbers()
        deals = [
            replace(
                request.deal, seller=numbers.restored(request.deal.seller), buyer=numbers.restored(request.deal.buyer)
            )
            for request in requests
        ]
        doubts = [
            [Problem(side, doubt) for side in ("seller", "buyer") if (doubt := numbers.doubt(getattr(deal, side)))]
            for deal in deals
        ]
        clear = [deal for deal, found in zip(deals, doubts, strict=True) if not found]
        received = iter(intake.receive_each(actor=actor, deals=clear))
        results = [found or next(received) for found in doubts]
        return [refusal_of(result) if isinstance(result, list) else [_received(result)] for result in results]


def _received(trade: ExchangeTrade) -> Outcome:
    outcome = Outcome(trade.pk, str(trade), trade.description, amount=plain(trade.amount), currency=trade.currency)
    if trade.error:
        outcome.description, outcome.detail = f"For repair: {trade.description}", trade.error
    else:
        outcome.after = {"References": f"{trade.seller_reference}, {trade.buyer_reference}"}
    return outcome


@dataclass
class CaptureTrade(ListRequest):
    report: Report
    subject_type = "cleared_trade"

    @property
    def identity(self) -> Hashable:
        return self.report.reference.upper(), self.report.trade_date, self.report.side

    @classmethod
    def carry_out_each(cls, actor: Actor, requests: Sequence[Self], *, rehearsal: bool) -> list[Result]:
        results = capture.capture_each(actor=actor, reports=[replace(request.report) for request in requests])
        return [refusal_of(result) if isinstance(result, list) else [_captured(result)] for result in results]


def _captured(trade: ClearedTrade) -> Outcome:
    what = (
        f"{trade.member} {trade.side}s {grouped(trade.quantity)} {trade.isin} for {money(trade.amount, trade.currency)}"
    )
    routed = {"Settles on": str(trade.settlement_account)}
    return Outcome(trade.pk, str(trade), what, after=routed, amount=plain(trade.amount), currency=trade.currency)
