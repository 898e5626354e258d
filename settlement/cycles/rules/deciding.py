"""The decisions: given a book, what settles and why the rest does not."""

import logging

from settlement.cycles.rules.book import Book, Decision, Effort, Settlement, Watcher, unwatched
from settlement.cycles.rules.gross import Attempt
from settlement.cycles.rules.netting import Netting, net
from settlement.cycles.rules.solver import Solver

logger = logging.getLogger(__name__)

USUAL_EFFORT = Effort()
NETTING_FAILED = "Netting failed, so only what was covered one by one has settled. The log has the details."


def in_real_time(book: Book) -> Decision:
    attempt = Attempt(book)
    attempt.settle_gross()
    return attempt.decision()


def in_a_cycle(book: Book, effort: Effort = USUAL_EFFORT, watch: Watcher = unwatched) -> Decision:
    """The night cycle, and each window by day: whole transactions netted first, and then parts."""
    solver = Solver(effort)
    try:
        netting = _net_past_idle_links(net(book, solver, watch), solver, watch)
    except Exception:  # it would fail again on every retry, and hold up the whole timetable
        logger.exception("Netting failed.")
        solver.remarks.add(NETTING_FAILED)
        netting = Netting([], [], book, None, set())
    watch("Settling parts", 0, 0)
    attempt = Attempt(netting.rest)
    attempt.settle_gross()
    attempt.settle_parts()
    rest = attempt.decision()
    settlements = [Settlement(t, t.quantity, t.amount) for t in netting.settling] + rest.settlements
    return Decision(settlements, rest.findings, set(netting.netted), netting.bound, sorted(solver.remarks))


def _net_past_idle_links(first: Netting, solver: Solver, watch: Watcher) -> Netting:
    """A delivery that turns out to be waiting on its link reserves nothing, so those behind it get another go."""
    pending = {t.id: t.source for t in first.rest.transfers if t.id in first.presumed_to_reserve}
    if not pending:
        return first
    attempt = Attempt(first.rest)
    reserving = {
        turn.transfer.id for source in set(pending.values()) for turn in attempt.turns(source) if turn.reserving
    }
    if not (idle := pending.keys() - reserving):
        return first
    second = net(first.rest, solver, watch, idle)
    return second._replace(
        settling=first.settling + second.settling, netted=first.netted + second.netted, bound=first.bound
    )
