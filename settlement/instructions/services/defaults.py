from settlement.instructions.models import Tolerance


def install_tolerances() -> None:
    Tolerance.objects.bulk_create([Tolerance(above=0, difference=2), Tolerance(above=100_000, difference=25)])
