import pytest
from django.db import connection, transaction

from settlement.instructions.services import entry
from tests.market import A, B


@pytest.fixture
def deadlock(monkeypatch):
    def lose(pairs):
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("DO $$ BEGIN RAISE deadlock_detected; END $$")

    monkeypatch.setattr(entry, "lock_pairs", lose)


@pytest.mark.usefixtures("deadlock")
def test_the_loser_of_a_deadlock_is_told_to_try_again(market):
    values = market.values(A, "deliver", B, priority="normal", period="optional")
    answer = market.api(A).post("/api/v1/instructions/", values)
    assert (answer.status_code, answer.json()["code"]) == (409, "busy")
    assert "nothing was changed. Try again." in market.browser(A).post("/instructions/new/", values).text
