"""The auditor as a whole: it is told of each request and its answer, and then looks at the product."""

import hashlib
from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import groupby
from operator import attrgetter

from proof.auditor import days, entry, ledger, settlement
from proof.auditor.books import Books
from proof.auditor.custody import Custody
from proof.auditor.funds import Funds
from proof.auditor.ledger import OUTSIDE, Movement, account_named
from proof.auditor.months import Months
from proof.auditor.outbox import Outbox
from proof.auditor.penalties import Penalties
from proof.auditor.promises import Breach, Promise, require
from proof.auditor.records import ZERO, Trade
from proof.auditor.register import Register
from proof.auditor.standing import Standing
from proof.auditor.venues import Clearing
from proof.rest import Api, Row


class Auditor:
    def __init__(self, api: Api, now: datetime) -> None:
        """It reads as the operator, and never writes."""
        self.api, self.books = api, Books(now)
        self.register, self.funds, self.outbox = Register(self.books), Funds(self.books), Outbox(self.books)
        self.penalties = Penalties(self.books)  # before custody: a late match is charged even if it is transformed
        self.custody, self.clearing = Custody(self.books), Clearing(self.books)
        self.months = Months(self.books, self.penalties)
        self.last_movement = 0
        self.digest = hashlib.sha256()
        """Of every movement in its order, by which two runs can be compared."""

    def look(self, now: datetime) -> None:
        """The product has done all that was due by now. If time has passed, nothing was asked meanwhile."""
        books, register = self.books, self.register
        step = now.time() if now > books.now and days.is_open(now.date()) else None
        books.now = now
        register.take_in(self.api.since("instructions/", register.last_id))
        self._recognise_penalties_from_elsewhere()
        pending = {row["id"]: row for row in self.api.rows("instructions/", view="pending")}
        movements = list(map(Movement.of, self.api.since("movements/", self.last_movement)))
        self._take_in(movements, pending)

        if step in (days.CUT_OFF, days.LATE_CUT_OFF, days.END_OF_DAY):
            self._cut_off(pending, movements)
        if step == days.END_OF_DAY:
            entry.recycle(books, now.date())
            self.custody.strike(now.date())
            self.outbox.note_holdings()
        elif step == days.NEXT_DAY:
            self.clearing.net()
            self.months.share_the_imbalance(self.clearing.ccp, self.clearing.members.values())
        elif step == days.PENALTIES:
            self.penalties.check_batch(self.api.rows("penalties/"))
            self.months.after_the_batch(self.api)
        register.recognise()
        register.check_complete()
        register.compare(pending, only_pending=True)
        self.custody.check()
        settlement.check_provisions(books)

        standing = Standing(books) if books.settling else None
        if standing:
            standing.check_nothing_could_settle()
            if step in days.WINDOWS and self._only_settlements_here(movements):
                standing.check_no_part_could_settle()
        register.check_reasons(pending, standing)
        self.funds.check(standing)
        if step == days.NEXT_DAY:
            ledger.compare_balances(books, self.api.rows("balances/"))
            self.outbox.check(self.api.rows("outbox/", after=self.outbox.last_id))

    def close(self) -> None:
        """Reads again what has ended, which a look leaves out."""
        self.register.compare({row["id"]: row for row in self.api.rows("instructions/")}, only_pending=False)
        ledger.compare_balances(self.books, self.api.rows("balances/"))

    def _recognise_penalties_from_elsewhere(self) -> None:
        for rows in self.register.strangers.values():
            if any(account_named(row["account"]) == OUTSIDE for row in rows.values()):
                self.months.pass_on(self.api, rows[True])
        self.register.recognise()

    def _only_settlements_here(self, movements: Sequence[Movement]) -> bool:
        """Anything else may have come after the window, and brought securities that it could not use."""
        return all(m.kind == "settlement" and OUTSIDE not in (m.source, m.target) for m in movements)

    def _trade_of(self, movement: Movement) -> Trade:
        kind, pk = movement.subject
        leg = self.register.legs.get(pk) if kind == "instruction" else None
        if trade := leg.trade if leg else self.register.transactions.get(pk):
            return trade
        self.register.check_complete()
        raise Breach(Promise.CONSERVATION, movement, "it belongs to no instruction")

    def _take_in(self, movements: Sequence[Movement], pending: Mapping[int, Row]) -> None:
        for trade in self.books.pending():
            # A free receipt needs no provision, so only the product can say that it has been sent.
            if trade.elsewhere and pending.get(trade.legs[0].id, {"stage": "sent"})["stage"] == "sent":
                trade.sent = True
        settled = []
        for (subject, kind), group in groupby(movements, attrgetter("subject", "kind")):
            own = list(group)
            require(subject[0] == "deposit" or not any(m.forced for m in own), Promise.FLOORS, own[0], "it was forced")
            match subject[0], kind:
                case "transaction", "settlement":
                    settled.append(trade := self._trade_of(own[0]))
                    settlement.settle(self.books, trade, own)
                case "event", "corporate_action":
                    self.custody.pay(self.custody.events[subject[1]], own)
                case _:
                    for movement in own:
                        self._take_in_one(movement)
        settlement.check_links(self.books, settled)
        ledger.post(self.books, movements)
        for movement in movements:
            self.last_movement = movement.id
            self.digest.update(repr((movement.at, movement.kind, movement.transfer)).encode())

    def _take_in_one(self, movement: Movement) -> None:
        match movement.subject[0]:
            case "deposit":
                self.funds.book_deposit(movement)
            case "cash_instruction":
                self.funds.book_payment(movement)
            case "election":
                self.custody.block(movement)
            case "instruction":
                settlement.provide(self._trade_of(movement), movement)
            case _ if movement.kind != "penalty" or {movement.source, movement.target} != {OUTSIDE}:
                raise Breach(Promise.CONSERVATION, movement, "nothing calls for it")

    def _cut_off(self, pending: Mapping[int, Row], movements: Sequence[Movement]) -> None:
        books, standing = self.books, Standing(self.books, at_cut_off=True)
        if books.now.time() == days.END_OF_DAY:
            standing.check_nothing_could_settle()
        for trade in standing.open:
            if trade.cut_off(books.business_date) == books.now:
                true, given = standing.reasons(trade), self.register.reasons_of(trade, pending)
                # What a cut-off stops gives up its reservation, so others may have settled since it was last tried.
                overtaken = bool(movements) and books.now.time() != days.END_OF_DAY
                self.penalties.fail(trade, {given} if given and (given in true or overtaken) else true)
        for trade in books.due():
            if trade.released and trade.cut_off(books.business_date) <= books.now:
                trade.released = ZERO
                books.seen["partial releases lapsed"] += 1
