from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from portal import queries
from portal.actors import Permission
from portal.filters import ApprovalFilters
from portal.lists import cells
from portal.lists.listing import Column, Listing
from portal.models import Approval
from portal.outcomes import Outcome
from portal.services import approvals
from portal.views.actions import Report
from portal.views.buttons import buttons_for
from portal.views.frame import actor_of

TONES = {"pending": "warn", "approved": "good", "refused": "bad", "rejected": "bad", "withdrawn": ""}
DECISIONS = ("approve", "reject", "withdraw")


def state_chip(approval: Approval) -> str:
    return cells.chip(approval.get_state_display(), TONES[approval.state])


def first_change(approval: Any) -> str:
    """Before and after for the request's first row, which in a bulk action is typical."""
    changes = Outcome(**approval.first_shown).changes
    return "; ".join(f"{name}: {old} → {new}" if old else f"{name}: {new}" for name, old, new in changes)


class ApprovalListing(Listing):
    name = "approvals"
    title = "Approvals"
    noun = "request"
    when_empty = "No request has been made. Whatever needs a second person waits here."
    filters = ApprovalFilters
    default_view = "pending"
    search_hint = "Request or reason"
    actions = DECISIONS
    columns = [
        Column("title", "Request", html=lambda row: cells.link(reverse("approval", args=[row.pk]), row.title)),
        Column("organisation", "Bank", "organisation.code", operator_only=True),
        Column("change", "Before → after", first_change, lambda row: cells.clipped(first_change(row))),
        Column("reason", "Reason", html=lambda row: cells.clipped(row.reason)),
        Column("requester", "Requested by", "requester.username"),
        Column("requested_at", "Requested", sort="id"),
        Column("state", "Status", html=state_chip),
        Column("decider", "Decided by", "decider.username", optional=True),
        Column("decided_at", "Decided", optional=True),
        Column("decision_reason", "Reason for the decision", optional=True),
    ]

    def rows(self) -> QuerySet[Approval]:
        return queries.approvals(self.actor)

    def prepare(self, rows: list[Any]) -> None:
        first = dict(Approval.objects.filter(pk__in=[row.pk for row in rows]).values_list("pk", "shown__0"))
        for row in rows:
            row.first_shown = first[row.pk]

    def url(self, row: Any) -> str:
        return reverse("approval", args=[row.pk])


def _waits_for(approval: Approval) -> str:
    permission = approvals.permission_to_decide(approval)
    if permission != Permission.ADMINISTER:
        return "Another operator" if permission == Permission.OPERATE else "An approver other than the requester"
    colleagues = queries.administrators().filter(organisation=approval.organisation_id)
    if names := ", ".join(map(str, colleagues.exclude(pk=approval.requester_id))):
        return f"Another administrator ({names}), or else the operator"
    return "The operator, since the organisation has no second administrator"


def approval_page(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    approval = get_object_or_404(queries.approvals(actor).defer(None), pk=pk)
    pending = approval.state == Approval.State.PENDING
    offered = ["approve", "reject"] if actor.may(approvals.permission_to_decide(approval)) else []
    offered += ["withdraw"] if approval.requester_id == actor.user_id else []
    context = {
        "waits_for": _waits_for(approval) if pending else "",
        "approval": approval,
        "state": state_chip(approval),
        "report": Report.of_stored(approval.outcomes or approval.shown, settings.LARGEST_LIST),
        "buttons": buttons_for(actor, offered, pk) if pending else [],
    }
    return render(request, "portal/approval.html", context)
