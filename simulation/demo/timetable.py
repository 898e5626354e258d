"""The depository opens with two of its daytime windows and adds the others in the last week.

Most windows find nothing to settle, yet running them all would take a quarter of the load's time.
"""

from portal.actors import Channel
from portal.models import Step
from portal.services import static_data
from simulation.demo.market import Market

FROM_THE_START = ("window-4", "window-8")


def set_up(market: Market) -> None:
    actor = market.operator.acting(Channel.ADMIN)
    later = list(Step.objects.filter(kind=Step.WINDOW).exclude(code__in=FROM_THE_START))
    for step in later:
        static_data.delete(actor=actor, record=step)
    market.on(market.day(-2), "05:00", static_data.create, actor=actor, records=later)
