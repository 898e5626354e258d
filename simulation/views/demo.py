"""Starting the demo over."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from portal.models import Job
from portal.services import jobs
from portal.views.frame import actor_of, wants_fragment
from simulation.demo import loading
from simulation.services import demo
from simulation.services.clock import require_simulation

STARTED = "start_over_job"
"""A session key. It stands in for the scope of jobs, whose organisations are replaced meanwhile."""


def start_over(request: HttpRequest) -> HttpResponse:
    actor, asked = actor_of(request), request.method == "POST"
    if asked and request.POST.get("confirm"):
        request.session[STARTED] = demo.start_over(actor=actor).pk
        return redirect("starting-over")
    context = {"is_demo": loading.is_loaded(), "may": demo.may_start_over(actor), "unconfirmed": asked}
    return render(request, "simulation/start_over.html", context)


def starting_over(request: HttpRequest) -> HttpResponse:
    """Without the frame, which would wait for the tables that are being filled."""
    if STARTED not in request.session:  # as for a poll that follows the one that saw it end
        require_simulation()
        return redirect("home")
    if (job := demo.job_without_waiting(request.session[STARTED])) is None:
        raise Http404
    if job.state == Job.State.DONE:
        del request.session[STARTED]
        messages.success(request, "The demo has been started over, and you are still signed in.")
        return redirect("home")
    template = "simulation/start_over_state.html" if wants_fragment(request) else "simulation/starting_over.html"
    return render(request, template, {"job": job, "progress": jobs.progress_of(job)})
