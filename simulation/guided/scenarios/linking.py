from functools import cached_property

from settlement.instructions.models import Instruction, Link, Position, Status
from simulation.guided.script import Finding, Scenario, Step, at, failed, missing, passed, standing
from simulation.guided.stage import FIRST, SECOND

NAMES = ("SALE", "BUY", "ONWARD")


class Linking(Scenario):
    key = "linking"
    title = "Linking"
    summary = (
        "A client switches from one share to another, all or nothing, and sells some of the new one on. "
        "Link the three trades, so that none settles while the purchase is held up."
    )
    business_days = 1
    lesson = "WITH makes trades settle all or none. AFTE makes one wait for another, even though it is covered."

    def load(self) -> None:
        stage, own = self.stage, self.stage.own
        old, new = stage.issue("Cedar Steel", "30"), stage.issue("Damson Power", "60")
        stage.deposit((own, old, 2000), (own, new, 400), (FIRST, new, 1000))
        stage.trade("SALE", (own, SECOND), old, 2000, 60_000)
        stage.trade("BUY", (FIRST, own), new, 1000, 60_000, delivery={"hold": True})
        stage.trade("ONWARD", (own, SECOND), new, 400, 24_000)

    def steps(self) -> list[Step]:
        stage, (sale, purchase, onward) = self.stage, map(self.stage.leg, NAMES)
        due, later = stage.moment(stage.day(1)), stage.moment(stage.day(1), 11)
        return [
            Step(
                "Tie the sale to the purchase",
                f"The client wants to sell only if the purchase settles too. Open {sale}, press Link, and choose "
                f"Together with (WITH) and {purchase}.",
                lambda: self._untied() or passed(f"{sale} and {purchase} settle all or none."),
                [self.page_of("SALE")],
            ),
            Step(
                "Make the onward sale wait",
                f"The 400 that could cover {onward} are another client's. Open it, press Link, and choose "
                f"Not before (AFTE) and {purchase}.",
                lambda: self._untied() or self._not_waiting() or passed(f"{onward} waits for {purchase}."),
                [self.page_of("ONWARD")],
            ),
            Step(
                "Go to the settlement date",
                f"Move the clock to {at(due)}. The seller has {purchase} on hold, so the night settles nothing.",
                lambda: (
                    self._untied()
                    or self._not_waiting()
                    or self.before(due)
                    or passed(f"Both sales are covered, yet wait. {standing(sale)} {standing(onward)}")
                ),
                [self.instructions()],
                due,
            ),
            Step(
                "Wait for the seller",
                f"Look at the diagram of links on {purchase}. The seller has promised to release at 11:00: "
                "move the clock there.",
                self.check_release,
                [self.page_of("BUY")],
                later,
            ),
        ]

    def wrong_turn(self) -> Finding | None:
        sale, purchase, onward = map(self.stage.leg, NAMES)
        for leg, harm in ((sale, "the client is out of the market"), (onward, "another client's shares were used")):
            if leg.status == Status.SETTLED and purchase.status != Status.SETTLED:
                return failed(f"{leg} settled without {purchase}, so {harm}. It had to be linked before it was due.")
        return super().wrong_turn()

    @cached_property
    def links(self) -> set[tuple[int, str, int | None]]:
        found = Link.objects.filter(instruction__any=[leg.pk for leg in self.stage.own_legs()])
        return set(found.values_list("instruction", "position", "target"))

    def _lacking(self, leg: Instruction, position: str, converse: str) -> Finding | None:
        """The same tie can be made from either end."""
        purchase = self.stage.leg("BUY")
        if self.links & {(leg.pk, position, purchase.pk), (purchase.pk, converse, leg.pk)}:
            return None
        if any(holder == leg.pk for holder, *_ in self.links):
            return missing(f"{leg} has a link, but not {position} {purchase}. Press Unlink, and link it again.")
        return missing(f"{leg} has no link {position} {purchase}.")

    def _untied(self) -> Finding | None:
        sale, purchase = self.stage.leg("SALE"), self.stage.leg("BUY")
        pooled = sale.pool_id and sale.pool_id == purchase.pool_id
        return None if pooled else self._lacking(sale, Position.WITH, Position.WITH)

    def _not_waiting(self) -> Finding | None:
        return self._lacking(self.stage.leg("ONWARD"), Position.AFTE, Position.BEFO)

    def check_release(self) -> Finding:
        stage = self.stage
        if stage.their_leg("BUY").hold:
            return (
                self._untied()
                or self._not_waiting()
                or self.before(stage.moment(stage.day(1), 11))
                or missing("The seller is releasing.", lambda: stage.release("BUY"))
            )
        return self.unsettled(*map(stage.leg, NAMES)) or passed("The seller released, and all three settled at once.")
