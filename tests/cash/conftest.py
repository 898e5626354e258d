import itertools

import pytest

from settlement.cash.models import CashInstruction
from settlement.cash.rules.terms import CashTerms
from settlement.cash.services import entry
from tests.market import MON, A, B

USUAL = {"withdrawal": {"pay_to": "KESTDEF0XXX"}, "transfer": {"to_account": B}}


class Cash:
    def __init__(self, market):
        self.market, self.numbers = market, itertools.count(1)

    def values(self, kind, amount=100, **more):
        usual = {"account": A, "reference": f"C{next(self.numbers)}", "currency": "EUR", "value_date": MON}
        return {"kind": kind, "amount": str(amount), **usual, **USUAL.get(kind, {}), **more}

    def enter(self, kind, amount=100, **more):
        terms = CashTerms.from_values(self.values(kind, amount, **more))
        (row,) = entry.enter(actor=self.market.actor(terms.account or A), terms=[terms])
        return self.read(row)

    def read(self, row):
        self.market.catch_up()
        return CashInstruction.objects.get(pk=row.pk)


@pytest.fixture
def cash(market):
    return Cash(market)
