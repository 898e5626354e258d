"""What each link takes and refuses, at entry and in maintenance."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from formats.identifiers import clean_bic
from portal import tables
from portal.refusals import Refusal
from portal.services import background
from settlement.accounts.models import Account, Partial
from settlement.accounts.services import ledger
from settlement.instructions.models import Instruction, Link, Period, Position, Stage, Status
from settlement.instructions.routes import Routes
from settlement.instructions.rules.terms import Terms
from settlement.instructions.services import changes
from settlement.instructions.services.maintenance import Change
from settlement.markets.models import Dispatch, Feature, Market, Requirable


def mirror_of(market: Market) -> Account:
    """It stands for all that lies beyond the link, so what we hold there is the negative of its balance."""
    return ledger.house_account(market.mirror_code, market.name)


def _not_offered(market: Market, feature: Feature) -> str:
    return f"The link to {market} does not offer this: {feature.label.lower()}."


def _features_used(terms: Terms) -> Iterator[tuple[str, Feature]]:
    uses = [
        ("amount", Feature.FREE, terms.amount is None),
        ("hold", Feature.HOLD, terms.hold),
        ("partial", Feature.PARTIAL, terms.partial == Partial.PART),
        ("links", Feature.BACK_TO_BACK, any(link.position != Position.INFO for link in terms.links)),
        ("common_reference", Feature.COMMON_REFERENCE, terms.common_reference),
        ("opt_out", Feature.CLAIM_INDICATORS, terms.opt_out),
        ("cum_ex", Feature.CLAIM_INDICATORS, terms.cum_ex),
        ("period", Feature.MANDATORY_PERIOD, terms.period == Period.MANDATORY),
    ]
    return ((field, feature) for field, feature, used in uses if used)


class MarketRoutes(Routes):
    def __init__(self) -> None:
        self.mirrors: dict[str, Account] = {}
        self.funding: set[int] = set()
        """Receipts that a delivery of this batch already rests on."""

    @cached_property
    def markets(self) -> dict[str, Market]:
        """By the first eight characters of their BICs."""
        return {market.bic[:8]: market for market in Market.objects.all()}

    def places(self) -> dict[str, str]:
        return {market.bic: market.name for market in self.markets.values()}

    def mirror(self, place: str) -> Account:
        if place not in self.mirrors:
            self.mirrors[place] = mirror_of(self.markets[place[:8]])
        return self.mirrors[place]

    def problems(self, terms: Terms) -> Iterator[tuple[str, str]]:
        market = self.markets.get(terms.place_of_settlement[:8])
        if market is None:
            linked = ", ".join(self.places()) or "none"
            yield "place_of_settlement", f"There is no link to {terms.place_of_settlement[:11]}. There are: {linked}."
            return
        terms.place_of_settlement = market.bic
        try:
            terms.counterparty = clean_bic(terms.counterparty)
        except ValueError as error:
            yield "counterparty", f"At {market} the counterparty is named by its BIC. {error}"
        if not terms.quantity:
            yield "quantity", "A payment free of delivery settles only on these books."
        if terms.pool:
            yield "pool", "A pool settles only on these books."
        if terms.currency and market.currencies and terms.currency not in market.currencies:
            yield "currency", f"The link to {market} pays only in {', '.join(market.currencies)}."
        for field, feature in _features_used(terms):
            if not market.has(feature):
                yield field, _not_offered(market, feature)
        for field in market.requires:
            if not getattr(terms, field):
                yield field, f"The link to {market} needs this: {Requirable(field).label.lower()}."
        if not market.has(Feature.PARTIAL):
            terms.partial = Partial.NPAR.value

    def check_link(self, holder: Instruction, position: str, target: Instruction | None) -> None:
        if position == Position.INFO:
            return
        if position != Position.AFTE or not holder.delivers or target is None or target.delivers:
            detail = "At another depository the only link is back-to-back: a delivery AFTE a receipt entered before it."
            raise Refusal("not_back_to_back", detail)
        alike = ("account_id", "security_id", "place_of_settlement", "quantity", "settlement_date")
        if any(getattr(holder, name) != getattr(target, name) for name in alike):
            detail = f"Back-to-back, {target} needs the same account, security, quantity, date and place of settlement."
            raise Refusal("not_back_to_back", detail)
        if target.status == Status.SETTLED or target.transaction.settled_quantity:
            raise Refusal("target_settled", f"{target} has already settled, wholly or in part. Leave the link out.")
        resting = Dispatch.objects.filter(funded_by__instruction=target.pk)
        if {target.pk, holder.pk} & self.funding or resting.exclude(instruction__transaction__status="cancelled"):
            raise Refusal("not_back_to_back", "One delivery rests on one receipt.")
        self.funding |= {target.pk, holder.pk}

    def check_change(self, instruction: Instruction, change: Change) -> None:
        transaction = instruction.transaction
        market = self.markets[transaction.route[:8]]
        needs = [Feature.HOLD] if isinstance(change, changes.Hold) else []
        if isinstance(change, changes.Amend):
            needs += [Feature.PARTIAL] if change.partial not in (None, Partial.NPAR) else []
            needs += [Feature.MANDATORY_PERIOD] if change.period == Period.MANDATORY else []
        if lacking := [feature for feature in needs if not market.has(feature)]:
            raise Refusal("not_offered", _not_offered(market, lacking[0]))
        if isinstance(change, changes.Release) and change.is_partial(instruction):
            raise Refusal("partial_not_allowed", "It is provisioned in full before it goes to the market.")
        if isinstance(change, changes.AddLink | changes.RemoveLinks):
            raise Refusal(
                "not_amendable", "At another depository, links are fixed at entry. Cancel and instruct again."
            )
        if isinstance(change, changes.Release) and not instruction.hold:
            raise Refusal("not_on_hold", "It is not on hold.")
        if isinstance(change, changes.Amend) and transaction.stage == Stage.SENT:
            raise Refusal("already_sent", "It has been provisioned and released to the market.")

    def take(self, instructions: Sequence[Instruction]) -> None:
        Dispatch.objects.bulk_create(
            (Dispatch(instruction=new, market=self.markets[new.transaction.route[:8]]) for new in instructions), 1000
        )
        links = Link.objects.filter(instruction__any=[new.pk for new in instructions], position=Position.AFTE)
        pairs = links.values_list("instruction__dispatch", "target__dispatch")
        funded = [Dispatch(id=delivery, funded_by_id=receipt) for delivery, receipt in pairs]
        tables.update_records(funded, ["funded_by"])
        background.nudge()
