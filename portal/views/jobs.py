from typing import Any

from django.conf import settings
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from portal import queries
from portal.filters import JobFilters
from portal.lists import cells
from portal.lists.listing import Column, Listing
from portal.models import Job
from portal.views.actions import job_context
from portal.views.buttons import buttons_for
from portal.views.frame import actor_of, wants_fragment

TONES = {"queued": "", "running": "info", "done": "good", "failed": "bad"}


def seconds_taken(job: Job) -> str:
    return f"{(job.finished_at - job.started_at).total_seconds():.1f}" if job.finished_at and job.started_at else ""


class JobListing(Listing):
    name = "jobs"
    title = "Jobs"
    noun = "job"
    introduction = "Actions, uploads and other work, each with its result. Times here are real ones."
    when_empty = "Nothing has run yet. An action on a list or an upload appears here."
    filters = JobFilters
    search_hint = "Title or request id"
    actions = ["retry-job"]
    columns = [
        Column("title", "Job", html=lambda job: cells.link(reverse("job", args=[job.pk]), job.title)),
        Column("state", "Status", html=lambda job: cells.chip(job.get_state_display(), TONES[job.state])),
        Column("by", "Started by", "actor.name"),
        Column("created_at", "Created", sort="id"),
        Column("seconds", "Seconds", seconds_taken, numeric=True),
        Column("attempts", "Attempts", numeric=True, optional=True),
        Column("request_id", "Request id", optional=True),
    ]

    def rows(self) -> QuerySet[Job]:
        never_ran = Q(state=Job.State.DONE, attempts=0)
        return queries.jobs(self.actor).exclude(never_ran).defer("result")

    def url(self, row: Any) -> str:
        return reverse("job", args=[row.pk])


def job_page(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(queries.jobs(actor_of(request)), pk=pk)
    if wants_fragment(request):
        return render(request, "portal/job_state.html", job_context(job))
    buttons = buttons_for(actor_of(request), ["retry-job"], pk) if job.state == Job.State.FAILED else []
    return render(request, "portal/job.html", job_context(job, settings.LARGEST_LIST) | {"buttons": buttons})
