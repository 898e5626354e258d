from datetime import time

from portal.models import Step


def install_step() -> None:
    Step.objects.create(
        code="exchange-trades",
        name="Trade repair and hold release",
        kind="exchange_trades",
        time=time(21, 5),
    )
