"""Decides a whole book together: only net balances must hold, and each transaction is still booked gross."""

from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

from formats.figures import ZERO
from settlement.cycles.rules import attribution, fairness, optimiser, presolve
from settlement.cycles.rules.book import Book, Transfer, Watcher
from settlement.cycles.rules.formulation import Formulation
from settlement.cycles.rules.solver import Solver


class Netting(NamedTuple):
    settling: list[Transfer]
    netted: list[Transfer]
    """Those of them that would not be covered one by one."""
    rest: Book
    bound: Decimal | None
    presumed_to_reserve: set[int]


def net(book: Book, solver: Solver, watch: Watcher, left_out: Collection[int] = ()) -> Netting:
    """The linked transfers that are `left_out` neither settle nor reserve."""
    if not book.transfers:
        return Netting([], [], book, None, set())
    formulation = Formulation(book, left_out)
    p, unreserved = formulation.programme, formulation.without_reservations
    alive = presolve.possible(p)
    safe = presolve.safe(p, alive)
    chosen = optimiser.optimise(p, alive, safe, solver, watch)
    watch("Checking", 0, 0)
    chosen = fairness.restore_places(formulation, alive, chosen)
    if not p.allows(chosen):
        raise ArithmeticError("The netted settlements would overdraw a balance or pass a link or a reservation.")

    settling, real = formulation.transfers_in(chosen), slice(unreserved.size)
    gross = attribution.one_by_one(unreserved, chosen[real], (safe & chosen)[real])
    # Reservations are left out of the bound, since some of them are only presumed.
    hopeful = alive if unreserved is p else presolve.possible(unreserved)
    bound = None
    if (headroom := optimiser.headroom(unreserved, hopeful, chosen[real], solver)) is not None:
        values = (book.valuation.of(t.isin, t.quantity, t.currency, t.amount) for t in settling)
        bound = sum(values, ZERO) + Decimal(headroom)
    netted = formulation.transfers_in(chosen[real] & ~gross)
    return Netting(settling, netted, formulation.book_after(chosen), bound, formulation.presumed_to_reserve)
