"""A run's part of the books, and the means to play the counterparty and the operator through the services."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, time
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.utils import timezone
from stdnum import isin as isins

from custody.models import CorporateAction
from custody.services import operating
from portal.actors import Actor, Channel, Role
from portal.clock import Clock
from portal.models import Organisation, Phase, Step
from portal.refusals import Refusal
from portal.services import static_data
from settlement.accounts.models import Account, Price, Security
from settlement.accounts.services import deposits
from settlement.instructions.models import Instruction
from settlement.instructions.rules.terms import Terms
from settlement.instructions.services import changes, entry, maintenance
from settlement.trades.models import HoldReleaseDay
from simulation.models import Run

OPERATOR = Actor("Guided simulation", Role.OPERATOR, Channel.SYSTEM)
COUNTERPARTY = "PRACTICE"
FIRST, SECOND = "PRACTICE.1", "PRACTICE.2"
EARLIEST, LATEST = -4, 2
"""The business days that a scenario can name, counted from its first."""


def _acting_for(organisation_id: int | None) -> Actor:
    return replace(OPERATOR, role=Role.CLERK, organisation_id=organisation_id)


def _open_account(number: str, owner: Organisation) -> Account:
    account = Account.objects.filter(number=number).first()
    if account is None:
        account = Account(number=number, organisation=owner, name="Guided simulation", published=False)
        static_data.create(actor=OPERATOR, records=[account])
    elif account.organisation_id != owner.pk:
        raise Refusal("account_taken", f"Scenarios need the account number {number}, which is another's.")
    return account


def practice_account(organisation: Organisation) -> Account:
    """An account of their own keeps a bank's scenarios apart from its other holdings, cash and holds."""
    return _open_account(f"PRACTICE-{organisation.code}", organisation)


