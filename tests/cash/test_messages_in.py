from pathlib import Path

import pytest

from portal.models import Job
from settlement.cash.models import CashInstruction
from tests.market import MON, A, B

SAMPLES = Path(__file__).parents[3] / "shared" / "samples" / "mt"


def fin(number, *fields):
    return f"{{1:F01AURALULLAXXX0000000000}}{{2:I{number}SDSKLULLXXXXN}}{{4:\r\n" + "\r\n".join(fields) + "\r\n-}"


def send(market, *messages, bank=A):
    job = market.api(bank).post("/api/v1/inbox/", "\r\n".join(messages), content_type="text/plain").json()
    market.catch_up()
    return Job.objects.get(pk=job["id"]).result


def problems(result):
    return [(problem["line"], problem["code"]) for problem in result["problems"]]


def test_an_mt200_withdraws_to_the_bank_itself(market):
    market.deposit(A, "EUR", 1000)
    result = send(market, fin(200, ":20:OUT-1", ":32A:260608EUR250,5", ":53B:/1001", ":57A:KESTDEF0"))
    row = CashInstruction.objects.get()
    assert (result["accepted"], row.beneficiary, row.straight_through) == (1, "AURALULLXXX", True)
    assert market.balance(A, "EUR") == 749.5


@pytest.mark.parametrize("bank", [[], [":57A:SDSKLULL"]])
def test_an_mt202_to_an_account_here_is_a_book_transfer(market, bank):
    market.deposit(A, "EUR", 1000)
    send(market, fin(202, ":20:T-1", ":21:NONREF", ":32A:260608EUR400,", *bank, ":58A:/2001", "BORADEFF"))
    assert (market.balance(A, "EUR"), market.balance(B, "EUR")) == (600, 400)


@pytest.mark.parametrize(
    "parties",
    [
        [":58A:/2001", "KESTDEF0"],
        [":57D://FW021000021", ":58A:/2001", "BORADEFF"],
        [":53B:1002", ":58A:/2001", "BORADEFF"],
        [":58A:/2001"],
    ],
    ids=["another bank's account", "only a clearing code", "an account without its slash", "no BIC"],
)
def test_an_mt202_whose_accounts_are_in_doubt_moves_nothing(market, parties):
    market.deposit(A, "EUR", 1000)
    doubtful = fin(202, ":20:T-1", ":21:NONREF", ":32A:260608EUR400,", *parties)
    sound = fin(202, ":20:T-2", ":21:NONREF", ":32A:260608EUR1,", ":58A:/2001", "BORADEFF")
    assert problems(send(market, doubtful, sound)) == [(5, "invalid")]
    assert (market.balance(A, "EUR"), market.balance(B, "EUR")) == (999, 1)


def test_an_mt202_with_free_text_waits_for_review(market):
    parties = [":57A:KESTDEF0", ":58A:/2001", "BORADEFF", ":72:/BNF/MARGIN ", "//CALL"]
    send(market, fin(202, ":20:W-1", ":21:CALL-7", ":32A:260608EUR400,", *parties))
    row = CashInstruction.objects.get()
    assert (row.kind, row.status, row.to_account, row.beneficiary_account) == ("withdrawal", "in_review", None, "2001")


def test_an_mt210_can_advise_several_amounts_and_an_mt292_cancels_them(market):
    amounts = [":21:P1", ":32B:EUR10,", ":52A:AURALULL", ":21:P2", ":32B:EUR20,"]
    send(market, fin(210, ":20:IN-1", ":25:1001", ":30:260608", *amounts))
    rows = CashInstruction.objects.order_by("id")
    assert [(r.amount, r.ordering_party, r.value_date) for r in rows] == [(10, "AURALULLXXX", MON), (20, "", MON)]
    cancellation = fin(292, ":20:X-1", ":21:IN-1", ":11S:210", "260608")
    assert problems(send(market, cancellation, bank=B)) == [(3, "not_found")]
    assert send(market, cancellation)["accepted"] == 1
    assert {row.status for row in rows.all()} == {"cancelled"}
    assert problems(send(market, cancellation)) == [(3, "already_cancelled")]


def test_each_message_stands_alone_and_a_fault_names_its_line(market):
    good = fin(200, ":20:OUT-1", ":32A:260608EUR1,", ":57A:KESTDEF0")
    others = fin(200, ":20:OUT-2", ":32A:260608EUR1,", ":53B:/2001", ":57A:KESTDEF0")
    result = send(market, good, good, others, good.replace("EUR1,", "EUR1.00"))
    assert (result["accepted"], problems(result)) == (1, [(7, "duplicate"), (14, "invalid"), (19, "invalid")])


@pytest.mark.skipif(not SAMPLES.exists(), reason="The published samples are not at hand.")
def test_published_samples_are_read_and_refused_only_for_their_content(market):
    result = send(market, *(path.read_text() for path in sorted(SAMPLES.glob("mt2[01]*"))))
    assert result["rejected"] == 6
    assert {problem["field"] for problem in result["problems"]} <= {
        *("account", "value_date", "currency", "to_account", "beneficiary_account", "beneficiary", "pay_to")
    }
