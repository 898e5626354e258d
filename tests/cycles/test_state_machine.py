"""Random entry, maintenance, deposits and time, checked against a plain model that shares no code with them."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import ROUND_HALF_UP, Decimal

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from portal.clock import read_clock
from settlement.accounts.models import Balance, Movement
from settlement.instructions.models import Instruction
from settlement.instructions.services.changes import AddLink, Amend, Cancel, Hold, Release
from simulation.services.clock import run_until
from tests.market import MON, OTHER_SHARE, SHARE, TUE, A, B, C

ACCOUNTS, SHARES = (A, B, C), (SHARE, OTHER_SHARE)
SIDES = st.sampled_from(["deliver", "receive"])
PICK = st.integers(0, 1000)
TRADES = st.fixed_dictionaries(
    {
        "parties": st.permutations(ACCOUNTS),
        "isin": st.sampled_from(SHARES),
        "quantity": st.sampled_from([3, 7, 10, 21]),
        "amount": st.sampled_from([None, Decimal("100.00"), Decimal("33.35")]),
        "due": st.sampled_from([MON, MON, TUE]),
        "partial": st.sampled_from(["PART", "PART", "NPAR"]),
        "held": st.sampled_from([False, False, True]),
        "answered": st.sampled_from([True, True, True, False]),
    }
)


@dataclass(eq=False)
class Deal:
    seller: str
    buyer: str
    terms: dict
    legs: dict = field(default_factory=dict)
    held: set = field(default_factory=set)
    cancelling: set = field(default_factory=set)
    urgent: bool = False
    released: int = 0
    settled: int = 0
    paid: Decimal = Decimal(0)

    @property
    def quantity(self):
        return self.terms["quantity"]

    @property
    def whole(self):
        return self.settled == self.quantity

    @property
    def cancelled(self):
        return self.cancelling == set(self.legs)


class Machine(RuleBasedStateMachine):
    def __init__(self, market):
        super().__init__()
        self.market = market
        self.savepoint = transaction.savepoint()
        self.deals, self.balances = [], Counter()
        self.links = []  # (deal, side, position, target)

    def teardown(self):
        transaction.savepoint_rollback(self.savepoint)

    def pick(self, number, side="deliver"):
        pending = [deal for deal in self.deals if not deal.whole and not deal.cancelled] or self.deals
        deal = pending[number % len(pending)]
        return deal, side if side in deal.legs else "deliver"

    def did(self, deal, side, change):
        done = deal.legs[side].attempt(change).done
        assert not (done and (deal.whole or deal.cancelled)), "an ended instruction was changed"
        return done

    @initialize(trades=st.lists(TRADES, min_size=5, max_size=6))
    def open_with_a_linked_set_and_a_partial_release(self, trades):
        """Chance alone would seldom get as far as either."""
        ready = {"parties": ACCOUNTS, "isin": SHARE, "due": MON, "partial": "PART", "answered": True}
        for fixed, trade in zip([{"quantity": 3}, {"quantity": 3}, {"held": True}], trades, strict=False):
            self.enter(trade | ready | fixed)
        self.link(0, 0, "deliver", "WITH")
        self.release_a_part(-1, 2)
        for account in ACCOUNTS:
            self.deposit(account, "EUR", 20)
            self.deposit(account, SHARE, 4)
        assert self.deals[2].legs["deliver"].settled == 2
        for trade in trades[3:]:
            self.enter(trade)

    @rule(trade=TRADES)
    def enter(self, trade):
        seller, buyer, _ = trade["parties"]
        terms = {name: trade[name] for name in ("isin", "quantity", "amount", "partial")}
        deal = Deal(seller, buyer, terms | {"settlement_date": trade["due"], "common_reference": str(len(self.deals))})
        deal.legs["deliver"] = self.market.instruct(seller, "deliver", buyer, hold=trade["held"], **deal.terms)
        deal.held = {"deliver"} if trade["held"] else set()
        self.deals.append(deal)
        if trade["answered"]:
            deal.legs["receive"] = self.market.instruct(buyer, "receive", seller, **deal.terms)

    @precondition(lambda self: any(len(deal.legs) == 1 and not deal.cancelled for deal in self.deals))
    @rule()
    def answer(self):
        deal = next(deal for deal in self.deals if len(deal.legs) == 1 and not deal.cancelled)
        deal.legs["receive"] = self.market.instruct(deal.buyer, "receive", deal.seller, **deal.terms)

    @rule(account=st.sampled_from(ACCOUNTS), asset=st.sampled_from([*SHARES, "EUR"]), size=st.integers(1, 25))
    def deposit(self, account, asset, size):
        quantity = size * Decimal("7.77") if asset == "EUR" else size
        self.market.deposit(account, asset, quantity)
        self.balances[account, asset] += quantity

    @rule(number=PICK, side=SIDES)
    def hold(self, number, side):
        deal, side = self.pick(number, side)
        if self.did(deal, side, Hold()):
            deal.held.add(side)
            deal.released = 0

    @rule(number=PICK, side=SIDES)
    def release(self, number, side):
        deal, side = self.pick(number, side)
        if self.did(deal, side, Release()):
            deal.held.discard(side)
            self.links = [link for link in self.links if not (link[0] is deal and link[1:3] == (side, "AFTE"))]

    @rule(number=PICK, quantity=st.integers(1, 2))
    def release_a_part(self, number, quantity):
        held = [deal for deal in self.deals if deal.held and deal.quantity - deal.settled > quantity]
        if held and self.did(deal := held[number % len(held)], "deliver", Release(Decimal(quantity))):
            deal.released = quantity

    @rule(number=PICK)
    def prioritise(self, number):
        deal, side = self.pick(number)
        deal.urgent |= self.did(deal, side, Amend(priority="high"))

    @rule(number=PICK, side=SIDES)
    def cancel(self, number, side):
        deal, side = self.pick(number, side)
        if self.did(deal, side, Cancel()):
            deal.cancelling.add(side)

    @rule(number=PICK, other=PICK, side=SIDES, position=st.sampled_from(["WITH", "WITH", "AFTE", "BEFO"]))
    def link(self, number, other, side, position):
        deal, side = self.pick(number, side)
        owner = deal.seller if side == "deliver" else deal.buyer
        targets = [
            (target, leg)
            for target in self.deals
            for way, leg in target.legs.items()
            if target is not deal and owner == (target.seller if way == "deliver" else target.buyer)
        ]
        if targets:
            target, leg = targets[other % len(targets)]
            if self.did(deal, side, AddLink(position, leg.reference)):
                self.links.append((deal, side, position, target))
                deal.released = target.released = 0

    @rule(hours=st.sampled_from([2, 4, 7]))
    def let_time_pass(self, hours):
        run_until(read_clock().now + timedelta(hours=hours))

    @invariant()
    def the_books_follow_the_model(self):
        self.market.catch_up()
        ids = [deal.legs["deliver"].pk for deal in self.deals]
        stored = Instruction.objects.select_related("transaction").in_bulk(ids)
        for deal, pk in zip(self.deals, ids, strict=True):
            self.take_in(deal, stored[pk].transaction)
        self.check_links()
        self.check_balances()
        self.check_nothing_waits_that_could_settle()

    def take_in(self, deal, stored):
        """Whatever has settled since the last step must have been allowed to."""
        quantity, cash = stored.settled_quantity - deal.settled, stored.settled_amount - deal.paid
        if quantity:
            assert len(deal.legs) == 2, "an unmatched instruction settled"
            assert not deal.cancelled, "a cancelled trade settled"
            assert "receive" not in deal.held, "a held receipt settled"
            assert "deliver" not in deal.held or quantity <= deal.released, "a held delivery settled"
            assert stored.settled_on >= deal.terms["settlement_date"]
            if deal.settled + quantity < deal.quantity:
                assert deal.terms["partial"] == "PART"
                assert not any(deal in (link[0], link[3]) for link in self.links), "a linked trade settled in part"
            deal.released = max(0, deal.released - quantity)
            self.check_cash(deal, stored)
        for asset, source, destination, size in [
            (deal.terms["isin"], deal.seller, deal.buyer, quantity),
            ("EUR", deal.buyer, deal.seller, cash),
        ]:
            self.balances[source, asset] -= size
            self.balances[destination, asset] += size
        deal.settled, deal.paid = stored.settled_quantity, stored.settled_amount
        open_status = "matched" if len(deal.legs) == 2 else "unmatched"
        assert stored.status == ("settled" if deal.whole else "cancelled" if deal.cancelled else open_status)

    def check_cash(self, deal, stored):
        amount = deal.terms["amount"] or 0
        moved = Movement.objects.filter(subject_type="transaction", subject_id=stored.pk).order_by("id")
        parts = [row.quantity for row in moved if row.asset != "EUR"]
        shares = [(amount * part / deal.quantity).quantize(Decimal("0.01"), ROUND_HALF_UP) for part in parts]
        if stored.settled_quantity == deal.quantity:
            shares[-1] = amount - sum(shares[:-1])
        assert [row.quantity for row in moved if row.asset == "EUR"] == [share for share in shares if share]
        assert (sum(parts), sum(shares)) == (stored.settled_quantity, stored.settled_amount)

    def check_links(self):
        for deal, _, position, target in self.links:
            assert position == "BEFO" or target.whole or not deal.whole, "it settled before its target"
            assert position == "AFTE" or deal.whole or not target.whole, "its target settled without it"

    def check_balances(self):
        booked, totals = {}, Counter()
        for number, asset, quantity in Balance.objects.values_list("account__number", "asset", "quantity"):
            totals[asset] += quantity
            if number in ACCOUNTS and quantity:
                booked[number, asset] = quantity
        assert not any(totals.values()), "assets are not conserved"
        assert booked == {key: quantity for key, quantity in self.balances.items() if quantity}
        assert min(booked.values(), default=0) >= 0, "a floor was passed"

    def check_nothing_waits_that_could_settle(self):
        clock = read_clock()
        for deal in self.deals if clock.phase == "real_time" else ():
            isin = deal.terms["isin"]
            rivals = [other for other in self.deals if (other.seller, other.terms["isin"]) == (deal.seller, isin)]
            free = len(deal.legs) == 2 and not (deal.whole or deal.cancelled or deal.held)
            plain = not any(deal in (link[0], link[3]) for link in self.links) and not any(r.urgent for r in rivals)
            if free and plain and deal.terms["settlement_date"] <= clock.business_date:
                short = self.balances[deal.seller, isin] < deal.quantity - deal.settled
                assert short or self.balances[deal.buyer, "EUR"] < (deal.terms["amount"] or 0) - deal.paid


@pytest.mark.slow
def test_random_business_keeps_every_promise(market):
    options = settings(
        max_examples=8,
        stateful_step_count=25,
        deadline=None,
        database=None,
        phases=[Phase.generate],  # shrinking replays whole runs, which takes far too long
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(20260608)(lambda: Machine(market)), settings=options)
