from datetime import date
from decimal import Decimal

import pytest

from custody.models import Election
from custody.services import electing, election_changes
from portal.models import Event
from portal.refusals import Refusal
from tests.custody.events import (
    NEXT_MON,
    NEXT_TUE,
    announce,
    balances,
    blocked,
    cash,
    dividend,
    made_for,
    option,
    shares,
    status_of,
)
from tests.market import BOND, FRI, OPERATOR, OTHER_SHARE, SHARE, THU, TUE, WED, A, B, moment

CHOICE = [option(1, cash(10), default=True), option(2, shares(OTHER_SHARE, 1, 2))]
FAR = {"record_date": date(2026, 6, 30), "payment_date": date(2026, 7, 1), "response_deadline": None}


@pytest.fixture
def market(market):
    market.deposit(A, SHARE, 1000)
    return market


def merger(market, **fields):
    return announce(market, "MRGR", **{"options": CHOICE, "response_deadline": moment(TUE, "12:00"), **fields})


def rights(market):
    return announce(market, "EXRI", shares(OTHER_SHARE, 1, 2), cash(4, direction="debit"))


def cancel(market, election):
    (outcome,) = election_changes.cancel(actor=market.actor(A), ids=[election])
    market.catch_up()
    return outcome


def decide(election, accept):
    return election_changes.decide(actor=OPERATOR, ids=[election], accept=accept)[0]


def test_an_elected_position_cannot_be_delivered_until_the_election_is_cancelled(market):
    election = merger(market).elect(A, 2, 700)
    trade = market.trade(A, B, 400, settlement_date=TUE)
    market.at(TUE)
    assert (blocked(A), trade.reasons[0]) == (700, ["LACK"])
    cancel(market, election)
    assert (status_of(election), blocked(A), trade.status) == ("cancelled", 0, "settled")
    assert cancel(market, election).code == "already_cancelled"


def test_elections_are_paid_by_option_and_the_rest_and_pending_trades_by_default(market):
    election = merger(market).elect(A, 2, 701)
    market.trade(A, B, 100, 1, currency="USD")
    market.at(THU)
    assert (status_of(election), blocked(A)) == ("executed", 0)
    assert (balances(market, A, SHARE, OTHER_SHARE, "EUR"), market.balance(B, "EUR")) == ([0, 350, 1990], 1000)


def test_a_voluntary_event_takes_only_what_is_elected_and_leaves_trades_alone(market):
    tender = announce(market, "TEND", cash(12))
    tender.elect(A, 1, 300)
    tender.elect(A, 2, 700)
    trade = market.trade(A, B, 100, 9000)
    assert (blocked(A), status_of(tender.elect(A, 1, 1))) == (300, "short")
    market.at(THU)
    assert (balances(market, A, SHARE, "EUR"), trade.status, made_for(B)) == ([700, 3600], "matched", [])


def test_a_choice_in_a_distribution_blocks_nothing_and_is_cut_to_the_entitlement(market):
    announce(market, "DVOP", options=CHOICE).elect(A, 2, 1000)
    market.trade(A, B, 400)
    market.at(THU)
    assert (balances(market, A, SHARE, OTHER_SHARE, "EUR"), market.balance(B, "EUR")) == ([600, 300, 0], 4000)


def test_a_short_election_is_accepted_when_the_securities_arrive(market):
    election = merger(market).elect(A, 2, 1200)
    assert (status_of(election), blocked(A)) == ("short", 0)
    market.deposit(A, SHARE, 200)
    assert (status_of(election), blocked(A)) == ("accepted", 1200)


def test_a_short_election_waits_five_business_days_or_until_the_deadline(market):
    soon, far = merger(market).elect(A, 2, 1200), merger(market, **FAR).elect(A, 2, 1200)
    market.at(TUE, "12:00")
    market.catch_up()
    assert (status_of(soon), status_of(far)) == ("rejected", "short")
    market.at(FRI, "19:59")
    assert status_of(far) == "short"
    market.at(FRI, "20:00")
    assert "five business days" in Election.objects.get(pk=far, status="rejected").because


def test_an_early_election_waits_unblocked_unless_it_is_too_early(market):
    election = merger(market, election_start=TUE, **FAR).elect(A, 2, 100)
    assert (status_of(election), blocked(A)) == ("early", 0)
    with pytest.raises(Refusal, match="open on 16 Jun"):
        merger(market, election_start=NEXT_TUE, **FAR).elect(A, 2, 100)
    market.at(TUE)
    assert (status_of(election), blocked(A)) == ("accepted", 100)


