"""Each scenario, played as its text says and with a wrong move. They start at different times of day."""

from datetime import date

import pytest

from portal.models import Event
from settlement.instructions.models import Transaction
from settlement.penalties.models import Penalty
from simulation.guided.catalogue import SCENARIOS
from tests.market import FRI, MON, SHARE, TUE, WED, A, B
from tests.simulation.player import RUNS, Player

pytestmark = pytest.mark.slow


def test_hold_and_release_day(market):
    you = Player(market, "hold-and-release")
    you.is_at(1, "Still on hold")
    you.do("release", you.leg(quantity=500), you.leg(quantity=200))
    you.do("release", you.leg(quantity=300))
    you.is_at(1, f"Put {you.leg(quantity=200)['reference']} on hold")
    you.do("hold", you.leg(quantity=200))
    you.is_at(2, "on hold before the next night cycle")
    you.do("hold", *you.named())
    you.is_at(3, "has not reached 09:00 on Tuesday 9 June")
    you.move_the_clock()
    you.is_at(4, "has not reached 09:00 on Wednesday 10 June")
    assert [leg["reasons"] for leg in you.named()] == [["PREA"], ["PREA"]]
    you.move_the_clock()
    you.has_ended("passed")
    assert (you.holds(you.run["isins"][0]), you.holds("EUR")) == (150, 40_000)
    assert Event.objects.filter(kind="instruction.released", reason="Party hold release day").count() == 2


def test_partial_release_started_between_the_end_of_a_friday_and_the_next_business_day(market):
    market.restart(FRI, "20:30")
    you = Player(market, "partial-release")
    you.is_at(1, "does not allow parts")
    you.do("amend", sale := you.leg(), partial="PART")
    you.is_at(2, "Tuesday 16 June")
    you.move_the_clock()
    you.is_at(3, "No part is released")
    you.do("release", sale, quantity="250")
    you.is_at(3, "250 have settled. Release 350 more.")
    you.do("release", sale, quantity="350")
    you.is_at(4, "on hold (PREA)")
    you.do("release", sale)
    you.has_ended("passed")
    assert (you.holds(sale["isin"]), you.holds("EUR")) == (400, 25_000)


def test_linking_started_before_the_night_cycle(market):
    market.restart(MON, "21:45")
    you = Player(market, "linking")
    you.is_at(1, "has no link WITH")
    sale, purchase = you.named()
    you.do("link", sale, position="INFO", reference=purchase["reference"])
    you.is_at(1, "has a link, but not WITH")
    you.do("link", sale, position="WITH", reference=purchase["reference"])
    you.is_at(2, "has no link AFTE")
    you.do("link", you.named()[0], position="AFTE", reference=purchase["reference"])
    you.is_at(3, "Wednesday 10 June")
    you.move_the_clock()
    you.is_at(4, "has not reached 11:00")
    assert [leg["reasons"] for leg in you.rows("instructions")] == [["LINK"], ["PRCY"], ["LINK"]]
    you.move_the_clock()
    you.has_ended("passed")
    assert [you.holds(isin) for isin in you.run["isins"]] == [0, 1000]


def test_gridlock_started_on_a_sunday(market):
    market.restart(date(2026, 3, 29), "03:30")  # the clocks have just gone forward
    you = Player(market, "gridlock")
    you.is_at(1, "Tuesday 31 March")
    you.move_the_clock()
    you.is_at(2, "still unanswered")
    you.instruct_against()
    you.is_at(3, "lacks securities (LACK)")
    assert you.step["clock_to"] == "2026-03-31T13:40:00+02:00"
    you.move_the_clock()
    you.has_ended("passed")
    assert Transaction.objects.filter(status="settled").count() == 3


def test_late_match_started_on_the_last_evening_of_a_year(market):
    market.restart(date(2026, 12, 31), "19:00")
    you = Player(market, "late-match")
    you.is_at(1, "still unanswered")
    you.instruct_against()
    you.is_at(2, "Monday 4 January")
    you.move_the_clock()
    you.is_at(3, "No amount")
    you.answer("100")
    you.is_at(3, "do not show EUR 100.00")
    you.answer("200")
    you.is_at(4, "No appeal")
    (penalty,) = you.rows("penalties")
    plea = {"penalty": penalty["id"], "kind": "removal", "reason": "The gateway was down"}
    you.post("/api/v1/appeals/", **plea, ground="insolvency")
    you.look()
    you.is_at(4, "rejected your appeal")
    you.post("/api/v1/appeals/", **plea, ground="technical")
    you.look()
    you.has_ended("passed")
    assert (Penalty.objects.get().status, penalty["type"], penalty["amount"]) == ("removed", "LMFP", "200.00")


