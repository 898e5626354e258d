from settlement.instructions.models import Status
from simulation.guided.script import Finding, Scenario, Step, at, failed, missing, passed, standing
from simulation.guided.stage import FIRST, SECOND

QUANTITY, AMOUNT = 5000, 90_000


class Gridlock(Scenario):
    key = "gridlock"
    title = "Gridlock"
    summary = (
        "Three accounts owe each other the same shares in a circle, and none has any. Find the missing "
        "instruction, see that real time cannot help, and let netting settle all three."
    )
    business_days = 1
    lesson = "Real time settles trade by trade. Only a cycle, which nets, can settle a circle where nobody is covered."

    def load(self) -> None:
        stage = self.stage
        isin = stage.issue("Elm Shipping", "18")
        stage.trade("SALE", (stage.own, FIRST), isin, QUANTITY, AMOUNT)
        stage.trade("BETWEEN", (FIRST, SECOND), isin, QUANTITY, AMOUNT)

    def steps(self) -> list[Step]:
        stage, sale = self.stage, self.stage.leg("SALE")
        due = stage.moment(stage.day(1))
        return [
            Step(
                "See the sale fail",
                f"You have sold 5,000 shares in {sale} and hold none. Move the clock to {at(due)}.",
                lambda: self.before(due) or passed(f"The night could not settle it. {standing(sale)}", self.allege),
                [self.page_of("SALE")],
                due,
            ),
            Step(
                "Instruct the missing purchase",
                f"You bought the 5,000 from {SECOND}, but never instructed it. Open their allegement and press "
                "Instruct on their terms.",
                self.check_circle,
                [self.allegement("BUY")],
            ),
            Step(
                "Let netting resolve it",
                f"Your seller waits for {FIRST}, who waits for you, so none can go first. Move the clock to the "
                "next window or night cycle, which nets all that is pending.",
                lambda: (
                    self.unsettled(sale, stage.leg("BUY"))
                    or passed("All three settled in one batch, although nobody held a share.")
                ),
                [self.instructions()],
                stage.next_netting,
            ),
        ]

    def wrong_turn(self) -> Finding | None:
        closed = "BUY" in self.stage.trades and self.stage.their_leg("BUY").transaction.matched_at
        if (sale := self.stage.leg("SALE")).status == Status.SETTLED and not closed:
            return failed(f"{sale} was covered from elsewhere and has settled, so there is no gridlock left.")
        return super().wrong_turn()

    def allege(self) -> None:
        """Only now, since the night cycle would have netted the whole circle unseen."""
        self.stage.trade("BUY", (SECOND, self.stage.own), self.stage.isins[0], QUANTITY, AMOUNT, alleged=True)

    def check_circle(self) -> Finding:
        if finding := self.unmatched("BUY"):
            return finding
        if (purchase := self.stage.leg("BUY")).hold:
            return missing(f"{purchase} has matched, but is on hold. Release it.")
        return passed(f"{purchase} has matched and closes the circle, yet nothing settles in real time.")
