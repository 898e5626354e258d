from decimal import Decimal

from custody.rules.event_types import TYPES
from custody.services import election_changes
from portal.clock import read_clock
from reporting.models import Outgoing
from reporting.reports import catalogue
from reporting.reports.announcements import Announcement
from reporting.reports.kit import Stamp
from settlement.accounts.models import Security
from tests.custody.events import announce, cash, dividend, option, shares, terms
from tests.gateway.messages import block, fin, send
from tests.market import BOND, FRI, MON, OTHER_SHARE, SHARE, THU, TUE, WED, A, B, C, moment
from tests.reporting import conformance
from tests.reporting.desk import ask, outbox, pages, statuses, subscribe, table, values

CASH = "CACONF/CASHMOVE"


def test_holders_hear_of_an_event_its_changes_and_its_end_and_nobody_else_does(market):
    market.deposit(A, SHARE, 1000)
    for account in (A, C):
        subscribe(market, account, "MT564", "seev.031")
    event = dividend(market, "0.125", tax_percent=Decimal(15), received=False, narrative="Für: alle\n-}" * 60)
    event.update(payment_date=FRI)
    event.do("cancel")
    sent = outbox(A, "MT564")
    assert [values(message, "GENL/23G") for message in sent] == [["NEWM"], ["REPL"], ["CANC"]]
    assert [values(message, "GENL/LINK/20C::PREV") for message in sent[1:]] == [[m.reference] for m in sent[:2]]
    paths = ("USECU/ACCTINFO/93B::ELIG", "CAOPTN/CASHMOVE/92F::GRSS", "CAOPTN/CASHMOVE/92A::TAXR")
    assert [values(sent[0], path) for path in paths] == [["UNIT/1000,"], ["USD0,125"], ["15,"]]
    assert values(outbox(A, "seev.031")[-1], "OptnAvlbtySts/Cd") == ["CANC"]
    assert outbox(C) == []
    conformance.conform(outbox())


def test_a_dividend_is_pre_advised_claimed_confirmed_and_reversed(market):
    market.deposit(A, SHARE, 1000)
    for account in (A, B):
        subscribe(market, account, "MT564-claim", "MT566", "seev.036")
    market.trade(A, B, 100, settlement_date=FRI, delivery={"reference": "CUM"})
    event = dividend(market, tax_percent=Decimal(25))
    (advice,) = pages(ask(market, A, "MT564-preadvice"))
    assert values(advice, "CAOPTN/CASHMOVE/19B") == ["USD1350,00", "USD1800,00", "USD1350,00", "USD450,00"]
    assert values(pages(ask(market, B, "seev.035"))[0], "NetAmt") == ["150.00"]
    assert [row["Net"] for row in table(ask(market, A, "pre-advice", format="csv"))] == ["1350.00"]
    assert pages(ask(market, C, "MT564-preadvice")) == []

    market.at(THU)
    raised = [[m for m in outbox(account, "MT564") if m.report == "claims"][-1] for account in (A, B)]
    assert [values(m, "CAOPTN/CASHMOVE/22H") + values(m, "CAOPTN/CASHMOVE/19B") for m in raised] == [
        ["DEBT", "USD150,00"],
        ["CRED", "USD150,00"],
    ]
    assert values(raised[0], "GENL/LINK/20C::RELA") == ["CUM"]
    event.do("reverse")
    paid, back = outbox(A, "MT566")
    assert values(paid, f"{CASH}/22H") + values(paid, f"{CASH}/19B::PSTA") == ["CRED", "USD1500,00"]
    assert values(back, "GENL/23G") + values(back, f"{CASH}/22H") == ["REVR", "DEBT"]
    assert values(back, "GENL/LINK/20C::PREV") == [paid.reference]
    assert [values(message, "CdtDbtInd") for message in outbox(A, "seev.036")] == [["CRDT"], ["DBIT"]]
    conformance.conform(outbox())


def test_an_election_is_followed_from_its_reminder_to_its_proceeds(market):
    market.deposit(A, SHARE, 100)
    market.deposit(A, "EUR", 100)
    market.deposit(A, BOND, 1000)
    subscribe(market, A, "MT564", "seev.031", "MT566", "seev.036", "MT567", "seev.034")
    outturn = shares(OTHER_SHARE, 1, 3, fraction_price=Decimal(9), fraction_currency="EUR")
    options = [option(1, cash("12.5"), default=True), option(2, outturn, cash("1", direction="debit"))]
    event = announce(market, "MRGR", options=options, participation="CHOS", response_deadline=moment(TUE, "17:00"))
    announce(market, "INTR", cash("1.123456789012345"), isin=BOND)
    announce(market, "INTR", cash("2.5"), isin=BOND)
    announce(market, "REDM", cash("100"), isin=BOND)
    event.elect(A, 2, 40)
    election_changes.cancel(actor=market.actor(A), ids=[event.elect(A, 2, 500)])
    send(market, fin(565, block("GENL", ":20C::CORP//NONE", ":20C::SEME//LOST", ":23G:NEWM")))
    market.at(THU)
    assert [statuses(m) for m in outbox(None, "MT567")] == ["PACK", "PEND LACK", "CAND CANI", "REJT SAFE"]
    reminders = [m for m in outbox(A, "MT564") if values(m, "GENL/23G") == ["RMDR"]]
    assert values(reminders[-1], "USECU/ACCTINFO/93B::UNBA") == ["UNIT/60,"]
    (elected,) = [m for m in outbox(A, "MT566") if values(m, "CACONF/13A") == ["002"]]
    assert values(elected, "CACONF/SECMOVE/36B") == ["UNIT/13,", "UNIT/40,"]
    assert values(elected, f"{CASH}/22H") + values(elected, f"{CASH}/19B") == ["CRED", "DEBT", "EUR3,00", "EUR13,00"]
    assert "CORP" in values(pages(ask(market, A, "MT536", first_day=MON))[0], "SUBSAFE/FIN/TRAN/TRANSDET/22F::TRAN")
    assert conformance.conform(outbox()) >= {"MT564", "MT566", "MT567", "seev.031", "seev.034", "seev.036"}


def test_every_type_of_event_has_a_code_in_both_standards(market):
    issue, messages = Security.objects.get(isin=SHARE), []
    stamp = Stamp("A1", read_clock().now, "SDSKLULLXXX", "AURALULLXXX", A)
    for code in TYPES:
        news = Announcement(terms(code, participation="MAND", ex_date=WED), issue, "NEWM", {1: []})
        for kind in catalogue.BY_NAME["notifications"].messages:
            messages.append(Outgoing(type=kind.type, content=kind.wrap(kind.body(news, stamp), stamp)))
    assert conformance.conform(messages) == {"MT564", "seev.031"}


def test_every_rejected_iso_20022_request_gets_a_valid_answer_of_its_own_type(market):
    for version in ("sese.023.001.12", "sese.020.001.08", "sese.030.001.10", "seev.033.001.13"):
        send(
            market,
            f'<Document xmlns="urn:iso:std:iso:20022:tech:xsd:{version}"><Request><TxId>R1</TxId></Request></Document>',
        )
    assert [answer.type for answer in outbox()] == ["sese.024", "sese.027", "sese.031", "seev.034"]
    conformance.conform(outbox())
