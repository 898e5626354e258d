"""What decides where a cleared trade settles: rules, settlement accounts and instruments."""

from functools import partial
from typing import Any

from django import forms
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from portal.actors import Permission
from portal.clock import read_clock
from portal.forms import LookupInput, showing_refusal
from portal.lists import cells
from portal.lists.listing import Column, Link
from portal.views.frame import actor_of
from portal.views.tabs import TabbedListing
from settlement.clearing import filters, queries
from settlement.clearing.models import (
    AccountRule,
    EligibilityFile,
    Instrument,
    PowerOfAttorney,
    RegisteredShare,
    SettlementAccount,
)
from settlement.clearing.rules import eligibility_file
from settlement.clearing.rules.locations import LOCATIONS
from settlement.clearing.services import eligibility
from settlement.clearing.views.tabs import ROUTING
from settlement.trades.forms import FileForm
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


def power_cell(row: Any) -> str:
    return cells.chip(row.power, "good") if row.power else cells.chip("None in force", "bad")


class SettlementAccountListing(TabbedListing):
    name = "settlement-accounts"
    tabs = ROUTING
    title = "Settlement accounts"
    noun = "account"
    introduction = "The CCP instructs on an account only under a power of attorney from its owner."
    when_empty = "There are no settlement accounts. The operator records them for each clearing member."
    filters = filters.SettlementAccountFilters
    default_sort = "member"
    actions = ["instruct-held", "instruct-released"]
    columns = [
        Column("member", "Member", "member.code", sort="member__code"),
        LOCATION,
        Column("number", "Account there", sort="number"),
        Column("party_bic", "T2S party", optional=True),
        Column("account", "Settles on", "account.number", lambda row: cells.two(row.account, row.account.holder)),
        Column("netting", "Netting"),
        Column("hold", "Deliveries", lambda row: "On hold" if row.hold_deliveries else "Released"),
        Column("power", "Power of attorney", html=power_cell),
    ]

    def rows(self) -> QuerySet[SettlementAccount]:
        return queries.settlement_accounts(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        today, recorded = read_clock().booking_date, PowerOfAttorney.objects.filter(settlement_account__in=rows)
        powers = {power.settlement_account_id: power.reference for power in recorded if power.covers(today)}
        for row in rows:
            row.power = powers.get(row.pk, "")

    def links(self) -> list[Link]:
        if not self.actor.is_operator:
            return []
        return [
            Link("Members", admin_page("member", "changelist")),
            Link("Powers of attorney", admin_page("powerofattorney", "changelist")),
            Link("New account", admin_page("settlementaccount", "add"), "plus", primary=True),
        ]


class InstrumentListing(TabbedListing):
    name = "eligible-instruments"
    tabs = ROUTING
    title = "Eligible instruments"
    noun = "instrument"
    when_empty = "No instrument is eligible for clearing. The operator loads the CCP's eligibility file."
    search_hint = "ISIN or name"
    filters = filters.InstrumentFilters
    default_sort = "isin"
    columns = [
        Column("isin", "ISIN", sort="isin"),
        Column("name", "Name", sort="name"),
        Column("home_csd", "Home CSD", "get_home_csd_display"),
        Column("registered", "French registered share"),
    ]

    def rows(self) -> QuerySet[Any]:
        return Instrument.objects.annotate(registered=Exists(RegisteredShare.objects.filter(isin=OuterRef("isin"))))

    def links(self) -> list[Link]:
        return [Link("Eligibility files", reverse("eligibility-files"), "files")] if self.actor.is_operator else []


FILE_TONES = {"waiting": "info", "applied": "good", "withdrawn": ""}


class FileListing(TabbedListing):
    name = "eligibility-files"
    tabs = ROUTING
    title = "Eligibility files"
    noun = "file"
    introduction = "An eligibility file replaces the whole list of instruments from the following business day."
    when_empty = "No eligibility file has been loaded."
    permission = Permission.OPERATE
    filters = filters.FileFilters
    actions = ["apply-eligibility", "withdraw-eligibility"]
    columns = [
        Column("name", "File", html=lambda row: cells.clipped(row.name)),
        Column("state", "Status", html=lambda row: cells.chip(row.get_state_display(), FILE_TONES[row.state])),
        Column("loaded_at", "Loaded", sort="id"),
        Column("valid_from", "Valid from"),
        Column("count", "Instruments", numeric=True),
        *(Column(name, name.capitalize(), numeric=True) for name in ("added", "changed", "removed")),
    ]

    def rows(self) -> QuerySet[EligibilityFile]:
        return queries.eligibility_files(self.actor)

    def links(self) -> list[Link]:
        return [Link("Load a file", reverse("new-eligibility-file"), "upload", primary=True)]

    def context(self) -> dict[str, Any]:
        return ROUTING.context("eligible-instruments")


def new_file(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Permission.OPERATE)
    form = FileForm(request.POST, request.FILES) if request.method == "POST" else FileForm()
    if form.is_valid():
        with showing_refusal(form):
            eligibility.load(actor=actor, name=form.cleaned_data["file"].name, content=form.cleaned_data["file"].read())
            return redirect("eligibility-files")
    context = {
        "title": "Load the CCP's eligibility file",
        "introduction": f"Its columns are {eligibility_file.HEADER.replace(';', ', ')}.",
        "submit": "Load the file",
        "form": form,
    }
    return render(request, "trades/form.html", ROUTING.context("eligible-instruments") | context)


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
