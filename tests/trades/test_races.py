import pytest

from portal.refusals import Refusal
from settlement.clearing.services import netting
from settlement.instructions.models import Instruction
from settlement.trades.models import ExchangeTrade
from settlement.trades.services import intake
from tests.clearing.house import ALPHA, BRAVO, House
from tests.market import OPERATOR
from tests.races import overlap
from tests.trades.venue import Exchange


def test_a_trade_sent_twice_at_once_is_instructed_once_and_so_is_a_netting_run(committed_market):
    deal = ExchangeTrade.objects.get(pk=Exchange(committed_market).report()["id"]).deal
    deal.trade_number = "2"

    def send():
        return intake.receive(actor=OPERATOR, deals=[deal])

    with pytest.raises(Refusal, match="already been received"):
        overlap(send, send)

    House(committed_market).trade(ALPHA, BRAVO, 10, 100)
    job = netting.start(actor=OPERATOR)
    first, second = overlap(lambda: netting.run_job(job), lambda: netting.run_job(job))
    assert (first["instructed"], second["instructed"], Instruction.objects.count()) == (2, 0, 8)
