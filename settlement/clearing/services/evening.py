"""The timetable's step for clearing, and what is shipped with it."""

from datetime import time

from portal.actors import SYSTEM
from portal.clock import Occurrence
from portal.models import Step
from settlement.clearing.models import RegisteredShare
from settlement.clearing.services import capture, compensation, eligibility, netting

MICHELIN = "FR001400AJ45"


def install_defaults() -> None:
    RegisteredShare.objects.create(isin=MICHELIN)
    Step.objects.create(code="clearing", name="CCP netting", kind="clearing", time=time(21))


def run_step(occurrence: Occurrence) -> dict[str, int]:
    """The trade date is over, and the night cycle has not begun."""
    clock = capture.lock_clearing()
    return {
        **netting.net_and_instruct(actor=SYSTEM, clock=clock),
        "eligibility_files": eligibility.apply_due(clock),
        "imbalance_shares": compensation.share_reported_months(clock),
    }
