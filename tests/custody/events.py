"""Events for the test market: ex on Tuesday, record date on Wednesday and payable on Thursday, unless they say."""

from datetime import date
from decimal import Decimal

from custody.models import Compensation, CorporateAction, Election, MarketRule
from custody.rules.terms import Terms
from custody.services import announcing, electing, operating
from settlement.accounts.models import Balance, Movement, Security
from settlement.instructions.models import Instruction
from tests.market import OPERATOR, SHARE, THU, TUE, WED

NEXT_MON, NEXT_TUE = date(2026, 6, 15), date(2026, 6, 16)


def cash(rate, currency="EUR", **more):
    return {"currency": currency, "rate": Decimal(rate), **more}


def shares(isin, new, old=1, **more):
    return {"isin": isin, "new": Decimal(new), "old": Decimal(old), **more}


def option(number, *movements, **more):
    return {"number": number, "movements": list(movements), **more}


def terms(type, *movements, isin=SHARE, **fields):
    usual = {"reference": "CA1", "record_date": WED, "payment_date": THU, "options": [option(1, *movements)]}
    return Terms.from_values({"type": type, "isin": isin, **usual, **fields})


class Event:
    """An event that is read afresh whenever one of its attributes is asked for."""

    def __init__(self, market, pk):
        self.market, self.pk = market, pk

    def __getattr__(self, name):
        return getattr(CorporateAction.objects.get(pk=self.pk), name)

    def do(self, decision):
        operating.decide(actor=OPERATOR, decision=decision, ids=[self.pk], reason="Tests")[0].raise_if_refused()
        self.market.catch_up()

    def update(self, **values):
        announcing.update(actor=OPERATOR, event_id=self.pk, values=values)
        self.market.catch_up()

    def elect(self, account, number, quantity):
        choice = electing.Choice(self.reference, account, next(self.market.references), number, Decimal(quantity))
        (election,) = electing.elect(actor=self.market.actor(account), choices=[choice])
        self.market.catch_up()
        return election.pk


def announce(market, type, *movements, received=True, **fields):
    batch = [terms(type, *movements, **{"reference": f"CA{next(market.references)}", **fields})]
    event = Event(market, announcing.announce(actor=OPERATOR, batch=batch)[0].pk)
    if received:
        event.do("confirm-receipt")
    market.catch_up()
    return event


def dividend(market, rate="2", **fields):
    return announce(market, "DVCA", cash(rate, "USD"), **{"ex_date": TUE, **fields})


def set_rule(market, isin=SHARE, **fields):
    market.add(MarketRule(security=Security.objects.get(isin=isin), **fields))


def balances(market, account, *assets):
    return [market.balance(account, asset) for asset in assets]


def blocked(account, isin=SHARE):
    rows = Balance.objects.filter(account__number=account, asset=isin, sub_balance="blocked")
    return sum(row.quantity for row in rows)


def status_of(election):
    return Election.objects.get(pk=election).status


def made_for(account):
    """The account's compensating instructions, oldest first."""
    return list(Instruction.objects.filter(account__number=account, transaction__part__isnull=False).order_by("id"))


def outcomes():
    return list(Compensation.objects.order_by("id").values_list("kind", "status", "quantity"))


def booking_keys():
    texts = Movement.objects.filter(kind="settlement").exclude(narrative="").order_by("id")
    return sorted(int(text[:3]) for text in texts.values_list("narrative", flat=True))
