import pytest

from tests.clearing.house import House


@pytest.fixture
def house(market):
    return House(market)
