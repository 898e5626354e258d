from dataclasses import replace
from decimal import Decimal

import pytest

from settlement.cycles.rules.book import Tie, Whole
from settlement.cycles.rules.bundles import circles
from settlement.cycles.rules.deciding import in_a_cycle, in_real_time
from settlement.instructions.rules.lots import Lot
from tests.cycles.rules.books import EUR, HIGH, OLDER, A, B, C, D, X, Y, book, outcomes, sale, together


def by_day(*arguments, **fields):
    return outcomes(in_real_time, book(*arguments, **fields))


def test_a_chain_settles_in_whatever_order_it_is_given():
    assert by_day([sale(C, D), sale(B, C), sale(A, B)], {(A, X): 100}) == ["settled"] * 3


def test_a_circle_does_not_settle_gross():
    assert by_day([sale(A, B), sale(B, A)]) == ["LACK", "LACK"]


def test_cash_is_looked_at_only_if_the_securities_suffice():
    assert by_day([sale(A, B, 100, 50), sale(C, B, 100, 50)], {(A, X): 100}) == ["CMON", "LACK"]


def test_a_delivery_that_cannot_settle_lets_later_ones_pass():
    assert by_day([sale(A, B, 200), sale(A, C, 60)], {(A, X): 100}) == ["LACK", "settled"]


@pytest.mark.parametrize(("held", "later"), [(100, "LACK"), (140, "settled")])
def test_a_higher_priority_reserves_its_quantity_and_no_more(held, later):
    assert by_day([sale(A, B, 80, 50, priority=HIGH), sale(A, C, 60)], {(A, X): held}) == ["CMON", later]


@pytest.mark.parametrize(("sequence", "later"), [("date", "settled"), ("date_strict", "LACK")])
def test_age_reserves_only_under_date_strict(sequence, later):
    queue = [sale(A, B, 200, due=OLDER), sale(A, C, 60)]
    assert by_day(queue, {(A, X): 100}, sequences={A: sequence}) == ["LACK", later]


def test_a_delivery_that_waits_on_a_link_reserves_nothing():
    waiting, later = sale(A, B, priority=HIGH), sale(A, C)
    assert by_day([waiting, later], {(A, X): 100}, ties=[Tie(waiting.id, None)]) == ["LINK", "settled"]


def test_short_cash_goes_by_priority_then_largest_amount():
    receipts = [sale(A, D, 1, 30), sale(B, D, 1, 60), sale(C, D, 1, 20, receipt_priority=HIGH)]
    balances = {(A, X): 1, (B, X): 1, (C, X): 1, (D, EUR): 85}
    assert by_day(receipts, balances) == ["CMON", "settled", "settled"]


def test_securities_that_a_buyer_cannot_pay_for_go_to_the_next_in_the_queue():
    sales = [sale(A, D, 100, 30), sale(A, C), sale(B, D, 100, 60)]
    assert by_day(sales, {(A, X): 100, (B, X): 100, (D, EUR): 60}) == ["LACK", "settled", "settled"]


def test_transfers_linked_with_each_other_settle_netted_or_not_at_all():
    out, back = sale(A, B, 100, 500), sale(B, A, 100, 490, isin=Y)
    balances = {(A, X): 100, (B, Y): 100, (B, EUR): 10}
    assert by_day([out, back], balances, ties=together(out, back)) == ["settled"] * 2
    assert by_day([out, back], balances | {(B, Y): 99}, ties=together(out, back)) == ["LINK", "LACK"]


def test_of_two_bundles_that_stop_each_other_one_settles():
    sales = [sale(A, B), sale(A, C, isin=Y), sale(A, C), sale(A, B, isin=Y)]
    ties = together(sales[0], sales[3]) + together(sales[1], sales[2])
    assert by_day(sales, {(A, X): 100, (A, Y): 100}, ties=ties) == ["settled", "LACK", "LACK", "settled"]


def test_circles_come_after_those_that_they_need():
    assert [sorted(found) for found in circles({1: [2], 2: [3], 3: [2, 4], 5: [1]})] == [[4], [2, 3], [1], [5]]


def test_a_long_chain_of_links_needs_no_recursion():
    assert len(list(circles({n: [n + 1] for n in range(5000)}))) == 5001


def test_a_part_respects_the_lot_and_takes_its_share_of_the_cash():
    short = book([sale(A, B, 100, 1000, in_parts=True)], {(A, X): 97, (B, EUR): 1000})
    (part,) = in_a_cycle(replace(short, lots={X: Lot(Decimal(20), Decimal(10))})).settlements
    assert (part.quantity, part.amount, part.completes) == (80, 800, False)


def test_a_part_settles_only_if_the_buyer_can_pay_for_it():
    short = book([sale(A, B, 100, 1000, in_parts=True)], {(A, X): 50, (B, EUR): 499})
    assert outcomes(in_a_cycle, short) == ["LACK"]


def test_a_part_feeds_further_deliveries():
    sales = [sale(A, B, in_parts=True), sale(B, C, 30), sale(B, D, in_parts=True)]
    assert outcomes(in_a_cycle, book(sales, {(A, X): 50})) == ["50 LACK", "settled", "20 LACK"]


def test_the_last_part_takes_the_cash_that_remains():
    rest = sale(A, B, 1, "33.34", whole=Whole(Decimal(3), Decimal(100), Decimal(1), Decimal("33.34")))
    assert (rest.cash_for(Decimal(1)), sale(A, B, 3, 100).cash_for(Decimal(1))) == (Decimal("33.34"), Decimal("33.33"))
