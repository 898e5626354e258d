"""Entry, matching and recycling."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from proof.auditor import days, ties
from proof.auditor.books import Books
from proof.auditor.promises import require_answer
from proof.auditor.records import ZERO, Leg, Pool, Trade
from proof.rest import Row

RECYCLING_DAYS = 20
PLAIN_TERMS = {"quantity": "DQUA", "settlement_date": "DDAT", "trade_date": "DTRD", "security": "DSEC"}


def _read(books: Books, terms: Row) -> Leg:
    options = {name: terms[name] for name in ("reference", "hold", "priority", "partial", "period") if name in terms}
    leg = Leg(books.accounts[terms["account"]], terms["direction"] == "deliver", **options)
    parties = (terms["account"], terms["counterparty"])
    Trade(
        *(parties if leg.delivers else parties[::-1]),
        security=books.securities[terms["isin"]],
        quantity=Decimal(terms["quantity"]),
        amount=terms.get("amount", ZERO),
        currency=terms.get("currency", ""),
        trade_date=terms["trade_date"],
        settlement_date=terms["settlement_date"],
        venue=terms.get("place_of_trade", ""),
        elsewhere="place_of_settlement" in terms,
        entered_on=books.booking_date,
        **{name: terms[name] for name in ("common_reference", "opt_out", "cum_ex") if name in terms},
    ).join(leg)
    return leg


def _why_not(books: Books, leg: Leg, links: list[Row]) -> str:
    trade, security = leg.trade, leg.trade.security
    if (leg.account.organisation, leg.reference) in books.references:
        return "it repeats an instruction"
    if not days.is_open(trade.settlement_date) or trade.settlement_date < trade.trade_date:
        return "it cannot settle on that date"
    if trade.quantity and (trade.quantity < security.minimum or trade.quantity % security.multiple):
        return "its quantity is not a whole lot"
    awaited = ties.awaiting(books, leg)
    if any(link.position == "WITH" and link.holder.trade.settlement_date != trade.settlement_date for link in awaited):
        return "an instruction with another date waits to settle with it"
    return next(filter(None, (ties.why_not(books, leg, **link) for link in links)), "")


def _within_tolerance(books: Books, one: Trade, other: Trade) -> bool:
    sellers, buyers = (one, other) if one.legs[0].delivers else (other, one)
    if (rate := books.exchange_rate(sellers.currency or "EUR", books.business_date)) is None:
        return one.amount == other.amount
    allowed = 2 if Fraction(sellers.amount) / rate <= 100_000 else 25
    return Fraction(abs(sellers.amount - buyers.amount)) / rate <= allowed


def _differences(books: Books, one: Trade, other: Trade) -> list[str]:
    """A difference that has no code of its own gives the reason `CMIS`."""
    codes = [code for name, code in PLAIN_TERMS.items() if getattr(one, name) != getattr(other, name)]
    if one.currency != other.currency:
        codes.append("NCRR" if one.currency and other.currency else "CMIS")
    elif not _within_tolerance(books, one, other):
        codes.append("DMON")
    for name, code in (("common_reference", "IIND"), ("cum_ex", "CMIS")):
        if getattr(one, name) and getattr(other, name) and getattr(one, name) != getattr(other, name):
            codes.append(code)
    return codes


def _counterparts(books: Books, trade: Trade) -> list[Trade]:
    return [
        other
        for other in books.trades
        if other.status == "unmatched"
        and (other.seller, other.buyer) == (trade.seller, trade.buyer)
        and other.legs[0].delivers != trade.legs[0].delivers
        and not other.elsewhere
    ]


def unmatched_reasons(books: Books, trade: Trade) -> set[str]:
    """With several counterparts that each differ in one term, any of those terms may be named."""
    found = (_differences(books, trade, other) for other in _counterparts(books, trade))
    return {codes[0] for codes in found if len(codes) == 1} - {"CMIS"} or {"CMIS"}


def enter(books: Books, terms: Row, refusal: str) -> None:
    leg, links = _read(books, terms), terms.get("links", [])
    if not require_answer(refusal, _why_not(books, leg, links), leg, "its entry"):
        books.seen["entries refused"] += 1
        return
    new = leg.trade
    ties.arrive(books, leg)
    books.references[leg.account.organisation, leg.reference] = leg
    for link in links:
        ties.add(books, leg, **link)
    if pool := terms.get("pool"):
        key = (leg.account.organisation, pool["reference"])
        if key not in books.pools or not any(member.trade.pending for member in books.pools[key].members):
            books.pools[key] = Pool(**pool)
        leg.pool = books.pools[key]
        leg.pool.members.append(leg)

    fitting = [other for other in _counterparts(books, new) if not _differences(books, new, other)]
    if not fitting:
        books.trades.append(new)
        return
    trade = min(fitting, key=lambda other: abs(other.amount - new.amount))  # the first of equals is the oldest
    trade.join(leg)
    if leg.delivers:
        trade.amount = new.amount
    trade.opt_out, trade.cum_ex = trade.opt_out or new.opt_out, trade.cum_ex or new.cum_ex
    trade.venue = trade.venue if trade.venue == new.venue else ""
    books.match(trade)


def recycle(books: Books, day: date) -> None:
    last = days.add(day, -RECYCLING_DAYS)
    for trade in books.pending():
        if trade.status == "unmatched" and not trade.elsewhere and max(trade.settlement_date, trade.entered_on) <= last:
            trade.cancel()
            books.seen["instructions recycled"] += 1
