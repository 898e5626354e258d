from datetime import time
from decimal import Decimal

from portal.models import Step
from settlement.penalties.models import SecurityRate
from settlement.penalties.rules.deadlines import REGIME_BEGAN

# The annex to Delegated Regulation (EU) 2017/389.
BASIS_POINTS = {
    "liquid_shares": "1",
    "illiquid_shares": "0.5",
    "sovereign_debt": "0.1",
    "other_debt": "0.2",
    "sme_debt": "0.15",
    "sme_other": "0.25",
    "other": "0.5",
}


def install() -> None:
    Step.objects.create(code="penalties", name="Penalties", kind="penalties", time=time(8))
    SecurityRate.objects.bulk_create(
        SecurityRate(rate_type=rate_type, valid_from=REGIME_BEGAN, basis_points=Decimal(points))
        for rate_type, points in BASIS_POINTS.items()
    )
