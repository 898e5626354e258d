"""Answers to messages that were rejected. The inbox journals each, with its type, reference and problems."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass

from formats.iso15022.writer import NO_REFERENCE, Part, field, link, sequence
from formats.iso20022.writer import Tree
from portal.clock import Clock
from portal.models import Event, Organisation
from reporting.reports import elections, fin, xml
from reporting.reports.kit import Advice, Mt, Mx, Notice, Stamp
from reporting.reports.status import SESE024, SESE027, SESE031
from reporting.rules.progress import Status
from settlement.accounts.models import Account

KINDS = ("message.rejected",)
ANSWERS = {"sese.020": "sese.027", "sese.030": "sese.031", "MT565": "MT567", "seev.033": "seev.034", "MT599": "MT599"}
BY_FIELD = {
    "account": "SAFE",
    "amount": "DMON",
    "common_reference": "IIND",
    "counterparty": "ICAG",
    "currency": "NCRR",
    "isin": "DSEC",
    "place_of_settlement": "DEPT",
    "place_of_trade": "PLCE",
    "quantity": "DQUA",
    "reference": "REFE",
    "settlement_date": "DDAT",
    "trade_date": "DTRD",
    "trade_price": "DDEA",
}
BY_ELECTION_FIELD = {"account": "SAFE", "event": "EVNM", "option": "OPNM", "quantity": "DQUA"}
BY_CODE = {"not_found": "NRGN", "ambiguous_reference": "NRGM"}
# A request that is in order, but that the instruction's state forbids, is denied rather than rejected.
DENIALS = {"already_settled": "DSET", "already_cancelled": "DCAN", "locked_in": "DPRG"}


@dataclass(frozen=True)
class Rejection:
    type: str
    reference: str
    cancels: bool
    field: str
    code: str
    detail: str

    @property
    def process(self) -> str:
        if self.cancels or self.type == "sese.020":
            return "CPRC"
        return "TPRC" if self.type in ("MT530", "sese.030") else "IPRC"

    def status(self, otherwise: str) -> Status:
        """`otherwise` is the standard's code for a reason that is given only in words."""
        if self.process == "IPRC":
            return Status("IPRC", "REJT", BY_FIELD.get(self.field, otherwise), self.detail)
        if self.code in DENIALS:
            return Status(self.process, "DEND", DENIALS[self.code], self.detail)
        return Status(self.process, "REJT", BY_CODE.get(self.code, otherwise), self.detail)


def _answer_to(kind: str) -> str:
    """A table's rows, and what is no message at all, are answered in the upload's result alone."""
    if kind.startswith("MT2"):
        return ""  # `cash` answers these
    return ANSWERS.get(kind) or ("MT548" if kind.startswith("MT") else "sese.024" if kind[4:5] == "." else "")


def read(events: Sequence[Event], accounts: Collection[int], clock: Clock) -> Iterator[Notice[Rejection]]:
    events = [event for event in events if event.organisation_id and _answer_to(event.data["type"])]
    senders = Organisation.objects.in_bulk({event.organisation_id for event in events})
    named = Account.objects.filter(number__any={event.data["account"] for event in events})
    own = {(account.organisation_id, account.number): account for account in named}
    for event in events:
        data, problem = event.data, event.data["_problems"][0]
        cancels = data["_function"] == "CANC"
        facts = Rejection(
            data["type"], data["reference"], cancels, problem["field"], problem["code"], problem["detail"]
        )
        yield Notice(
            event,
            own.get((event.organisation_id, data["account"])),
            (event.subject_type, event.subject_id),
            facts.reference,
            f"{facts.type} rejected: {facts.detail}",
            facts,
            answers=(senders[event.organisation_id], _answer_to(facts.type)),
        )


def mt548(rejection: Rejection, stamp: Stamp) -> Part:
    original = link("RELA", rejection.reference or NO_REFERENCE, rejection.type.removeprefix("MT"))
    heading = fin.heading(stamp, "CAST" if rejection.cancels else "INST")
    return sequence("GENL", heading, original, fin.statuses([rejection.status("NARR")]))


def mt599(rejection: Rejection, stamp: Stamp) -> Part:
    references = field("20", stamp.reference), field("21", rejection.reference or NO_REFERENCE)
    return references, field("79", f"MT599 rejected: {rejection.detail}")


def _answer(path: str) -> Callable[[Rejection, Stamp], Tree]:
    def write(rejection: Rejection, stamp: Stamp) -> Tree:
        return {path: rejection.reference or NO_REFERENCE, "PrcgSts": xml.status(rejection.status("OTHR"))}

    return write


def _election_status(rejection: Rejection, otherwise: str) -> Status:
    reason = BY_ELECTION_FIELD.get(rejection.field, otherwise)
    return Status("CPRC" if rejection.cancels else "IPRC", "REJT", reason, rejection.detail)


def mt567(rejection: Rejection, stamp: Stamp) -> Part:
    """The message may have named no event that exists, so none is named."""
    about = (NO_REFERENCE, "OTHR", rejection.reference or NO_REFERENCE)
    return elections.general(*about, _election_status(rejection, "NARR"), stamp)


def seev034(rejection: Rejection, stamp: Stamp) -> Tree:
    return {
        "InstrId/Id": rejection.reference,
        "CorpActnGnlInf": {"CorpActnEvtId": NO_REFERENCE, "EvtTp/Cd": "OTHR"},
        "InstrPrcgSts": elections.status_tree(_election_status(rejection, "OTHR")),
    }


REJECTIONS = Advice(
    name="rejections",
    title="Answers to rejected messages",
    kinds=KINDS,
    always=KINDS,
    read=read,
    messages=[
        Mt("MT548", mt548),
        Mx(*SESE024, _answer("TxId/AcctOwnrTxId")),
        Mx(*SESE027, _answer("CxlReqRef")),
        Mx(*SESE031, _answer("ReqRef")),
        Mt("MT567", mt567),
        Mt("MT599", mt599),
        Mx(*elections.SEEV034, seev034),
    ],
)
