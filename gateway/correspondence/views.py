"""The threads, one thread with its answer, and a new one."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.html import format_html

from formats.iso15022 import free_text
from gateway.correspondence import queries, services
from gateway.correspondence.filters import ThreadFilters
from gateway.correspondence.models import Thread
from portal import queries as portal_queries
from portal.actors import Actor
from portal.forms import showing_refusal
from portal.lists import cells
from portal.lists.listing import Column, Link, Listing
from portal.models import Organisation
from portal.views.frame import actor_of


def _address(thread: Thread) -> str:
    return reverse("thread", args=[thread.pk])


def _subject(row: Any) -> str:
    return cells.link(_address(row), format_html("<strong>{}</strong>", row.subject) if row.unread else row.subject)


class ThreadListing(Listing):
    name = "threads"
    title = "Free-format messages"
    noun = "thread"
    introduction = "MT599 between a participant and the operator."
    when_empty = "No message has been exchanged yet."
    search_hint = "Text or reference"
    filters = ThreadFilters
    default_sort = "-last_at"
    columns = [
        Column("subject", "Subject", html=_subject),
        Column("organisation", "Bank", "organisation.name", operator_only=True),
        Column("unread", "Unread", html=lambda row: cells.chip(f"{row.unread} new", "warn") if row.unread else ""),
        Column("last", "Last from", lambda row: "Operator" if row.operator_wrote_last else row.organisation.code),
        Column("last_at", "Last message", sort="last_at"),
        Column("started_at", "Started", sort="id"),
        Column("size", "Messages", numeric=True),
    ]

    def rows(self) -> QuerySet[Thread]:
        return queries.threads(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        queries.attach_counts(self.actor, rows)

    def url(self, row: Any) -> str:
        return _address(row)

    def links(self) -> list[Link]:
        return (
            [Link("New message", reverse("new-thread"), "plus", primary=True)] if services.may_write(self.actor) else []
        )


class AnswerForm(forms.Form):
    text = forms.CharField(
        label="Answer",
        max_length=10_000,
        widget=forms.Textarea({"rows": 7, "class": "free-text"}),
        help_text=f"Up to {free_text.MOST_LINES} lines of {free_text.WIDTH}, of {free_text.ALLOWED}",
    )
    reference = forms.CharField(label="Your reference", required=False, help_text="Empty: one is made up.")

    def clean_text(self) -> str:
        """An error names a line, so the form comes back with the lines as they were broken."""
        text = free_text.wrapped(self.cleaned_data["text"])
        self.data = {**{name: self.data.get(name) for name in self.fields}, "text": text}
        return text


class ThreadForm(AnswerForm):
    organisation = forms.ModelChoiceField(
        Organisation.objects.none(), label="To", to_field_name="code", empty_label="Choose a participant"
    )
    related_reference = forms.CharField(required=False, help_text="Such as the instruction that it concerns.")
    field_order = ["organisation", "text"]

    def __init__(self, data: Any, *, actor: Actor) -> None:
        super().__init__(data)
        self.fields["text"].label = "Text; its first line is the subject"
        self.fields["organisation"].queryset = portal_queries.organisations(actor)  # type: ignore[attr-defined]
        if not actor.is_operator:
            del self.fields["organisation"]


def _send(request: HttpRequest, form: AnswerForm, thread: int | None = None) -> HttpResponse | None:
    if form.is_valid():
        with showing_refusal(form):
            (sent,) = services.send(
                actor=actor_of(request), letters=[services.Letter(thread=thread, **form.cleaned_data)]
            )
            messages.success(request, f"{sent} was sent.")
            return redirect("thread", sent.thread_id)
    return None


def new_thread(request: HttpRequest) -> HttpResponse:
    services.require_writer(actor := actor_of(request))
    form = ThreadForm(request.POST if request.method == "POST" else None, actor=actor)
    return _send(request, form) or render(request, "correspondence/new_thread.html", {"form": form})


def thread_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor, posted = actor_of(request), request.method == "POST"
    thread, form = get_object_or_404(queries.threads(actor), pk=pk), AnswerForm(request.POST if posted else None)
    if posted:
        services.require_writer(actor)
    if sent := _send(request, form, pk):
        return sent
    letters = list(thread.messages.order_by("pk"))
    unread = set(queries.unread(actor).filter(thread=thread).values_list("pk", flat=True))
    if unread:
        services.mark_read(actor=actor, thread=thread, up_to=letters[-1].pk)
    context = {"thread": thread, "letters": letters, "unread": unread, "form": services.may_write(actor) and form}
    return render(request, "correspondence/thread.html", context)
