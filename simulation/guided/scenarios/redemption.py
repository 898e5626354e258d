from decimal import Decimal

from formats.figures import ZERO, money
from settlement.instructions.models import Status
from simulation.guided.events import EventScenario
from simulation.guided.script import Finding, Step, at, failed, missing, on, passed
from simulation.guided.stage import FIRST, SECOND

BOND = {"cfi": "DBFUFR", "quantity_type": "FAMT", "liquid": False, "minimum": 1000, "multiple": 1000}


class Redemption(EventScenario):
    key = "redemption"
    title = "Redemption"
    summary = (
        "A bond matures with a sale unmatched and a purchase failing. Match the sale in time, see the "
        "purchase transformed into two payments, and receive the redemption."
    )
    lesson = "At the record date of a redemption, matched trades turn into payments and unmatched ones are cancelled."

    def load(self) -> None:
        stage, own = self.stage, self.stage.own
        isin = stage.issue("Hazel Rail 3% notes", "99.5", **BOND)
        # The seller of the purchase has no bonds, and so must find their redemption money itself.
        stage.deposit((own, isin, 500_000), (FIRST, "EUR", 200_000))
        self.announce("REDM", isin, "100")
        stage.trade("BUY", (FIRST, own), isin, 200_000, 199_000)
        stage.trade("SALE", (own, SECOND), isin, 100_000, 99_600, alleged=True)

    def steps(self) -> list[Step]:
        purchase = self.stage.leg("BUY")
        return [
            Step(
                "Match the sale before the record date",
                f"You hold 500,000 of a bond whose redemption has its record date on {on(self.record_evening)}. "
                "Your sale of 100,000 was never instructed: open the allegement and press Instruct on their terms.",
                self.check_matched,
                [self.allegement("SALE"), self.event_page()],
            ),
            Step(
                "Pass the record date",
                f"Move the clock to {at(self.record_evening)}. The sale settles, but your seller in {purchase} "
                "has no bonds to deliver.",
                lambda: (
                    self.unstruck()
                    or passed(f"{purchase} was cancelled, and replaced by two payments.", self.confirm_receipt)
                ),
                [self.instructions()],
                self.record_evening,
            ),
            Step(
                "Read the transformation",
                f"In place of {purchase} the seller pays you the redemption, and you pay the trade's price. "
                "Give what you gain from the two payments together.",
                self.check_amount,
                [self.instructions(), self.compensations()],
                question="Gain in EUR",
            ),
            Step(
                "Go to the payment date",
                f"The operator has confirmed receipt of the funds. Move the clock to {at(self.payment_morning)}.",
                lambda: (
                    self.unpaid()
                    or self.unsettled(*self.made_for("BUY"))
                    or passed(f"Your bonds were redeemed for {money(self.proceeds(), 'EUR')}. Both payments settled.")
                ),
                [self.event_page(), self.list_of("Movements", "movements", account=self.stage.own)],
                self.payment_morning,
            ),
        ]

    def wrong_turn(self) -> Finding | None:
        sale = self.stage.their_leg("SALE")
        if finding := self.stopped():
            return finding
        if not self.struck:
            return super().wrong_turn()
        if not sale.transaction.matched_at:
            return failed("The sale was still unmatched at the record date, so it was cancelled and not replaced.")
        if sale.status != Status.SETTLED:
            return failed(f"{self.stage.leg('SALE')} had matched, but was kept from settling by the record date.")
        return None

    def check_matched(self) -> Finding:
        if finding := self.unmatched("SALE"):
            return finding
        if (sale := self.stage.leg("SALE")).hold:
            return missing(f"{sale} has matched, but is on hold. Release it.")
        return passed(f"{sale} has matched, and is due on the record date.")

    def check_amount(self) -> Finding:
        # In a payment free of delivery it is the receiver that pays.
        gain: Decimal = sum((leg.amount if leg.delivers else -leg.amount for leg in self.made_for("BUY")), ZERO)
        hint = "Take the price that you pay from the redemption that you receive."
        return self.unanswered(gain, hint) or passed(f"{money(gain, 'EUR')}, as if the bonds had arrived in time.")
