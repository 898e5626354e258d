"""A night's failures as their owners see them: each leg with its reason, its penalty and its cause."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from desk.models import Prediction
from desk.queries import THEIR_REASONS
from desk.queries.night import Failure, Night
from formats.figures import ZERO
from settlement.instructions.models import Instruction, Origin
from settlement.instructions.rules.reasons import obstacle
from settlement.penalties.queries import reference
from settlement.penalties.rules import liability
from settlement.penalties.rules.sums import UNAMENDED


class Leg(NamedTuple):
    id: int
    organisation: int | None
    place_of_trade: str
    origin: str


class Predictor:
    def __init__(self, night: Night) -> None:
        self.night, self.day = night, night.occurrence.business_date
        legs = Instruction.objects.filter(transaction__any=night.failures)
        self.legs = {
            (transaction, direction == "deliver"): Leg(*rest)
            for transaction, direction, *rest in legs.values_list("transaction", "direction", *Leg._fields)
        }
        self.credits = night.largest_missing_credits()
        self.awaited = {
            (tie.transaction, tie.on_delivery): tie.needs for tie in night.ties if tie.needs in night.failures
        }
        if night.failures:
            self.reference = reference.for_days({(failure.isin, self.day) for failure in night.failures.values()})

    def predictions(self) -> Iterator[Prediction]:
        for failure in self.night.failures.values():
            for delivers in (True, False):
                leg, sides = self.legs[failure.id, delivers], (failure.delivery, failure.receipt)
                reason = obstacle(*sides[:: 1 if delivers else -1])
                part, paid = (failure.part, failure.paid) if delivers else (ZERO, ZERO)
                yield Prediction(
                    instruction_id=leg.id,
                    organisation_id=leg.organisation,
                    reason=reason,
                    in_part=bool(failure.part),
                    part=part,
                    quantity=failure.quantity + failure.part - part,
                    amount=failure.amount + failure.paid - paid,
                    penalty=self._penalty(failure, delivers),
                    cause_id=self._cause(failure, delivers, reason),
                )

    def _penalty(self, failure: Failure, delivers: bool) -> Decimal:
        own, other = self.legs[failure.id, delivers], self.legs[failure.id, not delivers]
        liable = any(fault.delivers == delivers for fault in liability.faults(failure.delivery, failure.receipt))
        if not liable or own.origin == Origin.PENALTY:
            return ZERO
        method = liability.method(
            delivers=delivers, against_payment=bool(failure.currency), cash_only=not failure.quantity
        )
        sme = own.place_of_trade == other.place_of_trade and self.reference.is_sme(own.place_of_trade, self.day)
        basis = self.reference.basis(failure.isin, method, failure.currency, sme, self.day, self.day, UNAMENDED)
        return basis.charge(failure.quantity or failure.amount) if basis else ZERO

    def _cause(self, failure: Failure, delivers: bool, reason: str) -> int | None:
        if reason in THEIR_REASONS:
            return self.legs[failure.id, not delivers].id
        if failure.lack and (credit := self.credits.get(failure.lack[0])):
            # Securities come by a receipt, and cash by a delivery.
            return self.legs[credit.id, not delivers].id
        if reason == "LINK" and (needed := self.awaited.get((failure.id, delivers))):
            owner = self.legs[failure.id, delivers].organisation
            return next(leg.id for way in (True, False) if (leg := self.legs[needed, way]).organisation == owner)
        return None
