import pytest

from proof.auditor.promises import Promise
from proof.simulator.plants import PLANTS
from proof.simulator.play import Failure, play

pytestmark = pytest.mark.django_db


def test_a_planted_fault_is_named_by_seed_day_and_record():
    with PLANTS["deposit-booked-twice"].planted(), pytest.raises(Failure) as caught:
        play(1, 1, 13)
    failure = caught.value
    assert failure.promise == Promise.CONSERVATION
    assert str(failure).startswith("Seed 1, day 0 (Tue 29 Sep 2026, 08:30): movement ")
    assert "USD from outside to 1001): nobody asked for it" in str(failure)


@pytest.mark.parametrize("name", PLANTS)
def test_each_plant_still_has_its_place_in_the_product(name):
    with PLANTS[name].planted() as faulty:
        assert callable(faulty)
