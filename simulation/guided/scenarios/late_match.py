from datetime import date, datetime
from functools import cached_property, partial

from django.urls import reverse

from formats.figures import money
from settlement.penalties.models import Appeal, Batch, Ground, Penalty
from settlement.penalties.rules.deadlines import oldest_open_month
from settlement.penalties.services import appeals
from simulation.guided.script import Finding, Link, Scenario, Step, at, failed, missing, on, passed
from simulation.guided.stage import FIRST, OPERATOR

QUANTITY, PRICE = 20_000, 50
GRANTED = "Our monitoring confirms the outage of the gateway."
REFUSED = "Only a removal for technical impossibility at the depository fits the facts."


class LateMatch(Scenario):
    key = "late-match"
    title = "Late match and appeal"
    summary = (
        "An outage at the depository lost your instruction for a sale that is now two days overdue. Instruct "
        "it, read the late matching penalty, and appeal against it."
    )
    business_days = 1
    lesson = "Whoever instructs last pays for each day of a late match, unless an appeal shows a valid ground."

    def load(self) -> None:
        stage = self.stage
        isin = stage.issue("Fir Insurance", str(PRICE))
        stage.deposit((stage.own, isin, QUANTITY))
        stage.trade("SALE", (stage.own, FIRST), isin, QUANTITY, QUANTITY * PRICE, days=(-4, -2), alleged=True)

    @cached_property
    def penalty(self) -> Penalty | None:
        trade = self.stage.their_leg("SALE").transaction_id
        mine = Penalty.objects.filter(payer_organisation=self.stage.run.organisation_id, isin=self.stage.isins[0])
        return mine.filter(transaction=trade, type=Penalty.Type.LMFP).first()

    @property
    def matched_on(self) -> date:
        own = self.stage.own_leg_of(self.stage.their_leg("SALE"))
        return own.entered_on if own else self.stage.day(0)

    @property
    def charged_by(self) -> datetime:
        return self.stage.moment(self.stage.clock.calendar.add(self.matched_on, 1))

    def key_dates(self) -> list[tuple[date, str]]:
        return [(self.charged_by.date(), "Penalty and appeal")]

    def steps(self) -> list[Step]:
        penalty = self.penalty
        page = Link(str(penalty), reverse("penalty", args=[penalty.pk])) if penalty else None
        pages = [page or self.list_of("Its penalties", "penalties")]
        return [
            Step(
                "Instruct the overdue sale",
                f"Your sale of 20,000 was due on {on(self.stage.day(-2))}, but the depository's gateway lost your "
                "instruction. Open the buyer's allegement and press Instruct on their terms.",
                lambda: self.unmatched("SALE") or passed("It has matched, after its settlement date."),
                [self.allegement("SALE")],
            ),
            Step(
                "Wait for the penalty",
                f"Penalties are calculated on the morning after. Move the clock to {at(self.charged_by)}.",
                self.check_charged,
                [self.page_of("SALE")],
                self.charged_by,
            ),
            Step(
                "Read the penalty",
                "Open the penalty, which shows its sum day by day, and give its amount.",
                self.check_amount,
                pages,
                question="Penalty in EUR",
            ),
            Step(
                "Appeal",
                "The delay was the depository's fault. On the penalty press Appeal, and ask for removal on the "
                f"ground “{Ground.TECHNICAL.label}”. The operator answers at once.",
                self.check_appeal,
                [*pages, self.list_of("Its appeals", "appeals")],
            ),
        ]

    def check_charged(self) -> Finding:
        if self.penalty:
            return passed(f"You instructed last, so {self.penalty} is charged to you.")
        if Batch.objects.filter(business_date__gt=self.matched_on).exists():
            return failed("No late matching penalty was charged: the operator's settings exempt this trade.")
        return self.before(self.charged_by) or missing("The penalties of that day have not been calculated yet.")

    def check_amount(self) -> Finding:
        assert self.penalty is not None
        if not self.penalty.active:
            return passed("The penalty has been removed already.")
        amount, days = self.penalty.amount, len(self.penalty.days)
        hint = "Take the total of all its days."
        return self.unanswered(amount, hint) or passed(f"{money(amount, 'EUR')}, for {days} days.")

    def check_appeal(self) -> Finding:
        penalty, clock = self.penalty, self.stage.clock
        assert penalty is not None
        appeal = penalty.appeals.filter(organisation=self.stage.run.organisation_id).order_by("id").last()
        if appeal and appeal.status == Appeal.Status.OPEN:
            return missing("The operator is deciding.", partial(self.decide, appeal))
        if not penalty.active:
            if appeal is None:
                return failed(f"The operator removed {penalty} before you had appealed.")
            return passed(f"The operator accepted the appeal, and {penalty} is removed.")
        if penalty.business_date < oldest_open_month(clock.today, clock.calendar, "appeals"):
            return failed(f"The time for appeals against {penalty} is over, so it has to be paid.")
        if appeal and appeal.status == Appeal.Status.REJECTED:
            return missing(f"The operator rejected your appeal: “{appeal.answer}” Appeal again.")
        return missing(f"No appeal against {penalty} is open.")

    def decide(self, appeal: Appeal) -> None:
        sound = (appeal.kind, appeal.ground) == (Appeal.Kind.REMOVAL, Ground.TECHNICAL)
        status, answer = (Appeal.Status.ACCEPTED, GRANTED) if sound else (Appeal.Status.REJECTED, REFUSED)
        appeals.close(actor=OPERATOR, ids=[appeal.pk], status=status, reason=answer)[0].raise_if_refused()
