"""A month's penalties: the nets, their payment, the CCP's imbalance, and what other depositories report."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal

from proof.auditor import days
from proof.auditor.books import Books
from proof.auditor.ledger import OUTSIDE, PENALTY_ACCOUNTS
from proof.auditor.penalties import REPORT, Penalties, Penalty
from proof.auditor.promises import Promise, require_equal
from proof.auditor.records import ZERO, Account, Leg, Security, Trade
from proof.rest import Api, Row

INSTRUCTIONS, TRADE_DATE, PAYMENT = 15, 16, 18
PAYMENTS = Security("LU2128008567", penalties_apply=False)


class Months:
    def __init__(self, books: Books, penalties: Penalties) -> None:
        self.books, self.penalties = books, penalties
        self.passed_on: set[int] = set()

    @property
    def last_month(self) -> date:
        return self.books.now.date().replace(day=1) - timedelta(1)

    def _is_day(self, number: int) -> bool:
        return self.books.now.date() == days.of_next_month(self.last_month, number)

    def _active(self) -> list[Penalty]:
        month = self.last_month.replace(day=1)
        return [penalty for penalty in self.penalties.all if penalty.active and penalty.day.replace(day=1) == month]

    def _nets(self) -> dict[str, Decimal]:
        nets: dict[str, Decimal] = defaultdict(Decimal)
        for penalty in self._active():
            nets[penalty.payer.account.number] -= penalty.amount
            nets[penalty.payee] += penalty.amount
        return {account: amount for account, amount in nets.items() if amount}

    def _pay(self, account: str, other: Account, amount: Decimal, traded: date, due: date | None = None) -> None:
        """A positive amount is paid to the account."""
        paid, paying = (self.books.accounts[account], other)[:: 1 if amount > 0 else -1]
        due = due or days.of_next_month(self.last_month, PAYMENT)
        trade = Trade(paid.number, paying.number, PAYMENTS, ZERO, abs(amount), "EUR", traded, due, "penalty")
        legs = (Leg(party, party is paid, priority="top", partial="NPAR") for party in (paid, paying))
        self.books.generate(trade, *legs)

    def after_the_batch(self, api: Api) -> None:
        month = f"{self.last_month:%Y-%m}"
        if self._is_day(REPORT):
            rows = [row for row in api.rows("penalty-nets/") if row["month"] == month]
            shown = {row["account"]: Decimal(row["amount"]) for row in rows if Decimal(row["amount"])}
            require_equal(shown, self._nets(), Promise.PENALTIES, f"the month {month}", "the net amounts")
            self.books.seen["monthly nets"] += len(shown)
        if self._is_day(INSTRUCTIONS):
            for account, amount in self._nets().items():
                traded = days.of_next_month(self.last_month, TRADE_DATE)
                self._pay(account, Account(PENALTY_ACCOUNTS + month), amount, traded)

    def share_the_imbalance(self, ccp: str, members: Iterable[str]) -> None:
        """In proportion to what each paid and received. Odd cents go to the largest remainders."""
        if not self._is_day(REPORT):
            return
        gain, weights = 0, dict.fromkeys(members, 0)
        for penalty in self._active():
            if penalty.payer.trade.origin == "clearing":
                collected, size = penalty.payee == ccp, int(penalty.amount * 100)
                gain += size if collected else -size
                weights[penalty.payer.account.number if collected else penalty.payee] += size
        shares = {member: divmod(abs(gain) * weight, sum(weights.values()) or 1) for member, weight in weights.items()}
        odd = abs(gain) - sum(share for share, _ in shares.values())
        lucky = sorted(shares, key=lambda member: -shares[member][1])[:odd]
        for member, (share, _) in shares.items():
            if amount := Decimal(share + (member in lucky)).scaleb(-2):
                self._pay(member, self.books.accounts[ccp], amount.copy_sign(gain), self.books.booking_date)
                self.books.seen["shares of the CCP's imbalance"] += 1

    def pass_on(self, api: Api, payment: Row) -> None:
        """The agent chooses when its monthly report comes and is paid, so the dates are taken from one payment."""
        sums: dict[str, Decimal] = defaultdict(Decimal)
        for row in api.rows("link-penalties/"):
            if row["id"] not in self.passed_on and row["date"] <= str(self.last_month):
                self.passed_on.add(row["id"])
                sums[row["account"]] += Decimal(row["amount"])
        dates = (date.fromisoformat(payment[name]) for name in ("trade_date", "settlement_date"))
        traded, due = dates
        for account, amount in sums.items():
            self._pay(account, Account(OUTSIDE), amount, traded, due)
            self.books.seen["penalties passed on from other depositories"] += 1
