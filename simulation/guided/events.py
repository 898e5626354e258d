"""What the scenarios about a corporate action share: its dates, and the operator's part in it."""

from abc import ABC
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.db.models import F, Sum

from custody.models import CorporateAction
from custody.rules.terms import Cash, Option, Terms
from custody.services import announcing, operating
from settlement.instructions.models import Instruction
from simulation.guided.script import Finding, Link, Scenario, at, failed, missing
from simulation.guided.stage import OPERATOR


class EventScenario(Scenario, ABC):
    """The record date is the business day after the first, and payment follows a day later."""

    business_days = 2

    def announce(self, kind: str, isin: str, rate: str, **more: Any) -> None:
        stage, option = self.stage, Option(1, movements=(Cash("EUR", Decimal(rate)),))
        terms = Terms(stage.reference(kind), kind, isin, stage.day(1), stage.day(2), options=(option,), **more)
        announcing.announce(actor=OPERATOR, batch=[terms])
        stage.facts["event"] = terms.reference

    @cached_property
    def event(self) -> CorporateAction:
        return CorporateAction.objects.get(reference=self.stage.facts["event"])

    @property
    def struck(self) -> bool:
        return self.event.status != CorporateAction.Status.ANNOUNCED

    @property
    def record_evening(self) -> datetime:
        return self.stage.moment(self.event.record_date, 21)

    @property
    def payment_morning(self) -> datetime:
        return self.stage.moment(self.event.payment_date)

    def key_dates(self) -> list[tuple[date, str]]:
        event = self.event
        dates = (event.ex_date, "Ex-date"), (event.record_date, "Record date"), (event.payment_date, "Payment date")
        return [(day, words) for day, words in dates if day]

    def event_page(self) -> Link:
        return Link("The event", self.event.get_absolute_url())

    def compensations(self) -> Link:
        return self.list_of("Claims and transformations", "compensations")

    def made_for(self, name: str) -> list[Instruction]:
        """The user's legs of what the event raised for one of the trades."""
        trade = self.stage.their_leg(name).transaction_id
        made = set(self.event.compensations.filter(transaction=trade).values_list("parts__transaction", flat=True))
        return [leg for leg in self.stage.own_legs() if leg.transaction_id in made]

    def proceeds(self) -> Decimal:
        paid = self.event.payments.filter(account__number=self.stage.own, asset="EUR", reversed_on=None)
        return paid.aggregate(net=Sum(F("gross") - F("tax"), default=0))["net"]

    def stopped(self) -> Finding | None:
        event = self.event
        if event.problem or event.reversals or event.status in CorporateAction.CALLED_OFF:
            return failed(
                f"The operator has called off or reversed {event}, or it has stopped. {event.problem}".strip()
            )
        return None

    def unstruck(self) -> Finding | None:
        return None if self.struck else missing(f"The record date has not ended. Go to {at(self.record_evening)}.")

    def unpaid(self) -> Finding | None:
        if self.event.status == CorporateAction.Status.PAID:
            return None
        return self.before(self.payment_morning) or missing(f"{self.event} has not been paid yet.")

    def confirm_receipt(self) -> None:
        if self.event.received_at is None:
            (outcome,) = operating.decide(actor=OPERATOR, decision="confirm-receipt", ids=[self.event.pk])
            outcome.raise_if_refused()
