"""Exchange trades, and the CCP's netting."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from proof.auditor.books import Books
from proof.auditor.records import ZERO, Leg, Trade
from proof.rest import Row


def exchange_trade(books: Books, terms: Row) -> None:
    named = [books.accounts[terms[side]] for side in ("seller", "buyer")]
    seller, buyer = (books.accounts[account.settlement_agent or account.number] for account in named)
    figures = Decimal(terms["quantity"]), terms["amount"], terms["currency"]
    dates = terms["trade_date"], terms["settlement_date"]
    security = books.securities[terms["isin"]]
    trade = Trade(seller.number, buyer.number, security, *figures, *dates, "exchange", venue=terms["mic"])
    hold = seller.hold_exchange_deliveries or named[0].hold_exchange_deliveries
    books.generate(trade, Leg(seller, True, hold=hold, partial="PART"), Leg(buyer, False, partial="PART"))


class NetPosition(NamedTuple):
    member: str
    isin: str
    currency: str
    trade_date: date
    settlement_date: date
    mic: str


class Clearing:
    def __init__(self, books: Books) -> None:
        self.books, self.ccp = books, ""
        self.members: dict[str, str] = {}
        """Each member's account, by its code."""
        self.holding: set[str] = set()
        self.flows: dict[NetPosition, tuple[Decimal, Decimal]] = defaultdict(lambda: (ZERO, ZERO))
        """The securities and the cash that the member is to receive."""

    def admit(self, member: Row, *, hold_deliveries: bool) -> None:
        self.members[member["code"]], self.ccp = member["account"], member["ccp_account"]
        if hold_deliveries:
            self.holding.add(member["code"])

    def capture(self, terms: Row) -> None:
        position = NetPosition(terms["clearing_member"], *(terms[name] for name in NetPosition._fields[1:]))
        sign, (quantity, cash) = 1 if terms["side"] == "buy" else -1, self.flows[position]
        self.flows[position] = quantity + sign * terms["quantity"], cash - sign * terms["amount"]

    def net(self) -> None:
        for position, (quantity, cash) in self.flows.items():
            for flow in ((quantity, ZERO), (ZERO, cash)) if quantity * cash > 0 else ((quantity, cash),):
                if any(flow):
                    self._instruct(position, *flow)
        self.flows.clear()

    def _instruct(self, position: NetPosition, quantity: Decimal, cash: Decimal) -> None:
        member, ccp = (self.books.accounts[number] for number in (self.members[position.member], self.ccp))
        seller, buyer = (member, ccp) if quantity < 0 or cash > 0 else (ccp, member)
        figures = abs(quantity), abs(cash), position.currency if cash else ""
        security, dates = self.books.securities[position.isin], (position.trade_date, position.settlement_date)
        trade = Trade(seller.number, buyer.number, security, *figures, *dates, "clearing", venue=position.mic)
        hold = quantity < 0 and position.member in self.holding
        delivery = Leg(seller, True, hold=hold, priority="top", partial="PART")
        self.books.generate(trade, delivery, Leg(buyer, False, priority="top", partial="PART"))
