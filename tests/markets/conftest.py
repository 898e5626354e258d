import itertools
from decimal import Decimal

import pytest

from portal.models import Job
from reporting.models import Outgoing
from settlement.accounts.models import Balance
from settlement.markets.models import Dispatch, Market
from simulation.services.agent_messages import Agent
from tests.market import MON, A


class Link:
    """One link whose agent the test plays itself, by sending messages to the inbox."""

    def __init__(self, market, bic):
        Market.objects.update(stand_in=False)
        self.market, self.bic, self.serial = market, bic, itertools.count(1)
        self.agent, self.inbox = Agent(Market.objects.get(bic=bic), "SDSKLULLXXX"), market.api()

    def values(self, **fields):
        usual = {"place_of_settlement": self.bic, "counterparty_account": "90417", "amount": "1000"}
        return usual | {"settlement_date": MON} | fields

    def instruct(self, direction, counterparty="KESTFRP0", **fields):
        return self.market.instruct(A, direction, counterparty, **self.values(**fields))

    def send(self, *messages):
        """The codes of what was rejected."""
        job = self.inbox.post("/api/v1/inbox/", "\r\n".join(messages), content_type="text/plain").json()
        self.market.catch_up()
        return [problem["code"] for problem in Job.objects.get(pk=job["id"]).result["problems"]]

    def reference(self):
        return f"AG{next(self.serial)}"

    def status(self, leg, *statuses):
        return self.send(self.agent.status(self.reference(), leg.dispatch.reference, *statuses))

    def confirmation(self, leg, quantity=100, amount=1000, previously=0, day=MON):
        figures = map(Decimal, (quantity, amount, previously))
        return self.agent.confirmation(self.reference(), Dispatch.objects.get(instruction=leg.pk), day, *figures)

    def confirm(self, leg, *figures, **more):
        return self.send(self.confirmation(leg, *figures, **more))

    def sent(self):
        return list(Outgoing.objects.filter(organisation=None).order_by("id"))

    def split(self, asset):
        """Available and blocked."""
        rows = dict(Balance.objects.filter(account__number=A, asset=asset).values_list("sub_balance", "quantity"))
        return rows.get("available", 0), rows.get("blocked", 0)


@pytest.fixture
def link(request, market):
    return Link(market, getattr(request, "param", "SICVFRPPXXX"))
