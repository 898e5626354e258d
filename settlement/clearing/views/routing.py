"""The account rules, and the check of one route."""

from functools import partial
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from portal.forms import LookupInput
from portal.lists import cells
from portal.lists.listing import Column, Link
from portal.views.frame import actor_of
from portal.views.tabs import TabbedListing
from settlement.clearing import filters, queries
from settlement.clearing.models import (
    AccountRule,
)
from settlement.clearing.rules.locations import LOCATIONS
from settlement.clearing.views.tabs import ROUTING
from settlement.trades.views.calculator import answer_to

LOCATION = Column("location", "Location", html=lambda row: cells.two(row.location, LOCATIONS[row.location]))


def admin_page(model: str, page: str, *arguments: int) -> str:
    return reverse(f"admin:clearing_{model}_{page}", args=arguments)


class RuleListing(TabbedListing):
    name = "account-rules"
    tabs = ROUTING
    title = "Account rules"
    noun = "rule"
    introduction = "A rule for the instrument's home market comes first, then a regular one. The lowest rank wins."
    when_empty = "There are no account rules. The operator records them for each clearing member."
    search_hint = "Member, account, ISIN"
    filters = filters.RuleFilters
    default_sort = "rule"
    columns = [
        Column("rule", "Rule", lambda row: str(row.pk), sort="id"),
        Column("clearing_member", "Clearing member", sort="clearing_member"),
        Column("trading_member", "Trading member"),
        Column("account_type", "Account type"),
        Column("position_account", "Position account"),
        Column("isin", "ISIN"),
        Column("currency", "Currency"),
        Column("rank", "Rank", numeric=True),
        LOCATION,
        Column("account", "Account there"),
    ]

    def rows(self) -> QuerySet[AccountRule]:
        return queries.rules(self.actor)

    def url(self, row: Any) -> str:
        return admin_page("accountrule", "change", row.pk) if self.actor.is_operator else ""

    def links(self) -> list[Link]:
        if not self.actor.is_operator:
            return []
        return [
            Link("Edit rules", admin_page("accountrule", "changelist"), "pencil"),
            Link("New rule", admin_page("accountrule", "add"), "plus", primary=True),
        ]


class RouteForm(forms.Form):
    clearing_member = forms.CharField(max_length=5)
    trading_member = forms.CharField(max_length=5)
    account_type = forms.CharField(max_length=2)
    position_account = forms.CharField(max_length=35)
    isin = forms.CharField(label="ISIN", max_length=12, widget=LookupInput("look-up-securities"))
    currency = forms.CharField(max_length=3)


def check_route(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    first = queries.rules(actor).order_by("id").values("clearing_member", "trading_member", "currency").first()
    form = RouteForm(request.GET or None, initial=dict(first or {}))
    context = {"form": form, "route": answer_to(form, partial(queries.route, actor))}
    return render(request, "clearing/route.html", ROUTING.context("check-route") | context)
