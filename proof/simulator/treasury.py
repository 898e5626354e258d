"""Securities and cash that come in and go out."""

from decimal import Decimal

from proof.auditor import days
from proof.auditor.ledger import OUTSIDE
from proof.rest import Row, Unexpected
from proof.simulator.market import TRADERS, Market


class Treasury:
    def __init__(self, market: Market) -> None:
        self.market, self.books, self.funds = market, market.books, market.auditor.funds
        self.reversible: list[Row] = []
        self.advised: list[Row] = []

    def cover_a_shortfall(self) -> None:
        """Sometimes only a part of it, for a window to use."""
        market, books = self.market, self.books
        if not (trades := [t for t in books.due() if t.seller in books.accounts and t.buyer in books.accounts]):
            return
        trade = market.pick(trades)
        if (short := trade.remaining - books.available[trade.seller, trade.security.isin]) > 0:
            market.deposit([(trade.seller, trade.security.isin, market.pick([short, short, short // 2 + 1]))])
        elif (short := trade.unpaid - books.spendable((trade.buyer, trade.currency))) > 0:
            self.reversible += market.deposit([(trade.buyer, trade.currency, short + market.pick([0, 0, 5000]))])

    def reverse_a_deposit(self) -> None:
        if not self.reversible:
            return
        deposit, force = self.reversible.pop(), self.market.chance(0.6)
        reply = self.market.operator.send(
            "POST", f"deposits/{deposit['id']}/reverse/", {"reason": "Wrong", "force": force}
        )
        if not reply.refusal:
            self.funds.reversed(deposit, deposit["id"], force=force)
        elif force or reply.refusal != "insufficient_balance":
            raise Unexpected(f"reversing deposit {deposit['id']} was refused as {reply.refusal}")

    def _terms(self) -> Row:
        market = self.market
        terms = {"account": market.pick(list(TRADERS)), "reference": market.reference("Z"), "currency": "EUR"}
        return terms | {"amount": market.figure(100, 25_000)}

    def _value_date(self) -> Row:
        return {"value_date": days.add(self.books.booking_date, self.market.pick([0, 0, 1]))}

    def pay(self) -> None:
        market, terms = self.market, self._terms() | self._value_date()
        if market.chance(0.5):
            terms |= {"kind": "withdrawal", "pay_to": f"{TRADERS[terms['account']]}LULLXXX"}
        else:
            terms |= {"kind": "transfer", "to_account": market.pick([n for n in TRADERS if n != terms["account"]])}
        self.funds.instructed(terms, market.system_of(terms["account"]).post("cash-instructions/", terms))

    def cancel_a_payment(self) -> None:
        if payments := [row for row in self.funds.payments.values() if row.transfer[0] != OUTSIDE][-4:]:
            payment = self.market.pick(payments)
            reply = self.market.system_of(payment.transfer[0]).send("POST", f"cash-instructions/{payment.id}/cancel/")
            self.funds.cancelled(payment, reply.refusal)

    def advise_funds(self) -> None:
        terms = self._terms()
        advice = {"kind": "pre_advice", "ordering_party": "KESTDEF0", "correspondent": "KESTDEF0", **self._value_date()}
        self.market.system_of(terms["account"]).post("cash-instructions/", terms | advice)
        self.advised.append(terms)

    def receive_funds(self) -> None:
        terms = self.advised.pop(0) if self.advised and self.market.chance(0.8) else self._terms()
        self.funds.instructed(terms, self.market.operator.post("cash-receipts/", terms))

    def change_a_limit(self) -> None:
        account, amount = self.market.pick(list(TRADERS)), Decimal(self.market.pick([5000, 20_000]))
        if amount >= self.books.limits.get((account, "EUR"), 0):
            self.market.operator.post("cash-limits/", {"account": account, "currency": "EUR", "amount": amount})
            self.books.limits[account, "EUR"] = amount
