"""Making one record fail in a batch, as nobody foresaw."""

from contextlib import contextmanager

from django.db import connection

from portal.models import SetAsideRecord
from portal.services import retrying
from tests.market import OPERATOR


@contextmanager
def refused(table, condition):
    """PostgreSQL refuses to write these rows, as it would a figure that overflows or a text that it cannot store."""
    with connection.cursor() as cursor:
        connection.check_constraints()
        cursor.execute(f"ALTER TABLE {table} ADD CONSTRAINT poison CHECK (({condition}) IS NOT TRUE) NOT VALID")
        yield
        connection.check_constraints()
        cursor.execute(f"ALTER TABLE {table} DROP CONSTRAINT poison")


def aside():
    return list(SetAsideRecord.objects.filter(state="open").order_by("id").values_list("batch", "subject_id"))


def try_again(market):
    """Returns what is set aside afterwards."""
    retrying.decide(actor=OPERATOR, ids=list(SetAsideRecord.objects.values_list("id", flat=True)), retry=True)
    market.catch_up()
    return aside()
