from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from settlement.instructions.models import Instruction
from settlement.instructions.services.changes import Cancel
from settlement.penalties.models import Penalty
from settlement.trades.models import ExchangeTrade, Migration, MigrationLine
from tests.market import SHARE, TUE, A, B, C, D
from tests.trades.venue import send_file

HEADER = "TR.NO;venue;SEC.CD;seller;buyer;TR-DATE;VAL/SET-D;NOMINAL;ORIG-NOM;PART-NOM;CASH AMOUNT;currency;INFO"
# Counted from Monday 8 June 2026, over two Christmases and two New Year's Days.
DAYS_400, DAYS_401 = "19.11.2024", "18.11.2024"


def line(number, *, due="03.06.2026", remaining=240, original=240, released="", buyer=B, info="", currency="EUR"):
    return (
        f"{number};XFRA;{SHARE};{A};{buyer};14.11.2024;{due};{remaining};{original};{released};651,95;{currency};{info}"
    )


FILE = [
    line(1, due=DAYS_400),
    line(2, due=DAYS_401),
    line(3, remaining=100),
    line(4, info="LV XE"),
    line(5, info="vz/lb"),
    line(6, info="ST", currency="USD"),
    line(7, buyer="9999"),
    line(3),
    line(8, remaining=0),
]


def load(exchange, lines):
    return exchange.finished(send_file(exchange.api, "migrations/?name=old.csv", "\n".join([HEADER, *lines])))


def migrate(exchange, lines):
    pk = load(exchange, lines)["migration"]
    exchange.finished(exchange.post(f"migrations/{pk}/migrate"))
    return pk


def report(api, pk, view):
    return [row["line"] for row in api.get(f"/api/v1/migration-lines/?migration={pk}&view={view}").json()["results"]]


def legs(exchange, number):
    return exchange.legs({"id": ExchangeTrade.objects.get(trade_number=f"{number:07}").pk})


def test_a_dry_run_makes_the_three_reports_and_instructs_nothing(market, exchange):
    pk = load(exchange, FILE)["migration"]
    assert report(exchange.api, pk, "to_be_migrated") == [2, 4, 5, 8, 9]
    assert report(exchange.api, pk, "not_migrated") == [3, 6, 7, 10]
    assert report(exchange.api, pk, "not_successfully_migrated") == [8, 9]
    assert not ExchangeTrade.objects.exists()
    assert market.api(A).get(f"/api/v1/migrations/{pk}/").status_code == 404


def test_the_reports_totals_reconcile_to_the_file(exchange):
    pk = migrate(exchange, FILE)
    euro, dollar = exchange.api.get(f"/api/v1/migrations/{pk}/").json()["totals"]
    assert euro["file"] == {"trades": 8, "quantity": "1540", "amount": "5215.6"}
    assert euro["to_be_migrated"] == {"trades": 5, "quantity": "1060", "amount": "3259.75"}
    assert (euro["not_migrated"]["trades"], euro["not_successfully_migrated"]["trades"]) == (3, 2)
    assert (euro["reconciles"], dollar["reconciles"]) == (True, True)
    assert sum(leg.quantity for leg in Instruction.objects.filter(direction="deliver")) == 1060 - 480
    MigrationLine.objects.filter(line=3).delete()
    assert exchange.api.get(f"/api/v1/migrations/{pk}/").json()["totals"][0]["reconciles"] is False


def test_the_rule_of_400_days_is_applied_on_the_day_of_the_migration(market, exchange):
    pk = load(exchange, [line(1, due=DAYS_400)])["migration"]
    market.at(TUE)
    exchange.finished(exchange.post(f"migrations/{pk}/migrate"))
    assert report(exchange.api, pk, "not_migrated") == [2]


def test_what_remains_settles_and_the_books_reconcile(market, exchange):
    market.deposit(A, SHARE, 240)
    market.deposit(B, "EUR", 1000)
    migrate(exchange, [line(1, remaining=100)])
    assert (legs(exchange, 1).status, market.balance(B, SHARE)) == ("settled", 100)
    assert market.balance(A, "EUR") == Decimal("651.95")
    market.at(TUE)
    assert exchange.api.get("/api/v1/journal/?kind=day.broken").json()["results"] == []


