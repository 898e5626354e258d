"""Settlement efficiency. A participant gets its own figures and the market's, never another's."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from django.db.models import Max, Min, Sum

from formats.figures import ZERO
from portal.actors import Actor
from portal.calendar import Calendar
from portal.models import Organisation
from settlement.instructions.models import Instruction
from settlement.penalties.models import Tally
from settlement.penalties.rules import efficiency as rules
from settlement.penalties.rules.deadlines import add_months, last_day, month_of
from settlement.penalties.rules.efficiency import MEASURES, Score

LARGEST_SHOWN = 10


@dataclass
class Standing:
    organisation: Organisation
    score: Score
    market: Score
    failing_days: dict[str, int] = field(default_factory=dict)
    relevant_days: Decimal = ZERO

    @property
    def working_arrangement(self) -> bool:
        return self.score.reaches(rules.WORKING_ARRANGEMENT, self.market)

    @property
    def to_be_contacted(self) -> bool:
        return self.score.reaches(rules.CONTACT, self.market)

    @property
    def consistently_failing(self) -> bool:
        return any(days and days >= self.relevant_days for days in self.failing_days.values())


@dataclass
class Period:
    first: date
    last: date
    market_days: dict[date, Score]
    own_days: dict[int, dict[date, Score]]
    """By organisation, for those that the actor may see."""
    market: Score
    standings: list[Standing]

    def largest_failing(self, measure: str) -> list[Standing]:
        failing = [standing for standing in self.standings if standing.score.failed(measure)]
        return sorted(failing, key=lambda standing: -standing.score.failed(measure))[:LARGEST_SHOWN]


def latest_month(today: date) -> date:
    """The last one for which anything has been measured."""
    return month_of(Tally.objects.aggregate(last=Max("business_date", default=today))["last"])


def _period(actor: Actor, first: date, last: date) -> Period:
    rows = Tally.objects.filter(business_date__range=(first, last)).order_by("business_date")
    sums = rows.values_list("business_date").annotate(*(Sum(name) for name in Score._fields))
    market_days = {row[0]: Score._make(row[1:]) for row in sums}
    own_days: dict[int, dict[date, Score]] = defaultdict(dict)
    for row in actor.scope(rows).values_list("organisation", "business_date", *Score._fields):
        own_days[row[0]][row[1]] = Score._make(row[2:])
    market = Score.total(market_days.values())
    standings = [
        Standing(organisation, Score.total(own_days[organisation.pk].values()), market)
        for organisation in Organisation.objects.filter(pk__any=own_days).order_by("code")
    ]
    return Period(first, last, market_days, own_days, market, standings)


def of_month(actor: Actor, month: date) -> Period:
    return _period(actor, month, last_day(month))


def of_year_to(actor: Actor, month: date, calendar: Calendar) -> Period:
    """The twelve months that end with this one, with each participant's failing days."""
    period = _period(actor, add_months(month, -11), last_day(month))
    for standing in period.standings:
        days = list(period.own_days[standing.organisation.pk].values())
        standing.failing_days = {measure: rules.failing_days(days, period.market, measure) for measure in MEASURES}
    below = {standing.organisation.pk: standing for standing in period.standings if any(standing.failing_days.values())}
    received = Instruction.objects.filter(organisation__in=below, entered_on__range=(period.first, period.last))
    for pk, oldest, newest in received.values_list("organisation").annotate(Min("entered_on"), Max("entered_on")):
        below[pk].relevant_days = rules.relevant_days(len(calendar.between(oldest, newest)))
    return period
