import pytest
from celery.signals import task_prerun
from django.db import OperationalError, connection

from portal import tasks
from portal.models import Holiday


def test_a_task_gets_a_new_connection_after_postgresql_has_dropped_the_last(transactional_db):
    with pytest.raises(OperationalError), connection.cursor() as cursor:
        cursor.execute("SELECT pg_terminate_backend(pg_backend_pid())")
    with pytest.raises(OperationalError, match=r"closed|lost"):
        Holiday.objects.count()

    task_prerun.send(sender=tasks.tick)

    assert Holiday.objects.count() == 0
