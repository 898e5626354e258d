from formats.figures import grouped
from settlement.instructions.models import Status
from simulation.guided.script import Finding, Scenario, Step, at, failed, missing, passed, standing
from simulation.guided.stage import FIRST

SOLD, FIRST_PART, PRICE = 1000, 600, 25


class PartialRelease(Scenario):
    key = "partial-release"
    title = "Partial release"
    summary = (
        "A client has sold 1,000 shares but delivered only 600. Release that part, without touching "
        "the 400 in the same account that belong to someone else."
    )
    business_days = 1
    lesson = "A partial release delivers what one client has, while the hold protects the others' securities."

    def load(self) -> None:
        stage = self.stage
        isin = stage.issue("Birch Paper", str(PRICE))
        stage.deposit((stage.own, isin, SOLD))
        stage.trade(
            "SALE", (stage.own, FIRST), isin, SOLD, SOLD * PRICE, delivery={"hold": True}, receipt={"partial": "PART"}
        )

    def steps(self) -> list[Step]:
        sale, due, page = self.stage.leg("SALE"), self.stage.moment(self.stage.day(1)), [self.page_of("SALE")]
        return [
            Step(
                "Allow partial settlement",
                f"Your sale {sale} of 1,000 is on hold. The buyer accepts parts, but your instruction does not. "
                "Open it, press Partial and choose Allow parts.",
                self.check_allowed,
                page,
            ),
            Step(
                "Go to the settlement date",
                f"A part can be released only from the settlement date on. Move the clock to {at(due)}.",
                lambda: self._hold_lifted() or self.before(due) or passed(f"It is due. {standing(sale)}"),
                page,
                due,
            ),
            Step(
                "Release 600",
                "The account holds 1,000, but only 600 are this client's. Press Release part, and give 600 in "
                "place of the quantity that is proposed.",
                self.check_part,
                page,
                self.stage.next_settlement if sale.transaction.released_quantity else None,
            ),
            Step(
                "Release the rest",
                "The client has now delivered the other 400. Press Release.",
                lambda: self.unsettled(sale) or passed("All 1,000 have settled, and the other client's 400 remain."),
                [*page, self.list_of("The holding", "holdings", asset=sale.security_id)],
                None if sale.hold else self.stage.next_settlement,
            ),
        ]

    def wrong_turn(self) -> Finding | None:
        settled = self.stage.leg("SALE").transaction.settled_quantity
        if settled > FIRST_PART and not self.stage.facts.get("rest_delivered"):
            return failed(
                f"{grouped(settled)} settled while the client had only 600, so {grouped(settled - FIRST_PART)} of "
                "another client's shares were delivered. Release part, with 600, would have kept them."
            )
        return super().wrong_turn()

    def _hold_lifted(self) -> Finding | None:
        sale = self.stage.leg("SALE")
        if sale.hold or sale.status == Status.SETTLED:
            return None
        return missing(f"{sale} is no longer on hold, so all 1,000 would settle. Put it on hold again.")

    def check_allowed(self) -> Finding:
        if (sale := self.stage.leg("SALE")).partial != "PART":
            return self._hold_lifted() or missing(f"{sale} does not allow parts yet.")
        return passed("Both sides allow parts.")

    def check_part(self) -> Finding:
        transaction = self.stage.leg("SALE").transaction
        settled, released = transaction.settled_quantity, transaction.released_quantity
        if settled == FIRST_PART:
            return passed("600 have settled, and 400 stay on hold.", self.deliver_the_rest)
        if settled + released > FIRST_PART:
            return missing(f"{grouped(released)} are released, which is too many. Press Hold to take that back.")
        if released:
            return missing(f"{grouped(released)} are released, and settle when settlement next runs.")
        so_far = f"{grouped(settled)} have settled. Release {grouped(FIRST_PART - settled)} more."
        return self._hold_lifted() or missing(so_far if settled else "No part is released.")

    def deliver_the_rest(self) -> None:
        self.stage.deposit((self.stage.own, self.stage.isins[0], SOLD - FIRST_PART))
        self.stage.facts["rest_delivered"] = True
