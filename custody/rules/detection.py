"""What an event does to a matched trade."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from custody.rules.terms import Terms
from formats.figures import ZERO

CLAIM, REVERSE_CLAIM, TRANSFORMATION = "claim", "reverse_claim", "transformation"
CANCELLATION, NOTHING = "cancellation", "none"
CLAIMS = (CLAIM, REVERSE_CLAIM)


class Trade(NamedTuple):
    id: int
    seller: int
    buyer: int
    trade_date: date
    settlement_date: date
    opt_out: bool
    cum_ex: str
    settled_by_record_date: Decimal
    settled_since: Decimal
    open_quantity: Decimal
    """What is still to be delivered: nothing, if the parties have cancelled it."""
    open_amount: Decimal
    pending: bool


class Finding(NamedTuple):
    trade: Trade
    kind: str
    quantity: Decimal
    because: str


def examine(trade: Trade, terms: Terms) -> Finding | None:
    """None if the event does not concern the trade at all."""
    return _in_reorganisation(trade, terms) if terms.reorganises else _in_distribution(trade, terms)


def _in_reorganisation(trade: Trade, terms: Terms) -> Finding | None:
    if not trade.pending:
        return None
    if not terms.transforms:
        return Finding(trade, NOTHING, trade.open_quantity, "the event is voluntary")
    if trade.opt_out:
        return Finding(trade, CANCELLATION, trade.open_quantity, "it opted out")
    return Finding(trade, TRANSFORMATION, trade.open_quantity, "it had not settled by the record date")


def _buyer_is_entitled(trade: Trade, terms: Terms) -> tuple[bool, str]:
    if terms.nominal:
        due = trade.settlement_date <= terms.record_date
        return due, f"it was due {'by' if due else 'after'} the record date"
    if trade.cum_ex:
        return trade.cum_ex == "cum", f"it was agreed {trade.cum_ex}"
    if terms.ex_date is None:
        cum = trade.trade_date <= terms.record_date
        return cum, f"it was traded {'by' if cum else 'after'} the record date"
    cum = trade.trade_date < terms.ex_date
    return cum, f"it was traded {'before' if cum else 'on or after'} the ex-date"


def _in_distribution(trade: Trade, terms: Terms) -> Finding | None:
    late = trade.settled_since + trade.open_quantity
    entitled, because = _buyer_is_entitled(trade, terms)
    if trade.opt_out:
        because = "it opted out"
    elif not terms.default_option.movements:
        because = "the default option pays nothing"
    elif entitled and late:
        return Finding(trade, CLAIM, late, because)
    elif not entitled and trade.settled_by_record_date:
        return Finding(trade, REVERSE_CLAIM, trade.settled_by_record_date, because)
    return Finding(trade, NOTHING, late, because) if late and trade.trade_date <= terms.record_date else None


def passed_to_buyer(finding: Finding, terms: Terms, *, struck: bool) -> Decimal:
    """The quantity on which the buyer, and not the seller, can expect the proceeds, beyond what each holds."""
    if finding.kind == REVERSE_CLAIM:
        return -finding.quantity
    if finding.kind in (CLAIM, TRANSFORMATION):
        return finding.quantity
    # With no compensation, the proceeds follow the securities if those arrive in time.
    uncompensated = finding.trade.opt_out or terms.reorganises or not terms.default_option.movements
    in_time = not struck and finding.trade.settlement_date <= terms.record_date
    return finding.quantity if uncompensated and in_time else ZERO
