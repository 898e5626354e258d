"""A month: its calendar, and its net amounts as they stand or as they were reported."""

from calendar import Calendar as Weeks
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from formats.figures import ZERO
from portal.actors import Actor
from portal.clock import Clock, read_clock
from portal.lists import cells
from portal.views.frame import actor_of
from settlement.accounts.models import Account
from settlement.penalties.filters import month_asked
from settlement.penalties.models import Month, Net
from settlement.penalties.queries import months as queries
from settlement.penalties.queries.penalties import penalties
from settlement.penalties.rules.deadlines import PENALTY_DAYS, add_months, deadlines, last_day, oldest_open_month

MILESTONES = {
    "appeals": "Appeals close",
    "corrections": "Last corrections",
    "report": "Monthly report",
    "instructions": "Payments instructed",
    "payment": "Payment",
}


@dataclass
class Row:
    account: Account
    parts: list[tuple[Account, Decimal, int]] = field(default_factory=list)
    net: Net | None = None

    @property
    def amount(self) -> Decimal:
        return sum((amount for _, amount, _ in self.parts), ZERO)

    @property
    def count(self) -> int:
        return sum(count for _, _, count in self.parts)

    @property
    def status(self) -> str:
        status = self.net.payment_status if self.net else "provisional"
        if status != "pending" or self.net is None or self.net.instruction is None:
            return cells.chip(status.replace("_", " ").capitalize(), "good" if status == "paid" else "")
        waiting = {"MONY": ("Lacks cash", "bad"), "CMON": ("Waiting for collection", "warn")}
        return cells.chip(*waiting.get(next(iter(self.net.instruction.reasons), ""), ("Instructed", "info")))


def month_links(month: date) -> dict[str, date]:
    """For `penalties/month_switch.html`."""
    return {"month": month, "previous_month": add_months(month, -1), "next_month": add_months(month, 1)}


def _rows(actor: Actor, first_day: date, month: Month | None) -> list[Row]:
    if month:
        stored = queries.bilateral_nets(actor).filter(month=month)
        amounts = {(part.account_id, part.counterparty_id): (part.amount, part.penalty_count) for part in stored}
    else:
        amounts = queries.bilateral_amounts(queries.of_month(first_day) & penalties(actor))
    accounts = Account.objects.select_related("organisation").in_bulk({pk for pair in amounts for pk in pair})
    nets = {net.account_id: net for net in queries.nets(actor).filter(month__first_day=first_day)}
    rows: dict[int, Row] = {}
    for (own, other), (amount, count) in sorted(amounts.items(), key=lambda item: item[1]):
        if actor.has_account(accounts[own]):
            row = rows.setdefault(own, Row(accounts[own], net=nets.get(own)))
            row.parts.append((accounts[other], amount, count))
    return sorted(rows.values(), key=lambda row: row.account.number)


def _weeks(first_day: date, clock: Clock) -> list[list[dict[str, Any] | None]]:
    """The weekdays of the month after, in which this one's deadlines fall."""
    marks, following = defaultdict(list), add_months(first_day, 1)
    for name, words in MILESTONES.items():
        marks[getattr(deadlines(first_day, clock.calendar), name)].append(words)
    numbers = {day: number for number, day in enumerate(PENALTY_DAYS.between(following, last_day(following)), 1)}
    weeks = [
        [
            {"date": day, "number": numbers.get(day), "marks": marks[day], "today": day == clock.today}
            if day.month == following.month or marks[day]
            else None
            for day in week[:5]
        ]
        for week in Weeks().monthdatescalendar(following.year, following.month)
    ]
    return [week for week in weeks if any(week)]


def _collection(month: Month) -> dict[str, Decimal]:
    nets = Net.objects.filter(month=month)
    paid = nets.filter(instruction__transaction__status="settled")
    return {
        "collected": -paid.filter(amount__lt=0).aggregate(total=Sum("amount", default=ZERO))["total"],
        "distributed": paid.filter(amount__gt=0).aggregate(total=Sum("amount", default=ZERO))["total"],
    }


def _usual_month(clock: Clock) -> date:
    """The one that is paid next, unless it has no penalties."""
    oldest = oldest_open_month(clock.today, clock.calendar, "payment")
    return oldest if queries.of_month(oldest).exists() else clock.today.replace(day=1)


def month_page(request: HttpRequest) -> HttpResponse:
    actor, clock = actor_of(request), read_clock()
    first_day = month_asked(request.GET, _usual_month(clock))
    month = Month.objects.filter(first_day=first_day).first()
    rows = _rows(actor, first_day, month)
    context = {
        **month_links(first_day),
        "reported": month,
        "deadlines": deadlines(first_day, clock.calendar),
        "today": clock.today,
        "weeks": _weeks(first_day, clock),
        "rows": rows,
        "to_pay": sum((-row.amount for row in rows if row.amount < 0), ZERO),
        "to_receive": sum((row.amount for row in rows if row.amount > 0), ZERO),
        "is_operator": actor.is_operator,
        "collection": _collection(month) if month and actor.is_operator else None,
    }
    return render(request, "penalties/month.html", context)


def net_page(request: HttpRequest, pk: int) -> HttpResponse:
    net = get_object_or_404(queries.nets(actor_of(request)), pk=pk)
    return redirect(f"{reverse('penalty-month')}?month={net.month}")