def test_an_election_at_the_deadline_is_late_and_waits_for_the_operator(market):
    event = merger(market)
    market.at(TUE, "12:00")
    taken, refused, too_large, forgotten = (event.elect(A, 2, quantity) for quantity in (100, 200, 901, 400))
    assert (status_of(taken), blocked(A)) == ("late", 0)
    assert [decide(taken, True).code, decide(refused, False).code] == ["", ""]
    assert [decide(too_large, True).code, decide(taken, True).code] == ["insufficient_balance", "nothing_to_decide"]
    market.at(THU)
    assert [status_of(election) for election in (taken, refused, forgotten)] == ["executed", "rejected", "rejected"]
    assert balances(market, A, OTHER_SHARE, "EUR") == [50, 9000]


def test_putting_the_deadline_off_makes_a_late_election_timely(market):
    event = merger(market)
    market.at(TUE, "13:00")
    election = event.elect(A, 2, 100)
    event.update(response_deadline=moment(WED, "12:00"))
    assert status_of(election) == "accepted"


@pytest.mark.parametrize(("accept", "status", "still_blocked"), [(True, "cancelled", 0), (False, "accepted", 100)])
def test_a_cancellation_after_the_deadline_is_the_operators_to_decide(market, accept, status, still_blocked):
    election = merger(market).elect(A, 2, 100)
    market.at(TUE, "12:00")
    assert (cancel(market, election).after, blocked(A)) == ({"Status": "Cancellation waits for the operator"}, 100)
    decide(election, accept)
    assert (status_of(election), blocked(A)) == (status, still_blocked)


def test_new_securities_are_credited_only_against_the_exercise_price(market):
    market.deposit(A, "EUR", 1000)
    event = rights(market)
    first, second = event.elect(A, 1, 400), event.elect(A, 1, 600)
    market.at(THU)
    assert (status_of(first), status_of(second), blocked(A)) == ("executed", "unfunded", 600)
    assert balances(market, A, SHARE, OTHER_SHARE, "EUR") == [600, 200, 200]
    market.deposit(A, "EUR", 1000)
    assert (status_of(second), balances(market, A, SHARE, OTHER_SHARE, "EUR")) == ("executed", [0, 500, 0])


def test_an_exercise_price_that_stays_unpaid_ends_the_election_after_the_grace_period(market):
    election = rights(market).elect(A, 1, 400)
    market.at(NEXT_MON, "19:00")
    assert status_of(election) == "unfunded"
    market.at(NEXT_MON, "20:00")
    assert (status_of(election), blocked(A), balances(market, A, SHARE, OTHER_SHARE)) == ("rejected", 0, [1000, 0])


def test_elections_stand_through_a_reversal(market):
    event = merger(market)
    election = event.elect(A, 2, 700)
    market.at(THU)
    event.do("reverse")
    assert (status_of(election), blocked(A), balances(market, A, SHARE, OTHER_SHARE)) == ("accepted", 700, [1000, 0])
    event.do("confirm-receipt")
    assert (blocked(A), balances(market, A, SHARE, OTHER_SHARE, "EUR")) == (0, [0, 350, 3000])


def test_an_elected_option_cannot_be_dropped_and_a_withdrawal_releases_it(market):
    event = merger(market)
    election = event.elect(A, 2, 700)
    with pytest.raises(Refusal, match="Option 2 has elections"):
        event.update(options=CHOICE[:1])
    event.do("withdraw")
    assert (status_of(election), blocked(A)) == ("cancelled", 0)


def test_holders_are_reminded_each_day_of_what_they_have_not_instructed(market):
    market.deposit(B, SHARE, 50)
    event = merger(market, record_date=FRI, payment_date=NEXT_MON, response_deadline=moment(FRI, "12:00"))
    event.elect(A, 2, 700)
    event.elect(B, 1, 50)
    market.at(THU)
    reminders = Event.objects.filter(kind="holder.reminded").order_by("id")
    assert [(row.business_date, row.data["account"], row.data["uninstructed_quantity"]) for row in reminders] == [
        (WED, A, "300"),
        (THU, A, "300"),
    ]


def test_each_bad_election_names_its_field_and_the_good_one_stands(market):
    event, mandatory = merger(market).reference, dividend(market).reference
    rows = [
        (event, A, "E1", 2, 10),
        (event, A, "E1", 2, 10),
        (event, B, "E2", 2, 10),
        ("NONE", A, "E3", 2, 10),
        (event, A, "E4", 3, 10),
        (event, A, "E5", 2, 0),
        (event, A, "E6", 2, "0.5"),
        (event, A, "E//7", 2, 10),
        (mandatory, A, "E8", 1, 10),
    ]
    choices = [electing.Choice(*row[:4], Decimal(row[4])) for row in rows]
    choices.append(electing.Choice(event, A, "E9", 2, Decimal(1), isin=BOND))
    first, *others = electing.elect_each(actor=market.actor(A), choices=choices)
    assert (first.status, blocked(A)) == ("accepted", 10)
    assert [(problem.field, problem.code) for (problem,) in others] == [
        ("reference", "duplicate"),
        *((field, "invalid") for field in ("account", "event", "option", "quantity", "quantity", "reference")),
        ("event", "not_elective"),
        ("isin", "invalid"),
    ]
