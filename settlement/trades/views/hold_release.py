from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from portal.actors import Permission
from portal.forms import showing_refusal
from portal.lists import cells
from portal.lists.listing import Column, Link
from portal.models import FourEyes
from portal.services import approvals, static_data, static_requests
from portal.views.frame import actor_of
from portal.views.tabs import TabbedListing
from settlement.trades import queries
from settlement.trades.filters import HoldReleaseFilters
from settlement.trades.forms import HoldReleaseForm
from settlement.trades.models import HoldReleaseDay
from settlement.trades.views.tabs import EXCHANGE


def state_cell(day: HoldReleaseDay) -> str:
    return cells.chip("Done", "good") if day.released_at else cells.chip("Registered", "info")


class HoldReleaseListing(TabbedListing):
    name = "hold-release-days"
    tabs = EXCHANGE
    title = "Party hold release days"
    noun = "day"
    introduction = "On such a day the depository lifts the account's own holds on all its pending exchange trades."
    when_empty = "No day is registered. The operator registers one at a participant's request."
    filters = HoldReleaseFilters
    default_sort = "-date"
    columns = [
        Column("date", "Business date", sort="date"),
        Column("account", "Account", "account.number", lambda row: cells.two(row.account, row.account.holder)),
        Column("state", "Status", lambda row: "Done" if row.released_at else "Registered", state_cell),
        Column("released_at", "Released at"),
        Column("released_count", "Instructions released", numeric=True),
    ]

    def rows(self) -> QuerySet[HoldReleaseDay]:
        return queries.hold_release_days(self.actor)

    def links(self) -> list[Link]:
        if not self.actor.is_operator:
            return []
        return [
            Link("Withdraw a day", reverse("admin:trades_holdreleaseday_changelist"), "trash-2"),
            Link("Register a day", reverse("new-hold-release-day"), "plus", primary=True),
        ]


def new_day(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Permission.OPERATE)
    form = HoldReleaseForm(request.POST or None)
    if form.is_valid():
        day = HoldReleaseDay(**form.cleaned_data)
        with showing_refusal(form):
            if approvals.is_needed(actor, FourEyes.STATIC_DATA):
                return redirect("approval", static_requests.request(actor=actor, record=day).pk)
            static_data.create(actor=actor, records=[day])
            messages.success(request, f"{day} is registered.")
            return redirect("hold-release-days")
    context = {"title": "Register a party hold release day", "submit": "Register", "form": form}
    return render(request, "trades/form.html", EXCHANGE.context("hold-release-days") | context)