def test_a_partial_release_and_a_one_sided_cancellation_carry_over(market, exchange):
    market.deposit(A, SHARE, 13)
    market.deposit(B, "EUR", 1000)
    migrate(exchange, [line(1, released=13, info="TB"), line(2, info="LV")])
    assert (legs(exchange, 1).delivery.hold, legs(exchange, 1).delivery.settled) == (True, 13)
    assert "CPRC" in legs(exchange, 2).receipt.reasons
    legs(exchange, 2).receipt.do(Cancel())
    assert legs(exchange, 2).status == "cancelled"


def test_a_migrated_trade_fails_from_today_and_has_not_matched_late(market, exchange):
    market.price(3)
    migrate(exchange, [line(1, due=DAYS_400)])
    market.at(TUE)
    assert [(penalty.type, len(penalty.days)) for penalty in Penalty.objects.all()] == [("SEFP", 1)]


def test_a_repaired_trade_leaves_the_third_report_and_nothing_is_migrated_twice(market, exchange):
    pk = migrate(exchange, [line(1, buyer="9999"), line(2)])
    assert report(market.api(A), pk, "not_successfully_migrated") == [2]
    market.bank("9999", "ESKRIE2DXXX")
    market.catch_up()
    assert report(exchange.api, pk, "not_successfully_migrated") == []
    assert exchange.post(f"migrations/{pk}/migrate").status_code == 409
    assert exchange.api.delete(f"/api/v1/migrations/{pk}/").status_code == 409
    again = migrate(exchange, [line(1, buyer="9999"), line(2)])
    assert (report(exchange.api, again, "not_successfully_migrated"), Instruction.objects.count()) == ([2, 3], 4)


def test_a_participant_sees_only_its_own_lines(market, exchange):
    pk = migrate(exchange, [line(1), line(2, buyer=C)])
    assert report(market.api(C), pk, "to_be_migrated") == [3]
    (totals,) = market.api(C).get(f"/api/v1/migrations/{pk}/").json()["totals"]
    assert (totals["file"], totals["to_be_migrated"]["trades"]) == (None, 1)
    pages = [f"/exchange-trades/migrations/{pk}/{tail}" for tail in ("", "reports/", "reports/?format=csv")]
    assert [market.browser(D).get(page).status_code for page in pages] == [404, 404, 404]
    assert send_file(market.api(A), "migrations/", HEADER).status_code == 403


@pytest.mark.parametrize(
    ("wrong", "column"),
    [
        ({"remaining": "many"}, "remaining_quantity"),
        ({"remaining": -1}, "remaining_quantity"),
        ({"original": 239}, "original_quantity"),
        ({"released": 241}, "released_quantity"),
        ({"info": "LB (both)"}, "info"),
        ({"due": "31.02.2026"}, "settlement_date"),
    ],
)
def test_one_unreadable_line_stops_the_whole_file(exchange, wrong, column):
    result = load(exchange, [line(1), line(2, **wrong)])
    assert [(problem["line"], problem["field"]) for problem in result["problems"]] == [(3, column)]
    assert exchange.post(f"migrations/{result['migration']}/migrate").status_code == 409
    assert not MigrationLine.objects.exists()


def test_the_operator_loads_reads_and_discards_a_file_on_screen(market, exchange):
    operator, file = market.browser(), SimpleUploadedFile("old.csv", "\n".join([HEADER, *FILE]).encode())
    address = operator.post("/exchange-trades/migrations/new/", {"file": file}).url
    assert "Waiting for a worker" in operator.get(address).text
    market.catch_up()
    assert "Reconciles to the file" in operator.get(address).text
    assert "Due more than 400 business days ago" in operator.get(f"{address}reports/?view=not_migrated").text
    assert "old.csv" in operator.get("/exchange-trades/migrations/").text
    pk = Migration.objects.get().pk
    assert "Not successfully migrated: 2" in operator.get(f"/actions/migrate/?ids={pk}").text
    assert exchange.api.delete(f"/api/v1/migrations/{pk}/").status_code == 204
    assert not MigrationLine.objects.exists()
