from decimal import Decimal

import highspy
import numpy as np
import pytest

from benchmarks.kit import nights
from benchmarks.value import book_of, ceiling
from settlement.cycles.rules import solver
from settlement.cycles.rules.book import Effort, Tie, Valuation
from settlement.cycles.rules.deciding import in_a_cycle
from settlement.cycles.rules.programme import Programme
from tests.cycles.rules.books import EUR, HIGH, OLDER, A, B, C, D, X, Y, book, outcomes, sale, together


def at_night(*arguments, **fields):
    return outcomes(in_a_cycle, book(*arguments, **fields))


def short_of_cash():
    """D can pay for the first alone, or for the other two, which are worth more."""
    sales = [sale(A, D, 60, 60), sale(B, D, 50, 50), sale(C, D, 50, 50)]
    return book(sales, {(A, X): 60, (B, X): 50, (C, X): 50, (D, EUR): 100})


def test_a_circle_settles_from_nothing_and_counts_as_netted():
    circle, gross = [sale(A, B, 100, 50), sale(B, C, 100, 50), sale(C, A, 100, 50)], sale(D, A, isin=Y)
    decision = in_a_cycle(book([*circle, gross], {(D, Y): 100}))
    assert (len(decision.settlements), decision.netted, decision.bound) == (4, set(circle), 4000)


def test_the_greatest_value_wins():
    assert outcomes(in_a_cycle, short_of_cash()) == ["CMON", "settled", "settled"]


@pytest.mark.parametrize("urgency", [{"priority": HIGH}, {"receipt_priority": HIGH}, {"due": OLDER}])
def test_priority_and_age_come_before_any_value(urgency):
    sales = [sale(A, D, 10**9, 100), sale(B, D, 1, 1, **urgency)]
    assert at_night(sales, {(A, X): 10**9, (B, X): 1, (D, EUR): 100}) == ["CMON", "settled"]


def test_priority_comes_before_age():
    sales = [sale(A, D, 100, 100, due=OLDER), sale(B, D, 1, 1, priority=HIGH)]
    assert at_night(sales, {(A, X): 100, (B, X): 1, (D, EUR): 100}) == ["CMON", "settled"]


def test_with_no_price_the_amount_in_euro_is_the_value():
    valuation = Valuation({X: Decimal(3)}, {"USD": Decimal(2)})
    figures = [(X, 10, "USD", 500), (Y, 10, "USD", 500), (X, 0, EUR, 7)]
    assert [valuation.of(isin, Decimal(q), c, Decimal(a)) for isin, q, c, a in figures] == [30, 250, 7]


def test_a_reservation_binds_a_circle():
    sales = [sale(A, D, 50, 999, priority=HIGH), sale(A, B), sale(B, A)]
    assert at_night(sales) == ["LACK"] * 3
    assert at_night(sales, {(A, X): 50}) == ["CMON", "settled", "settled"]


def test_a_circle_passes_a_delivery_that_waits_on_its_link():
    waiting, target = sale(A, D, 50, priority=HIGH), sale(A, D, 50, 999, isin=Y)
    other = sale(C, D, 50, isin=Y, priority=HIGH)
    sales, ties = [waiting, target, other, sale(A, B), sale(B, A)], [Tie(waiting.id, target.id)]
    assert at_night(sales, {(A, Y): 50}, ties=ties) == ["LINK", "CMON", "LACK", "settled", "settled"]


def test_settling_at_the_same_moment_satisfies_a_link():
    first, second = sale(A, B), sale(B, A)
    assert at_night([first, second], ties=[Tie(first.id, second.id)]) == ["settled"] * 2


def test_a_linked_transfer_takes_its_circle_down_with_it():
    sales = [sale(A, B), sale(B, A), sale(A, C, isin=Y)]
    assert "settled" not in at_night(sales, ties=together(sales[0], sales[2]))


def test_a_delivery_keeps_its_place_unless_others_depend_on_later_ones():
    queue = [sale(A, B, 90), sale(A, C, 50), sale(A, D, 50)]
    assert at_night(queue, {(A, X): 100}) == ["settled", "LACK", "LACK"]
    assert at_night([*queue, sale(C, B, 50)], {(A, X): 100}) == ["LACK", "settled", "settled", "settled"]


