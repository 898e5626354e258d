"""A CCP on the test market. Bank D is the CCP; A and B are its members."""

import itertools

from settlement.clearing.models import AccountRule, Instrument, Member, PowerOfAttorney, SettlementAccount
from tests.market import MON, SHARE, WED, A, B, D

ALPHA, BRAVO, CCP = "ALPHA", "BRAVO", D


class House:
    def __init__(self, market):
        self.market, self.api, self.numbers = market, market.api(), itertools.count(1)
        market.add(Instrument(isin=SHARE, home_csd="NEC"))
        self.accounts = {}
        for code, number in ((ALPHA, A), (BRAVO, B)):
            market.add(Member(code=code, account=market.account(number), ccp_account=market.account(CCP)))
            self.accounts[code] = self.open_account(code, "CBF", number)

    def open_account(self, code, location, number, *, power=True):
        """With the rule that sends all the member's trades there."""
        member, add = Member.objects.get(code=code), self.market.add
        account = add(SettlementAccount(member=member, location=location, number=number, account=member.account))
        add(
            AccountRule(clearing_member=code, trading_member="TRADE", currency="EUR", location=location, account=number)
        )
        if power:
            add(PowerOfAttorney(reference=f"POA {number}", settlement_account=account, valid_from=MON))
        return account

    def side(self, member, side, quantity, amount, **fields):
        usual = {"trading_member": "TRADE", "account_type": "PP", "position_account": "P1", "isin": SHARE}
        usual |= {"currency": "EUR", "trade_date": MON, "settlement_date": WED, "reference": f"X{next(self.numbers)}"}
        return {"clearing_member": member, "side": side, "quantity": quantity, "amount": amount, **usual, **fields}

    def post(self, route, body=None):
        return self.api.post(f"/api/v1/clearing/{route}/", body or {})

    def trade(self, seller, buyer, quantity, amount, **both):
        sides = [self.side(seller, "sell", quantity, amount, **both), self.side(buyer, "buy", quantity, amount, **both)]
        reply = self.post("trades", sides)
        assert reply.status_code == 201, reply.json()

    def net(self):
        assert self.post("trades/net").status_code == 202
        self.market.catch_up()

    def list(self, route, **query):
        return self.api.get(f"/api/v1/clearing/{route}/", query).json()["results"]

    def deliveries(self, member, **query):
        found = self.list("deliveries", clearing_member=member, **query)
        return [(row["type"], row["direction"], row["quantity"], row["amount"]) for row in found]
