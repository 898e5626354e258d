"""Deposits and cash instructions: the movements that somebody asked for by name."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from proof.auditor.books import Books
from proof.auditor.ledger import OUTSIDE, Movement
from proof.auditor.promises import Breach, Promise, require, require_answer, require_equal
from proof.auditor.standing import LACKS_CASH, Standing
from proof.rest import Row

Transfer = tuple[str, str, str, Decimal]


@dataclass(eq=False)
class Payment:
    id: int
    transfer: Transfer
    value_date: date
    """As acknowledged, since a deadline or a currency's holiday may have moved it."""
    state: str = "open"
    tried: bool = False

    def __str__(self) -> str:
        return f"cash instruction {self.id}"


class Funds:
    def __init__(self, books: Books) -> None:
        self.books = books
        self.deposits: list[tuple[int, Transfer, bool]] = []
        """Acknowledged and not yet seen in the ledger, each with whether it may be forced."""
        self.payments: dict[int, Payment] = {}

    def deposited(self, terms: Row, pk: int) -> None:
        self.deposits.append((pk, (OUTSIDE, terms["account"], terms["asset"], Decimal(terms["quantity"])), False))

    def reversed(self, terms: Row, pk: int, *, force: bool) -> None:
        self.deposits.append((pk, (terms["account"], OUTSIDE, terms["asset"], Decimal(terms["quantity"])), force))

    def book_deposit(self, movement: Movement) -> None:
        asked = [row for row in self.deposits if row[:2] == (movement.subject[1], movement.transfer)]
        require(asked, Promise.CONSERVATION, movement, "nobody asked for it")
        require(asked[0][2] or not movement.forced, Promise.FLOORS, movement, "it was forced unasked")
        self.deposits.remove(asked[0])
        self.books.seen["forced debits" if movement.forced else "deposits and reversals"] += 1

    def instructed(self, terms: Row, answer: Row) -> None:
        """A withdrawal or a transfer or, with no kind, funds that have come. A pre-advice alone moves nothing."""
        parties = (
            (terms["account"], terms.get("to_account", OUTSIDE)) if "kind" in terms else (OUTSIDE, terms["account"])
        )
        payment = Payment(
            answer["id"], (*parties, terms["currency"], terms["amount"]), date.fromisoformat(answer["value_date"])
        )
        require(payment.id not in self.payments, Promise.CASH, payment, "it was used for two requests")
        require(
            payment.value_date >= terms.get("value_date", date.min), Promise.CASH, payment, "it was brought forward"
        )
        self.payments[payment.id] = payment

    def cancelled(self, payment: Payment, refusal: str) -> None:
        if refusal != "deadline_passed" and require_answer(
            refusal, "it has ended" * (payment.state != "open"), payment, "cancel"
        ):
            payment.state = "cancelled"

    def book_payment(self, movement: Movement) -> None:
        if (payment := self.payments.get(movement.subject[1])) is None:
            raise Breach(Promise.CONSERVATION, movement, "nobody asked for it")
        require(payment.state == "open", Promise.CASH, payment, f"it was booked when {payment.state}")
        require(payment.value_date <= movement.day, Promise.CASH, payment, "it was booked before its value date")
        require_equal(movement.transfer, payment.transfer, Promise.CASH, payment, "what moved")
        payment.state = "booked"
        self.books.seen["cash payments"] += 1

    def _room(self, standing: Standing, account: str, currency: str) -> Decimal:
        """Settlement has the first call on cash, and a payment never uses the limit."""
        receipts = [t for t in self.books.due() if (t.buyer, t.currency) == (account, currency) and not t.held]
        wanted = sum(t.unpaid for t in receipts if t not in standing.open or LACKS_CASH in standing.reasons(t))
        return self.books.available[account, currency] - wanted

    def check(self, standing: Standing | None) -> None:
        for pk, transfer, _ in self.deposits:
            raise Breach(Promise.CONSERVATION, f"deposit {pk}", f"it was acknowledged and not booked: {transfer}")
        for payment in self.payments.values():
            source, _, currency, amount = payment.transfer
            if payment.state != "open" or payment.value_date > self.books.business_date:
                continue
            require(source != OUTSIDE, Promise.CASH, payment, "the funds have come, and were not credited")
            # After its first try a payment may have moved to a later value date, which the auditor does not follow.
            if standing and not payment.tried:
                payment.tried = True
                barred = any(row.name == source and row.lifted is None for row in self.books.restrictions)
                covered = self._room(standing, source, currency) >= amount
                require(barred or not covered, Promise.CASH, payment, "it is due and covered, and was not paid")
