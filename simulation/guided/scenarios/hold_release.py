from datetime import date
from decimal import Decimal

from portal.services import static_data
from settlement.accounts.models import Venue
from settlement.instructions.models import Instruction, Status
from settlement.trades.models import HoldReleaseDay
from settlement.trades.rules.deals import Deal
from settlement.trades.services import intake
from simulation.guided.script import Finding, Scenario, Step, at, failed, listed, missing, on, passed
from simulation.guided.stage import FIRST, OPERATOR

VENUE, PRICE = "XSIM", 40
SALES = {"SALE1": 500, "SALE2": 300, "SALE3": 200}
BOUGHT = 150


class HoldRelease(Scenario):
    key = "hold-and-release"
    title = "Hold and release day"
    summary = (
        "Your exchange sales arrive on hold. Release those that are ready, hold a purchase, and see the "
        "depository lift what is left on a party hold release day."
    )
    business_days = 2
    lesson = "A hold stops settlement but not penalties. A party hold release day lifts all holds on exchange trades."

    def load(self) -> None:
        stage, account = self.stage, self.stage.accounts[self.stage.own]
        if not Venue.objects.filter(mic=VENUE).exists():
            static_data.create(actor=OPERATOR, records=[Venue(mic=VENUE, name="Practice exchange", letter="G")])
        account.hold_exchange_deliveries = True
        static_data.update(actor=OPERATOR, record=account)
        isin, sold = stage.issue("Alder Foods", str(PRICE), wkn=f"G{stage.run.pk % 10**5:05}"), sum(SALES.values())
        stage.deposit(
            *((stage.own, isin, sold), (FIRST, "EUR", sold * PRICE)),
            *((FIRST, isin, BOUGHT), (stage.own, "EUR", BOUGHT * PRICE)),
        )
        trades = {name: (stage.own, FIRST, quantity) for name, quantity in SALES.items()}
        trades["BUY"] = FIRST, stage.own, BOUGHT
        deals = [
            Deal(
                trade_number=str((stage.run.pk * 10 + number) % 10**7),
                input_date=stage.day(-1),
                mic=VENUE,
                isin=isin,
                quantity=Decimal(quantity),
                amount=Decimal(quantity * PRICE),
                currency="EUR",
                trade_date=stage.day(-1),
                settlement_date=stage.day(1),
                seller=seller,
                buyer=buyer,
            )
            for number, (seller, buyer, quantity) in enumerate(trades.values())
        ]
        received = intake.receive(actor=OPERATOR, deals=deals)
        theirs = {leg.transaction_id: leg.pk for leg in stage.legs.values() if leg.account_id != account.pk}
        for name, trade in zip(trades, received, strict=True):
            if trade.transaction_id is None:
                raise stage.cannot(trade.error)
            stage.trades[name] = theirs[trade.transaction_id]

    @property
    def ready(self) -> list[Instruction]:
        return [self.stage.leg("SALE1"), self.stage.leg("SALE2")]

    @property
    def kept_back(self) -> list[Instruction]:
        return [self.stage.leg("SALE3"), self.stage.leg("BUY")]

    @property
    def release_date(self) -> date:
        return date.fromisoformat(self.stage.facts.get("release_date") or self.stage.day(2).isoformat())

    def key_dates(self) -> list[tuple[date, str]]:
        return [*super().key_dates(), (self.release_date, "Party hold release day")]

    def steps(self) -> list[Step]:
        stage, (sale, purchase) = self.stage, self.kept_back
        due, released = stage.moment(stage.day(1)), stage.moment(self.release_date)
        return [
            Step(
                "Release two sales",
                f"Three exchange sales are on hold, due on {on(due)}. The clients behind the sales of 500 and 300 "
                f"have delivered. Select those two in the list and press Release. Leave the sale of 200 on hold.",
                self.check_released,
                [self.instructions()],
            ),
            Step(
                "Hold the purchase",
                f"The client behind the purchase of {BOUGHT} has not paid. Open {purchase} and press Hold.",
                self.check_held,
                [self.page_of("BUY")],
            ),
            Step(
                "Go to the settlement date",
                f"Move the clock to {at(due)}. The night cycle settles what you released, and nothing else.",
                self.check_night,
                [self.instructions()],
                due,
            ),
            Step(
                "Let the depository release the rest",
                f"The operator registers {on(released)} as a party hold release day for your account. Leave "
                f"{sale} and {purchase} on hold, and move the clock to {at(released)}.",
                self.check_release_day,
                [self.list_of("Release days", "hold-release-days", account=stage.own), self.instructions()],
                released,
            ),
        ]

    def wrong_turn(self) -> Finding | None:
        lifted = HoldReleaseDay.objects.filter(pk=self.stage.facts.get("release_day")).exclude(released_at=None)
        if (early := [leg for leg in self.kept_back if leg.status == Status.SETTLED]) and not lifted.exists():
            return failed(f"{listed(early)} settled, but had to stay on hold until the party hold release day.")
        return super().wrong_turn()

    def _not_held(self, *legs: Instruction) -> Finding | None:
        loose = [leg for leg in legs if not leg.hold]
        return missing(f"Put {listed(loose)} on hold before the next night cycle.") if loose else None

    def check_released(self) -> Finding:
        if held := [leg for leg in self.ready if leg.hold]:
            return missing(f"Still on hold: {listed(held)}.")
        return self._not_held(self.stage.leg("SALE3")) or passed("Two sales are released, and the third is on hold.")

    def check_held(self) -> Finding:
        return self._not_held(*self.kept_back) or passed("The purchase is on hold.")

    def check_night(self) -> Finding:
        return (
            self._not_held(*self.kept_back)
            or self.before(self.stage.moment(self.stage.day(1)))
            or self.unsettled(*self.ready)
            or passed("The two sales have settled. The other two trades wait with PREA.", self.register_the_day)
        )

    def register_the_day(self) -> None:
        stage = self.stage
        day = HoldReleaseDay(
            account=stage.accounts[stage.own], date=stage.clock.calendar.add(stage.clock.booking_date, 1)
        )
        static_data.create(actor=OPERATOR, records=[day], correct=True)
        stage.facts.update(release_day=day.pk, release_date=day.date.isoformat())

    def check_release_day(self) -> Finding:
        if not HoldReleaseDay.objects.filter(pk=self.stage.facts["release_day"]).exists():
            return failed("The operator withdrew the party hold release day.")
        return (
            self.before(self.stage.moment(self.release_date))
            or self.unsettled(*self.kept_back)
            or passed("The depository lifted both holds, and both trades settled.")
        )
