from django.db import transaction

from portal.actors import SYSTEM
from portal.clock import read_clock
from portal.services import journal, readers
from tests.races import overlap


def write(*labels, kind="test.happened"):
    journal.record([journal.Entry(kind, "test", 1, label, None) for label in labels], actor=SYSTEM, clock=read_clock())


@transaction.atomic
def read(limit=100):
    return [event.subject_label for event in readers.take_unread("test", ["test.happened"], limit)]


def test_a_reader_gets_its_kinds_once_and_in_batches(committed_market):
    write("a", "b", "c")
    write("other", kind="test.other")
    assert [read(2), read(2), read(2)] == [["a", "b"], ["c"], []]


def test_an_event_that_commits_after_a_later_one_is_not_missed(committed_market):
    def write_and_read():
        write("later")
        return read()

    _, meanwhile = overlap(lambda: write("earlier"), write_and_read)
    assert meanwhile + read() == ["earlier", "later"]
