import pytest

from tests.penalties.cases import shorten_the_day


@pytest.fixture
def market(market):
    shorten_the_day()
    return market
