import pytest

from portal.models import Step


@pytest.fixture
def market(market):
    """Without the windows, which find nothing in most of these tests, yet would take most of their time."""
    Step.objects.filter(kind=Step.WINDOW).delete()
    return market
