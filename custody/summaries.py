"""Events, elections and compensations in a few words, for lists, dialogs and approvals."""

from custody.models import Compensation, CorporateAction, Election
from custody.rules.detection import CLAIMS
from formats.figures import grouped
from portal.lists import cells
from portal.outcomes import Outcome

Stage, Status = CorporateAction.Status, Election.Status
ELECTION_TONES: dict[str, str] = {
    Status.ACCEPTED: "info",
    Status.EXECUTED: "good",
    Status.CANCELLED: "",
    Status.REJECTED: "bad",
}


def event_status(event: CorporateAction) -> tuple[str, str]:
    """In words, with its tone."""
    if event.problem:
        return "Stopped", "bad"
    if event.status == Stage.PAID:
        return ("Paid" if event.needs_receipt else "Completed"), "good"
    if event.status == Stage.ENTITLED and event.needs_receipt:
        return ("Awaiting payment date", "info") if event.received_at else ("Awaiting receipt", "warn")
    if event.status == Stage.ANNOUNCED:
        return ("Announced" if event.confirmed else "Unconfirmed"), "info"
    return event.get_status_display(), "" if event.status in CorporateAction.CALLED_OFF else "warn"


def event_chip(event: CorporateAction) -> str:
    return cells.chip(*event_status(event))


def event_state(event: CorporateAction) -> dict[str, str]:
    return {"Status": event.get_status_display(), "Proceeds": "Received" if event.received_at else "Not received"}


def event_outcome(event: CorporateAction) -> Outcome:
    description = f"{event.name} in {event.isin} {event.security.name}, payable {event.payment_date:%d %b %Y}"
    return Outcome(
        event.pk or 0,
        event.reference,
        description,
        event.get_absolute_url() if event.pk else "",
        after=event_state(event),
    )


def election_status(election: Election) -> str:
    return "Cancellation waits for the operator" if election.cancelling else election.get_status_display()


def election_chip(election: Election) -> str:
    tone = "warn" if election.cancelling else ELECTION_TONES.get(election.status, "warn")
    return cells.chip(election_status(election), tone, election.reason_code)


def election_state(election: Election) -> dict[str, str]:
    return {"Status": election_status(election)}


def chosen_option(election: Election) -> str:
    terms = election.event.terms
    option = terms.option(election.option)
    return f"{option.label or terms.in_words(option)}" if option else "no longer offered"


def election_outcome(election: Election) -> Outcome:
    """It has no id and no page until it is stored."""
    description = (
        f"{grouped(election.quantity)} {election.event.isin} on {election.account} for option {election.option} "
        f"({chosen_option(election)}) in {election.event.name.lower()} {election.event}"
    )
    url = election.get_absolute_url() if election.pk else ""
    return Outcome(
        election.pk,
        election.reference,
        description,
        url,
        after=election_state(election),
        account=election.account.number,
    )


def compensation_status(row: Compensation) -> tuple[str, str]:
    if row.status == Compensation.Status.WAITING:
        awaited = [
            words
            for words, awaits in (("payment", row.awaits_payment), ("settlement", row.awaits_settlement))
            if awaits
        ]
        return f"Waits for {' and '.join(awaited)}", "warn"
    if row.status == Compensation.Status.NOTED and row.kind in CLAIMS:
        return "Not raised", ""
    return row.get_status_display(), "good" if row.status == Compensation.Status.RAISED else ""
