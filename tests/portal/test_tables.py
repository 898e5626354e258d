from datetime import date
from decimal import Decimal

import pytest
from django.db import connection

from portal import tables

AWKWARD = ["", " a ", "NULL", "None", "a,b", "{c}", "it's", "100%", "é\n"]


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("bigint", []),
        ("text", []),
        ("bigint", [1, None, -(2**63)]),
        ("bool", [True, False]),
        ("numeric", [Decimal("1E+3"), Decimal("-0.000001")]),
        ("date", [date(2026, 6, 10), None]),
        ("text", AWKWARD),
        ("text", [*AWKWARD, '","', "\\"]),
        ("text", ["None", None]),
    ],
)
def test_an_array_reaches_the_database_as_it_was_given(kind, values):
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT %s::{kind}[]", [tables.array(values)])
        assert cursor.fetchone()[0] == values
