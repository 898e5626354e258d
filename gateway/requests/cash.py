"""New cash instructions, and their cancellation."""

from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

from gateway.requests.base import ProblemAt, Request, Result, refusal_of
from portal.actors import Actor, Permission
from portal.clock import read_clock
from portal.models import FourEyes
from portal.outcomes import Outcome
from portal.refusals import Refusal
from settlement.accounts.queries import participant_accounts
from settlement.cash import queries
from settlement.cash.models import OPEN, Kind
from settlement.cash.rules.terms import BIC, CashTerms
from settlement.cash.services import decisions, entry
from settlement.cash.services.booking import SUBJECT
from settlement.cash.summaries import outcome_of_entry


def _as_meant(terms: CashTerms, own_bic: str) -> CashTerms:
    """A payment to an account with the depository itself is a book transfer."""
    if terms.kind != Kind.WITHDRAWAL or terms.pay_to[:8] not in ("", own_bic[:8]):
        return replace(terms, to_account="")
    outside = {"pay_to": "", "beneficiary": "", "beneficiary_account": "", "intermediary": ""}
    return replace(terms, kind=Kind.TRANSFER.value, **outside)  # type: ignore[arg-type]


def _wrong_holder(given: CashTerms, holder: str | None, own_bic: str) -> Refusal | None:
    """A transfer cannot be taken back, so a mistyped account must not pay another bank than the one named."""
    if holder and BIC.fullmatch(given.beneficiary) and given.beneficiary[:8] not in (holder[:8], own_bic[:8]):
        return Refusal.invalid("to_account", f"Account {given.to_account} is not held by {given.beneficiary}.")
    return None


@dataclass
class EnterCash(Request):
    """All of its instructions, or none. Only an MT210 can have more than one."""

    terms: list[CashTerms]
    subject_type = SUBJECT

    @property
    def batch(self) -> Hashable:
        return type(self) if len(self.terms) == 1 else None

    @property
    def touches(self) -> Collection[Hashable]:
        return [(SUBJECT, self.terms[0].reference)]

    @property
    def identity(self) -> Hashable:
        first = self.terms[0]
        return SUBJECT, first.kind, bool(first.to_account), first.reference, first.related_reference

    def carry_out(self, actor: Actor) -> Sequence[Outcome]:
        terms = [_as_meant(item, read_clock().bic) for item in self.terms]
        rows = entry.enter(actor=actor, terms=terms, four_eyes=FourEyes.UPLOADS)
        return [outcome_of_entry(row, stored=False) for row in rows]

    @classmethod
    def carry_out_each(cls, actor: Actor, requests: Sequence[Self], *, rehearsal: bool) -> list[Result]:
        if requests[0].batch is None:
            return super().carry_out_each(actor, requests, rehearsal=rehearsal)
        own_bic = read_clock().bic
        terms = [_as_meant(request.terms[0], own_bic) for request in requests]
        credited = participant_accounts().filter(number__any={item.to_account for item in terms})
        holders = dict(credited.values_list("number", "organisation__bic"))
        refusals = [
            _wrong_holder(request.terms[0], holders.get(item.to_account), own_bic)
            for request, item in zip(requests, terms, strict=True)
        ]
        sound = [item for item, refusal in zip(terms, refusals, strict=True) if not refusal]
        entered: Iterator[Result] = (
            refusal_of(result) if isinstance(result, list) else [outcome_of_entry(result, stored=False)]
            for result in entry.enter_each(actor=actor, terms=sound, dry_run=rehearsal)
        )
        return [refusal or next(entered) for refusal in refusals]


@dataclass
class CancelCash(Request):
    reference: str
    kinds: Sequence[str]
    line: int
    subject_type = SUBJECT

    def __str__(self) -> str:
        return f"Cancel {self.reference}"

    @property
    def rests_on(self) -> Collection[Hashable]:
        return [(SUBJECT, self.reference)]

    def _refusal(self, code: str, detail: str) -> Refusal:
        return Refusal.of([ProblemAt("cancels", detail, code=code, line=self.line)])

    def carry_out(self, actor: Actor) -> Sequence[Outcome]:
        actor.require(Permission.INSTRUCT)
        own = queries.cash_instructions(actor).filter(organisation=actor.organisation_id)
        named = list(own.filter(reference=self.reference, kind__in=self.kinds))
        if not named:
            raise self._refusal("not_found", f"You have no such cash instruction {self.reference[:35]}.")
        if len(named) > 1 and Kind.PRE_ADVICE not in self.kinds:
            raise self._refusal("ambiguous_reference", f"More than one payment has the reference {self.reference}.")
        # Of an MT210 with several amounts, those that are still open.
        ids = [row.pk for row in named if row.status in OPEN] or [named[0].pk]
        outcomes = decisions.cancel(actor=actor, ids=ids, four_eyes=FourEyes.UPLOADS)
        if refused := next((outcome for outcome in outcomes if not outcome.done), None):
            raise self._refusal(refused.code, f"{refused.label}: {refused.detail}")
        return [replace(outcome, description=str(self)) for outcome in outcomes]
