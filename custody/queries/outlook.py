"""What each account can expect from an event, or has had from it, with its pending trades taken into account."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import Q

from custody.models import Compensation, CorporateAction, Election, Position
from custody.queries import records, trades
from custody.rules import detection
from custody.rules.allocation import Share, allocate
from custody.rules.proceeds import Line
from formats.figures import ZERO
from portal.calendar import Calendar
from portal.refusals import Refusal

Stage = CorporateAction.Status


@dataclass
class Outlook:
    held: Decimal
    pending_in: Decimal = ZERO
    pending_out: Decimal = ZERO
    """Quantities whose proceeds come or go with a trade: by its settlement, a claim or a transformation."""
    not_eligible_in: Decimal = ZERO
    not_eligible_out: Decimal = ZERO
    expected: list[Line] = field(default_factory=list)
    """On the eligible quantity, until the event is paid."""
    paid: list[Line] = field(default_factory=list)
    """On the holding alone. Compensations settle on their own."""

    @property
    def eligible(self) -> Decimal:
        return self.held + self.pending_in - self.pending_out


def _flows(
    event: CorporateAction, accounts: set[int], calendar: Calendar
) -> Iterator[tuple[int, int, Decimal, Decimal]]:
    """Each trade's seller, buyer and quantity, and the part of it whose proceeds pass to the buyer."""
    struck = event.status != Stage.ANNOUNCED
    if event.status in (Stage.ANNOUNCED, Stage.REVERSED):
        for found in trades.findings(event, calendar, accounts=accounts):
            passed = detection.passed_to_buyer(found, event.terms, struck=struck)
            yield found.trade.seller, found.trade.buyer, found.quantity, passed
    own = event.compensations.filter(Q(seller__any=accounts) | Q(buyer__any=accounts))
    standing = own.filter(Q(status__in=Compensation.LIVE) | Q(kind=detection.NOTHING))
    signs = {detection.REVERSE_CLAIM: -1, detection.NOTHING: 0}
    for seller, buyer, kind, quantity in standing.values_list("seller", "buyer", "kind", "quantity") if struck else ():
        yield seller, buyer, quantity, quantity * signs.get(kind, 1)


def _expect(event: CorporateAction, outlooks: dict[int, Outlook]) -> None:
    accepted = event.elections.filter(account__any=outlooks, status=Election.Status.ACCEPTED).order_by("id")
    elected = map(Share._make, accepted.values_list("account", "option", "quantity", "id"))
    eligible = {account: outlook.eligible for account, outlook in outlooks.items()}
    with suppress(Refusal):  # the event's own page says why it cannot be paid
        calculator = records.calculator(event)
        for share in allocate(eligible, elected, event.terms.default_option.number):
            outlooks[share.account].expected += calculator.lines(share.option, share.quantity)
        # An account that has sold more than it holds owes the proceeds on the difference.
        for outlook in (outlook for outlook in outlooks.values() if outlook.eligible < 0):
            owed = calculator.lines(event.terms.default_option.number, -outlook.eligible)
            outlook.expected = [line._replace(gross=-line.gross, tax=-line.tax) for line in owed]


def _of_event(event: CorporateAction, held: dict[int, Decimal], calendar: Calendar) -> dict[int, Outlook]:
    outlooks = {account: Outlook(quantity) for account, quantity in held.items()}
    others = Outlook(ZERO)
    for seller, buyer, quantity, passed in _flows(event, set(held), calendar):
        giver, taker = (outlooks.get(account, others) for account in (seller, buyer)[:: -1 if passed < 0 else 1])
        giver.pending_out += abs(passed)
        taker.pending_in += abs(passed)
        giver.not_eligible_out += quantity - abs(passed)
        taker.not_eligible_in += quantity - abs(passed)
    if event.status in CorporateAction.UNPAID:
        _expect(event, outlooks)
    else:
        payments = event.payments.filter(account__any=held, reversed_on=None).order_by("id")
        for account, *line in payments.values_list("account", *Line._fields):
            outlooks[account].paid.append(Line(*line))
    return outlooks


def attach_outlooks(positions: Sequence[Position], calendar: Calendar) -> None:
    """Sets each position's `outlook`, with a few queries for each event among them."""
    by_event: dict[int, list[Position]] = defaultdict(list)
    for position in positions:
        by_event[position.event_id].append(position)
    for own in by_event.values():
        outlooks = _of_event(own[0].event, {position.account_id: position.held for position in own}, calendar)
        for position in own:
            position.outlook = outlooks[position.account_id]  # type: ignore[attr-defined]
