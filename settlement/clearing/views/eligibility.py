"""The eligible instruments, and the files that list them."""

from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from portal.actors import Permission
from portal.forms import showing_refusal
from portal.lists import cells
from portal.lists.listing import Column, Link
from portal.views.frame import actor_of
from portal.views.tabs import TabbedListing
from settlement.clearing import filters, queries
from settlement.clearing.models import (
    EligibilityFile,
    Instrument,
    RegisteredShare,
)
from settlement.clearing.rules import eligibility_file
from settlement.clearing.services import eligibility
from settlement.clearing.views.tabs import ROUTING
from settlement.trades.forms import FileForm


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
