"""Two real connections, made to overlap in a known order."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

from django.db import connection, connections, transaction

SOMEONE_WAITS = "SELECT count(*) FROM pg_locks WHERE NOT granted"


def _on_its_own_connection(work):
    try:
        return work()
    finally:
        connections.close_all()


def overlap(first, second):
    """Runs `second` while `first` has done its work but not yet committed, and returns both results.

    `first` commits once `second` has either finished or is waiting for a lock.
    """
    worked, may_commit = threading.Event(), threading.Event()

    def hold_open():
        with transaction.atomic():
            try:
                return first()
            finally:
                worked.set()
                may_commit.wait(60)

    with ThreadPoolExecutor(2) as pool:
        earlier = pool.submit(_on_its_own_connection, hold_open)
        worked.wait(60)
        later = pool.submit(_on_its_own_connection, second)
        with connection.cursor() as cursor:
            while not later.done() and not cursor.execute(SOMEONE_WAITS).fetchone()[0]:
                time.sleep(0.01)
        may_commit.set()
        return earlier.result(), later.result()
