"""Links and pools: what waits for what."""

from collections.abc import Iterator

from proof.auditor.books import Books
from proof.auditor.records import ZERO, Leg, Link, Trade


def _open_links(books: Books, leg: Leg) -> Iterator[Link]:
    """Those that its organisation's pending instructions hold."""
    for (organisation, _), holder in books.references.items():
        if holder.links and organisation == leg.account.organisation and holder.trade.pending:
            yield from holder.own_links


def _closes_loop(books: Books, leg: Leg, position: str, reference: str) -> bool:
    def edge(holder: str, position: str, target: str) -> tuple[str, str]:
        return (holder, target) if position == "AFTE" else (target, holder)

    ordered = [link for link in _open_links(books, leg) if link.position in ("AFTE", "BEFO")]
    edges = {edge(link.holder.reference, link.position, link.reference) for link in ordered}
    later, earlier = edge(leg.reference, position, reference)
    reached = {earlier}
    while more := {second for first, second in edges if first in reached} - reached:
        reached |= more
    return later in reached


def why_not(books: Books, leg: Leg, position: str, reference: str) -> str:
    target = books.references.get((leg.account.organisation, reference))
    if any((link.position, link.reference) == (position, reference) for link in leg.own_links):
        return "it has that link"
    if reference == leg.reference or (position in ("AFTE", "BEFO") and _closes_loop(books, leg, position, reference)):
        return "the link closes a loop"
    if target is None:
        return ""
    if target.trade.status == "cancelled":
        return "the target is cancelled"
    if target.trade.status == "settled" and position in ("WITH", "BEFO"):
        return "the target has settled"
    if position == "WITH" and target.trade.settlement_date != leg.trade.settlement_date:
        return "the settlement dates differ"
    return ""


def add(books: Books, leg: Leg, position: str, reference: str) -> None:
    link = Link(leg, position, reference, books.references.get((leg.account.organisation, reference)))
    for end in filter(None, (leg, link.target)):
        end.links.append(link)
        if position != "INFO":
            end.trade.released = ZERO


def drop(link: Link) -> None:
    for end in filter(None, (link.holder, link.target)):
        end.links.remove(link)


def awaiting(books: Books, leg: Leg) -> list[Link]:
    return [link for link in _open_links(books, leg) if link.target is None and link.reference == leg.reference]


def arrive(books: Books, leg: Leg) -> None:
    for link in awaiting(books, leg):
        link.target = leg
        leg.links.append(link)


def needed_by(leg: Leg) -> list[Trade | None]:
    """The unsettled trades that it may not settle before. None stands for one that has not arrived."""
    ends = [link.target for link in leg.own_links if link.position in ("WITH", "AFTE")]
    ends += [link.holder for link in leg.links if link.target is leg and link.position in ("WITH", "BEFO")]
    if leg.pool:
        members = [member for member in leg.pool.members if member.trade.status != "cancelled"]
        ends += members if len(members) >= leg.pool.count else [None]
    return [end and end.trade for end in ends if end is None or end.trade.status != "settled"]


def needs(trade: Trade) -> set[Trade | None]:
    return {needed for leg in trade.legs for needed in needed_by(leg)} - {trade}


def _all_needs(trade: Trade) -> set[Trade | None]:
    found: set[Trade | None] = {trade}
    while more := {further for known in found if known for further in needs(known)} - found:
        found |= more
    return found


def bundle(trade: Trade) -> list[Trade]:
    """The trade with those that settle all or none with it. Empty if they wait for anything else."""
    needed = _all_needs(trade)
    members = [other for other in needed if other and trade in _all_needs(other)]
    return members if len(members) == len(needed) else []
