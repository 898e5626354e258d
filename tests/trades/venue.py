"""A venue that reports trades to the test market."""

import itertools

from settlement.accounts.models import Security, Venue
from settlement.trades.models import ExchangeTrade
from tests.market import BOND, MON, SHARE, WED, A, B, Leg, Trade


def send_file(api, route, text):
    return api.post(f"/api/v1/{route}", text.encode(), content_type="text/csv")


class Exchange:
    def __init__(self, market):
        self.market, self.api, self.numbers = market, market.api(), itertools.count(1)
        market.add(Venue(mic="XFRA", name="Frankfurt", letter="E"))
        market.change(Security.objects.get(isin=SHARE), wkn="581005")
        market.change(Security.objects.get(isin=BOND), wkn="A1ZEAM")

    def values(self, **fields):
        usual = {"input_date": MON, "mic": "XFRA", "isin": SHARE, "quantity": "100", "amount": "5000"}
        usual |= {"currency": "EUR", "trade_date": MON, "settlement_date": WED, "seller": A, "buyer": B}
        return {"trade_number": str(next(self.numbers)), **usual, **fields}

    def post(self, route, body=None):
        return self.api.post(f"/api/v1/{route}/", body or {})

    def report(self, **fields):
        reply = self.post("exchange-trades", self.values(**fields))
        assert reply.status_code == 201, reply.json()
        self.market.catch_up()
        return reply.json()

    def read(self, trade):
        return self.api.get(f"/api/v1/exchange-trades/{trade['id']}/").json()

    def legs(self, trade):
        legs = ExchangeTrade.objects.get(pk=trade["id"]).transaction.legs.order_by("direction")
        return Trade(*(Leg(self.market, leg.pk) for leg in legs))

    def finished(self, reply):
        """The result of the job that a request started."""
        assert reply.status_code == 202, reply.json()
        self.market.catch_up()
        job = self.api.get(f"/api/v1/jobs/{reply.json()['id']}/").json()
        assert job["state"] == "done", job
        return job["result"]