def test_a_balance_below_its_floor_may_be_passed_through_but_not_lowered():
    balances = {(A, X): 100, (B, Y): 100, (B, EUR): -500}
    assert at_night([sale(A, B, 100, 70), sale(B, A, 100, 70, isin=Y)], balances) == ["settled"] * 2
    assert at_night([sale(A, B, 100, 71), sale(B, A, 100, 70, isin=Y)], balances) == ["CMON"] * 2


@pytest.mark.parametrize("nominal", [10**6, 10**12, 10**15 - 1])
def test_a_shortfall_too_small_for_a_float_is_still_a_shortfall(nominal):
    more = nominal + Decimal("0.000001")
    sales = [
        sale(A, B, more),
        sale(B, C, more),
        sale(C, A, nominal),
        sale(C, A, nominal, isin=Y),
        sale(A, C, 1, isin=Y),
    ]
    assert at_night(sales) == ["LACK"] * 5
    assert at_night(sales, {(A, X): Decimal("0.000001")})[:3] == ["settled"] * 3
    twice = [sale(A, B, nominal, priority=HIGH), sale(A, C, more, priority=HIGH), sale(B, D, nominal)]
    assert at_night(twice, {(A, X): 2 * nominal}).count("LACK") in (1, 2)


def test_a_book_with_nothing_to_weigh_does_not_start_the_solver(monkeypatch):
    monkeypatch.setattr(highspy, "Highs", None)
    decision = in_a_cycle(book([sale(A, B), sale(B, A), sale(C, D), sale(D, A)]))
    assert (len(decision.settlements), decision.remarks) == (2, [])


def test_a_solver_that_fails_leaves_a_valid_answer_and_a_remark(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda self: highspy.HighsStatus.kError)
    decision = in_a_cycle(short_of_cash())
    assert 0 < sum(s.amount for s in decision.settlements) <= 100
    assert (decision.remarks, decision.bound) == ([solver.FAILED], None)


def test_a_solver_that_has_no_time_leaves_a_valid_answer_and_a_remark():
    decision = in_a_cycle(short_of_cash(), Effort(seconds=0))
    assert 0 < sum(s.amount for s in decision.settlements) <= 100
    assert decision.remarks == [solver.OUT_OF_TIME]


@pytest.mark.parametrize("answer", [1.0, 0.0, np.nan])
def test_a_wrong_answer_from_the_solver_is_not_believed(monkeypatch, answer):
    monkeypatch.setattr(solver.Solver, "_run", lambda self, highs: np.full(highs.getNumCol(), answer))
    assert 0 < sum(s.amount for s in in_a_cycle(short_of_cash()).settlements) <= 100


def test_a_synthetic_night_comes_close_to_the_optimum_and_is_decided_the_same_twice():
    night = book_of(nights.generate(1500, seed=3))
    values = [float(night.valuation.of(t.isin, t.quantity, t.currency, t.amount)) for t in night.transfers]
    decision = in_a_cycle(night)
    settled, best = sum(values[s.transfer.id] for s in decision.settlements), ceiling(night, values, whole=True)
    assert 0.995 * best <= settled <= decision.bound
    assert in_a_cycle(night).settlements == decision.settlements


def test_a_proposal_that_takes_away_a_credit_on_which_others_live_is_refused(monkeypatch):
    """Outside this neighbourhood, 5 are spent that the first column brings in. The second competes for its source."""
    part = Programme(
        column=np.array([0, 0, 1]),
        row=np.array([0, 1, 0]),
        debit=np.array([5, -5, 5]),
        room=np.array([5, -5]),
        value=np.array([1.0, 9.0]),
        grade=np.array([0, 0]),
    )
    monkeypatch.setattr(solver.Solver, "_run", lambda self, highs: np.array([0.0, 1.0]))
    assert solver.Solver(Effort()).improve(part, np.array([True, False])).tolist() == [True, False]
