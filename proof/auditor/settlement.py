"""Each settlement, against what the parties had asked for when it happened."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from proof.auditor import days, ties
from proof.auditor.books import Books
from proof.auditor.ledger import OUTSIDE, Movement
from proof.auditor.promises import Promise, require, require_equal
from proof.auditor.records import ZERO, Part, Trade


def _transfers(books: Books, trade: Trade, quantity: Decimal) -> list[tuple[str, str, str, Decimal]]:
    seller, buyer = (n if n in books.accounts or not trade.elsewhere else OUTSIDE for n in (trade.seller, trade.buyer))
    both = (seller, buyer, trade.security.isin, quantity), (buyer, seller, trade.currency, trade.cash_for(quantity))
    return [transfer for transfer in both if transfer[3]]


def _in_parts(movements: Sequence[Movement]) -> Iterator[Sequence[Movement]]:
    """A part is a movement of securities with the cash that follows it."""
    starts = [index for index, movement in enumerate(movements) if len(movement.asset) > 3 or not index]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        yield movements[start:end]


def _check_here(books: Books, trade: Trade, quantity: Decimal, movement: Movement) -> None:
    require(not books.restricted(trade), Promise.HOLDS, trade, "it settled while restricted")
    require(not trade.held and quantity <= trade.offered, Promise.HOLDS, trade, "it settled while on hold")
    # The last window is at the very time of the end of day.
    cut_off = trade.cut_off(movement.day)
    in_time = movement.at < cut_off or movement.at == cut_off == days.at(movement.day, days.END_OF_DAY)
    require(
        days.opening(movement.day) <= movement.at and in_time, Promise.TIMING, trade, f"it settled at {movement.at}"
    )
    if quantity < trade.remaining:
        require(trade.divisible, Promise.PARTS, trade, "it settled in part, which it does not allow")
        whole_lot = trade.security.largest_part(trade.remaining, quantity) == quantity
        require(whole_lot, Promise.PARTS, trade, f"{quantity} is not a valid part")
        in_window = quantity == trade.released or movement.at.time() in days.WINDOWS
        require(in_window, Promise.PARTS, trade, "a part settled outside a window")
        books.seen["parts settled"] += 1
    books.seen["released parts settled"] += bool(trade.released)


def settle(books: Books, trade: Trade, movements: Sequence[Movement]) -> None:
    for part in _in_parts(movements):
        first = part[0]
        quantity = first.quantity if len(first.asset) > 3 else ZERO
        require(trade.status == "matched", Promise.CANCELLATION, trade, f"it settled while {trade.status}")
        require(trade.settlement_date <= first.day, Promise.TIMING, trade, f"it settled on {first.day}")
        require_equal(first.day, days.business_date(first.at), Promise.TIMING, first, "its business date")
        require(bool(quantity) == bool(trade.quantity), Promise.PAYMENT, trade, "cash moved without securities")
        require(quantity <= trade.remaining, Promise.CONSERVATION, trade, "more settled than was instructed")
        moved = [movement.transfer for movement in part]
        require_equal(moved, _transfers(books, trade, quantity), Promise.PAYMENT, trade, "what moved")
        if trade.elsewhere:
            require(trade.sent and not trade.held, Promise.HOLDS, trade, "it settled without having been released")
            books.seen["settlements at other depositories"] += 1
        else:
            _check_here(books, trade, quantity, first)
            books.seen["settlements"] += 1
        trade.parts.append(Part(first.day, quantity, trade.cash_for(quantity)))
        trade.released = max(trade.released - quantity, ZERO)
        if not trade.remaining:
            trade.status = "settled"


def check_links(books: Books, settled: Iterable[Trade]) -> None:
    """Once all that settled at the same moment has been taken in."""
    for trade in settled:
        for needed in ties.needs(trade):
            require(False, Promise.LINKS, trade, f"it settled before {needed or 'an instruction that has not come'}")
        books.seen["linked or pooled settlements"] += trade.linked


def _provision_for(trade: Trade) -> tuple[str, Decimal]:
    return (trade.security.isin, trade.remaining) if trade.legs[0].delivers else (trade.currency, trade.unpaid)


def provide(trade: Trade, movement: Movement) -> None:
    """Securities or cash are blocked for another depository, or come back."""
    leg, (asset, quantity) = trade.legs[0], _provision_for(trade)
    own = (leg.account.number, leg.account.number, asset)
    require_equal(movement.transfer[:3], own, Promise.CONSERVATION, movement, "the provision")
    if movement.to_blocked:
        require(trade.pending and not leg.hold, Promise.HOLDS, trade, "it was released to the market while on hold")
        require_equal(movement.quantity, quantity, Promise.CONSERVATION, trade, "its provision")
    trade.provision += movement.quantity if movement.to_blocked else -movement.quantity


def check_provisions(books: Books) -> None:
    for trade in books.trades:
        if trade.elsewhere:
            wanted = _provision_for(trade)[1] if trade.sent and trade.pending else ZERO
            require_equal(trade.provision, wanted, Promise.CONSERVATION, trade, "what is blocked for it")
