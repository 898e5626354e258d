import pytest

from tests.trades.venue import Exchange


@pytest.fixture
def exchange(market):
    return Exchange(market)
