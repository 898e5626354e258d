"""A desk at work: alerts that have gone off, instructions with comments and assignees, and letters to the operator."""

from desk.alerts.models import Kind
from desk.alerts.services.alerts import DAY, Wish, set_alerts
from desk.casework import services as casework
from gateway.correspondence.services import Letter, send
from portal import queries
from portal.services import saved_views
from settlement.instructions import queries as instruction_queries
from settlement.instructions.filters import NOT_MATCHED, has_reason
from simulation.demo.banks import FOUR_EYES_BANK, MAIN_BANK
from simulation.demo.market import Market

VIEWS = {"Unmatched": "view=unmatched", "Short of securities": "view=failing&reason=LACK"}


def set_up(market: Market) -> None:
    market.on(market.day(-2), "11:20", _ask_for_an_account, market)
    market.on(market.day(), "08:40", _set_alerts, market)
    market.on(market.day(), "14:30", _share_out, market)
    market.on(market.day(), "14:30", _write, market)


def _set_alerts(market: Market) -> None:
    clerk = market.banks[MAIN_BANK].staff()
    for name, query in VIEWS.items():
        saved_views.save(actor=clerk, listing="instructions", name=name, query=query, shared=True)
    unmatched, short = (queries.saved_views(clerk, "instructions").get(name=name) for name in VIEWS)
    wishes = [
        Wish(Kind.NEW_ROWS, unmatched),
        Wish(Kind.COUNT, short, threshold=1),
        Wish(Kind.CUT_OFF, minutes_before=30),
        Wish(Kind.ELECTION, minutes_before=7 * DAY),
        Wish(Kind.APPEAL, minutes_before=2 * DAY),
    ]
    set_alerts(actor=clerk, wishes=wishes)


def _share_out(market: Market) -> None:
    bank = market.banks[MAIN_BANK]
    clerk, approver = bank.staff(), bank.staff("approver")
    own = instruction_queries.instructions(clerk).order_by("settlement_date", "id").values_list("pk", flat=True)
    short, unmatched = list(own.filter(has_reason("LACK"))[:3]), list(own.filter(NOT_MATCHED)[:2])
    casework.assign(actor=approver, ids=short, assignee=clerk.name, reason="Please cover these before the cut-off")
    casework.assign(actor=clerk, ids=unmatched, assignee=approver.name, reason="The front office must confirm")
    borrowing = "Asked securities lending for a loan. They will call back by 15:30."
    casework.comment(actor=clerk, remarks=[casework.Remark(pk, borrowing) for pk in short[:1]])
    chased = "Rang the counterparty, who is checking the trade with its client."
    casework.comment(actor=approver, remarks=[casework.Remark(pk, chased) for pk in unmatched[:1]])


def _ask_for_an_account(market: Market) -> None:
    text = "Segregated account for a new client\nAttn: account administration\nWhich documents do you need to open one?"
    (question,) = send(actor=market.banks[MAIN_BANK].staff(), letters=[Letter(text)])
    answer = "Please send the account opening form and the\nclient's LEI. It then takes two business days."
    letters = [Letter(answer, thread=question.thread_id)]
    market.on(market.day(-1), "09:10", send, actor=market.operator.acting(), letters=letters)


def _write(market: Market) -> None:
    text = "Partial settlement on account 2002\nPlease allow partial settlement by default from\nnext Monday."
    send(actor=market.banks[FOUR_EYES_BANK].staff(), letters=[Letter(text)])