def test_dividend_with_claims_started_at_night_before_christmas(market):
    market.restart(date(2026, 12, 22), "23:00")
    you = Player(market, "dividend")
    you.is_at(1, "still on hold")
    you.do("release", you.named()[0])
    you.is_at(2, "21:00 on Thursday 24 December")
    you.move_the_clock()
    you.is_at(3, "No amount")
    you.answer("1700")
    you.is_at(4, "Monday 28 December")
    you.move_the_clock()
    you.is_at(5, "on hold (PREA)")
    you.do("release", *you.rows("instructions", view="held"))
    you.has_ended("passed")
    # The sales' proceeds, and 1.70 on each share that was the bank's when it went ex.
    assert you.holds("EUR") == 24_000 + 31_200 + (5000 + 1000 - 300) * 1.7


def test_redemption(market):
    you = Player(market, "redemption")
    you.is_at(1, "still unanswered")
    you.instruct_against()
    you.is_at(2, "record date has not ended")
    you.move_the_clock()
    you.is_at(3, "No amount")
    you.answer("1000")
    you.is_at(4, "Wednesday 10 June")
    you.move_the_clock()
    you.has_ended("passed")
    assert (you.holds(you.run["isins"][0]), you.holds("EUR")) == (0, 99_600 + 400_000 + 200_000)


def test_releasing_the_whole_is_caught_and_the_scenario_starts_again_with_new_trades(market):
    you = Player(market, "partial-release")
    you.do("amend", you.leg(), partial="PART")
    you.move_the_clock()
    you.do("release", you.leg())
    you.has_ended("failed", "400 of another client's shares were delivered")
    assert [step["state"] for step in you.run["steps"]] == ["passed", "passed", "failed", "waiting"]
    again = you.post(f"{you.url}restart/")
    assert (again["state"], again["starts_on"], again["steps"][0]["state"]) == ("running", str(TUE), "open")
    assert again["isins"] != you.run["isins"]


def test_all_run_side_by_side_and_each_says_what_came_of_doing_nothing(market):
    market.deposit(A, SHARE, 100)
    other_business = market.trade(A, B, delivery={"hold": True})
    players = {key: Player(market, key) for key in SCENARIOS}
    browser = market.browser(A)
    links = {link["url"] for you in players.values() for step in you.run["steps"] for link in step["links"]}
    assert {url: code for url in links if (code := browser.get(url).status_code) != 200} == {}

    players["gridlock"].do("cancel", players["gridlock"].leg())
    market.at(WED, "09:00")
    for you in players.values():
        you.look()
    players["hold-and-release"].has_ended("failed", "had to stay on hold")
    players["linking"].has_ended("failed", "settled without")
    players["gridlock"].has_ended("failed", "You asked to cancel")
    players["dividend"].has_ended("failed", "no reverse claim")
    players["redemption"].has_ended("failed", "still unmatched at the record date")
    players["partial-release"].is_at(1, "does not allow parts")
    players["late-match"].is_at(1, "still unanswered")

    for key in ("partial-release", "late-match"):
        players[key].post(f"{players[key].url}stop/")
    pending = Transaction.objects.filter(status__in=["matched", "unmatched"])
    assert list(pending) == [other_business.delivery.transaction]
    assert (other_business.delivery.hold, market.balance(A, SHARE), market.balance(A, "EUR")) == (True, 100, 0)


@pytest.mark.parametrize("time", ["06:05", "20:00", "22:30"])
def test_every_scenario_loads_at_the_moment_of_a_step(market, time):
    market.restart(MON, time)
    answer = market.api(B).post(RUNS, [{"scenario": key} for key in SCENARIOS])
    assert {(run["state"], run["steps"][0]["state"]) for run in answer.json()} == {("running", "open")}