class Stage:
    """It reads the books once, so make a new one after anything has been played."""

    def __init__(self, run: Run, clock: Clock) -> None:
        self.run, self.clock, self.facts = run, clock, run.facts

    def set_up(self) -> None:
        other = Organisation.objects.filter(code=COUNTERPARTY).first()
        if other is None:
            other = Organisation(code=COUNTERPARTY, name="Practice Bank", bic="PRACLUL0XXX")
            static_data.create(actor=OPERATOR, records=[other])
        for number in (FIRST, SECOND):
            _open_account(number, other)
        # Fixed now, so that a holiday added later does not move them away from the trades.
        days = [self.clock.calendar.add(self.run.starts_on, n).isoformat() for n in range(EARLIEST, LATEST + 1)]
        self.facts.update(days=days, isins=[], trades={})

    # Reading

    @property
    def own(self) -> str:
        return self.run.account.number

    @property
    def isins(self) -> list[str]:
        return self.facts["isins"]

    @property
    def trades(self) -> dict[str, int]:
        """Each trade's name: the id of the leg that the scenario entered for the counterparty."""
        return self.facts["trades"]

    @property
    def answer(self) -> Decimal | None:
        return Decimal(self.facts["answer"]) if "answer" in self.facts else None

    @cached_property
    def accounts(self) -> dict[str, Account]:
        return {row.number: row for row in Account.objects.filter(number__in=[self.own, FIRST, SECOND])}

    @cached_property
    def legs(self) -> dict[int, Instruction]:
        rows = Instruction.objects.filter(security__isin__any=self.isins).select_related("transaction")
        return {leg.pk: leg for leg in rows.order_by("id")}

    def own_legs(self) -> list[Instruction]:
        return [leg for leg in self.legs.values() if leg.organisation_id == self.run.organisation_id]

    def their_leg(self, name: str) -> Instruction:
        return self.legs[self.trades[name]]

    def own_leg_of(self, theirs: Instruction) -> Instruction | None:
        return next((leg for leg in self.own_legs() if leg.transaction_id == theirs.transaction_id), None)

    def leg(self, name: str) -> Instruction:
        """The user's side of a trade that has matched."""
        own = self.own_leg_of(self.their_leg(name))
        assert own is not None
        return own

    def day(self, offset: int) -> date:
        return date.fromisoformat(self.facts["days"][offset - EARLIEST])

    def moment(self, day: date, hour: int = 9) -> datetime:
        return timezone.make_aware(datetime.combine(day, time(hour)))

    @property
    def next_netting(self) -> datetime:
        clock = self.clock
        ahead = [*clock.remaining, *clock.timetable(clock.calendar.add(clock.business_date, 1))]
        return next(found.due for found in ahead if found.step.kind in (Step.WINDOW, Step.NIGHT))

    @property
    def next_settlement(self) -> datetime | None:
        """None while what is released settles at once."""
        return None if self.clock.phase == Phase.REAL_TIME else self.next_netting

    def reference(self, name: str) -> str:
        return f"G{self.run.pk}-{name}"

    # Playing

    def issue(self, name: str, price: str, **terms: Any) -> str:
        """A made-up security that only this run uses."""
        stem = f"XS98{self.run.pk % 10**6:06}{len(self.isins)}"
        terms = {"cfi": "ESVUFR", "quantity_type": "UNIT", "liquid": True, **terms}
        security = Security(
            isin=stem + isins.calc_check_digit(stem), name=f"{name} (practice)", currency="EUR", **terms
        )
        static_data.create(actor=OPERATOR, records=[security])
        static_data.create(
            actor=OPERATOR, records=[Price(security=security, date=self.day(EARLIEST), price=Decimal(price))]
        )
        self.isins.append(security.isin)
        return security.isin

    def deposit(self, *credits: tuple[str, str, Decimal | int]) -> None:
        """Each as (account, asset, quantity)."""
        rows = [
            deposits.Credit(self.accounts[number], asset, Decimal(quantity), "Guided simulation")
            for number, asset, quantity in credits
        ]
        deposits.deposit(actor=OPERATOR, credits=rows)

    def trade(
        self,
        name: str,
        parties: tuple[str, str],
        isin: str,
        quantity: int,
        amount: int,
        *,
        days: tuple[int, int] = (-1, 1),
        delivery: dict[str, Any] | None = None,
        receipt: dict[str, Any] | None = None,
        alleged: bool = False,
    ) -> None:
        """From seller to buyer, who is given the cash. If `alleged`, the user's leg is left for the user to enter."""
        seller, buyer = parties
        self.deposit((buyer, "EUR", amount))
        dates = self.day(days[0]), self.day(days[1])
        sale = Terms(seller, self.reference(name), "deliver", buyer, isin, Decimal(quantity), *dates, partial="NPAR")
        sale.amount, sale.currency = Decimal(amount), "EUR"
        purchase = replace(sale, account=buyer, direction="receive", counterparty=seller, **receipt or {})
        for terms in (replace(sale, **delivery or {}), purchase):
            if terms.account != self.own or not alleged:
                actor = _acting_for(self.accounts[terms.account].organisation_id)
                (leg,) = entry.enter(actor=actor, terms=[terms])
                if terms.account != self.own:
                    self.trades[name] = leg.pk

    def release(self, *names: str) -> None:
        """The counterparty lifts its holds."""
        self._maintain(map(self.their_leg, names), changes.Release(), "")

    def cannot(self, why: str) -> Refusal:
        return Refusal("not_loaded", f"The scenario's trades could not be loaded. {why}")

    def _maintain(self, legs: Iterable[Instruction], change: maintenance.Change, reason: str) -> None:
        """A leg that is already as it should be is passed over."""
        owned = defaultdict(list)
        for leg in legs:
            owned[leg.organisation_id].append(leg.pk)
        for owner, ids in owned.items():
            for outcome in maintenance.maintain(actor=_acting_for(owner), ids=ids, change=change, reason=reason):
                if outcome.code == "locked_in":
                    outcome.raise_if_refused()

    def clear(self) -> None:
        """Leaves nothing pending that would go on failing, or act on a later run."""
        if not self.facts:
            return
        reason = "The guided scenario has ended"
        events = CorporateAction.objects.filter(security__isin__any=self.isins, status__in=CorporateAction.UNPAID)
        if ids := list(events.values_list("pk", flat=True)):
            operating.decide(actor=OPERATOR, decision="withdraw", ids=ids, reason=reason)
        for day in HoldReleaseDay.objects.filter(pk=self.facts.get("release_day"), released_at=None):
            static_data.delete(actor=OPERATOR, record=day)
        practice = {account.pk for account in self.accounts.values()}
        legs = Stage(self.run, self.clock).legs.values()
        self._maintain(
            [leg for leg in legs if leg.transaction.pending and leg.account_id in practice], changes.Cancel(), reason
        )
