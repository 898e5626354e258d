import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reporting.rules.paging import pages


def write(rows, number, last):
    return f"{number} {'LAST' if last else 'MORE'} {''.join(rows)}"


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.text("abc", min_size=1, max_size=80), max_size=120))
def test_pages_fit_are_numbered_and_hold_every_row_in_order(rows):
    written = list(pages(rows, write, 100))
    numbers, marks, contents = zip(*(page.split(" ") for page in written), strict=True)
    assert max(map(len, written)) <= 100
    assert list(map(int, numbers)) == list(range(1, len(written) + 1))
    assert (marks, "".join(contents)) == (("MORE",) * (len(written) - 1) + ("LAST",), "".join(rows))


def test_a_row_that_no_page_can_hold_is_refused():
    with pytest.raises(ValueError, match="longer than"):
        list(pages(["a", "b" * 100], write, 100))
