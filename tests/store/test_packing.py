"""Packed tables give back what went in."""

import duckdb
import pytest

from tailbook.store.book import Stored
from tailbook.store.packing import pack

NUMBERS = """SELECT i // 700 AS "order", CASE WHEN i > 5 THEN sqrt(i) * 1e-300 END AS x, 1 / (i % 3) AS y,
    i % 2 = 0 AS flag, 'it''s, [a]' || i // 300 AS word FROM range(2000) numbers(i)"""
LISTS = """FROM (VALUES (1, [[0.5, -3 / 2 ** 24], [100]], [0.1::FLOAT], [7]), (2, [[0.1], []], [], NULL),
    (3, [[200, 'inf'::DOUBLE]], NULL, []), (4, [[NULL, 0.25]], [NULL], [NULL]), (5, NULL, [], [])) v(k, a, b, c)"""


@pytest.mark.parametrize("table", [Stored(NUMBERS, ("order",)), Stored(NUMBERS, ()), Stored(LISTS)])
def test_packing_loses_nothing(table):
    with duckdb.connect() as connection:
        pack(connection, "rows", table)
        given, found = connection.sql(table.query), connection.table("rows")
        assert (found.columns, found.types) == (given.columns, given.types)
        expected = given.order("ALL").fetchall()
        connection.execute("SET integer_division = true")
        assert found.order("ALL").fetchall() == expected
