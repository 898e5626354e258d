import pytest

from portal.models import Step


@pytest.fixture
def market(market):
    """With only the steps that matter here, because most of these tests run for several days."""
    restart = market.restart

    def shorten_the_day():
        Step.objects.exclude(kind__in=[*Step.FRAME, "record_dates", "proceeds"]).exclude(code="mandatory").delete()

    def restart_shortened(*arguments):
        restart(*arguments)
        shorten_the_day()

    shorten_the_day()
    market.restart = restart_shortened
    return market
