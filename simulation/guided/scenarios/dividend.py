from decimal import Decimal

from formats.figures import money
from settlement.instructions.models import Status
from simulation.guided.events import EventScenario
from simulation.guided.script import Finding, Step, at, failed, missing, on, passed
from simulation.guided.stage import FIRST, SECOND

PRICE = 80


class Dividend(EventScenario):
    key = "dividend"
    title = "Dividend with claims"
    summary = (
        "Three trades straddle a dividend's record date. See who is paid, follow two market claims and a "
        "reverse claim, and release the claim that inherits your hold."
    )
    lesson = "The depository pays whoever holds on the record date. Claims pass it on to whoever traded for it."

    def load(self) -> None:
        stage, own = self.stage, self.stage.own
        isin = stage.issue("Gorse Telecom", str(PRICE))
        stage.deposit((own, isin, 5000), (FIRST, isin, 1000))
        self.announce("DVCA", isin, "2", ex_date=stage.day(0), tax_percent=Decimal(15))
        held = {"hold": True}
        stage.trade("CUM-BUY", (FIRST, own), isin, 1000, 1000 * PRICE, delivery=held)
        stage.trade("CUM-SALE", (own, SECOND), isin, 300, 300 * PRICE, delivery=held)
        stage.trade("EX-SALE", (own, SECOND), isin, 400, 400 * (PRICE - 2), days=(0, 1), delivery=held)

    def steps(self) -> list[Step]:
        stage = self.stage
        purchase, cum_sale, ex_sale = map(stage.leg, ("CUM-BUY", "CUM-SALE", "EX-SALE"))
        return [
            Step(
                "Release the sale made ex dividend",
                f"A dividend of EUR 2.00, less 15% tax, has its record date on {on(self.record_evening)}. "
                f"{ex_sale} was traded on the ex-date: open it and press Release. Leave {cum_sale} on hold.",
                self.check_released,
                [self.page_of("EX-SALE"), self.event_page()],
            ),
            Step(
                "Pass the record date",
                f"Move the clock to {at(self.record_evening)}. By then entitlements are fixed and claims detected.",
                self.check_claims,
                [self.event_page()],
                self.record_evening,
            ),
            Step(
                "Read your claim",
                f"You bought {purchase} before the ex-date, but the seller still holds the shares and will be paid "
                "the dividend. Find the market claim on that trade, and give what the seller owes you.",
                self.check_amount,
                [self.compensations(), self.page_of("CUM-BUY")],
                question="Claim in EUR",
            ),
            Step(
                "Go to the payment date",
                f"The operator has confirmed receipt of the funds. Move the clock to {at(self.payment_morning)}.",
                self.check_paid,
                [self.event_page()],
                self.payment_morning,
            ),
            Step(
                "Release the claim against you",
                f"The buyer's claim on {cum_sale} has inherited your hold. Select the claim and the sale in the "
                "list, and press Release.",
                lambda: (
                    self.unsettled(cum_sale, *self.made_for("CUM-SALE"))
                    or passed("The sale and its claim have settled, and everyone has the dividend they traded for.")
                ),
                [self.instructions()],
                None if cum_sale.hold else stage.next_settlement,
            ),
        ]

    def wrong_turn(self) -> Finding | None:
        cum_sale, ex_sale = self.stage.leg("CUM-SALE"), self.stage.leg("EX-SALE")
        if finding := self.stopped() or super().wrong_turn():
            return finding
        if cum_sale.status == Status.SETTLED and not self.made_for("CUM-SALE"):
            return failed(f"{cum_sale} settled by the record date, so its buyer is paid directly and has no claim.")
        if self.struck and not self.made_for("EX-SALE"):
            return failed(f"{ex_sale} had not settled by the record date, so there is no reverse claim on its buyer.")
        if cancelled := [leg for leg in self.stage.own_legs() if leg.origin == "claim" and "CANP" in leg.reasons]:
            return failed(f"You asked to cancel the claim {cancelled[0]}, and such a request cannot be taken back.")
        return None

    def _not_held(self) -> Finding | None:
        sale = self.stage.leg("CUM-SALE")
        return None if sale.hold or self.struck else missing(f"Put {sale} on hold again, or it will have no claim.")

    def check_released(self) -> Finding:
        if (sale := self.stage.leg("EX-SALE")).hold:
            return self._not_held() or missing(f"{sale} is still on hold.")
        return self._not_held() or passed(f"{sale} is free to settle on the record date.")

    def check_claims(self) -> Finding:
        found = "Two market claims were raised for the unsettled trades, and a reverse claim for the sale that settled."
        return self._not_held() or self.unstruck() or passed(found, self.confirm_and_release)

    def confirm_and_release(self) -> None:
        self.confirm_receipt()
        raised = {leg.transaction_id for leg in self.made_for("CUM-BUY")}
        for leg in self.stage.legs.values():
            if leg.transaction_id in raised and leg.organisation_id != self.stage.run.organisation_id:
                self.stage.trades["CLAIM"] = leg.pk
        self.stage.release("CUM-BUY", "CLAIM")

    def check_amount(self) -> Finding:
        amount = self.stage.leg("CLAIM").amount
        hint = "A claim is for the unsettled quantity, net of tax."
        return self.unanswered(amount, hint) or passed(f"{money(amount, 'EUR')}: 1,000 shares at 2.00, less 15% tax.")

    def check_paid(self) -> Finding:
        return (
            self.unpaid()
            or self.unsettled(*self.made_for("CUM-BUY"), *self.made_for("EX-SALE"))
            or passed(f"You were paid {money(self.proceeds(), 'EUR')}, and both claims in your favour have settled.")
        )
