"""How formulas are written as SQL.

In their text `$name` stands for a column or a lambda's parameter, and `private` gives it the prefix of all inner names.

DuckDB sets three rules. Version 2.0 takes twice as long to bind each further level of nested lambdas, so a value that
can be a column is one. Version 1.4.0 loses an outer lambda's parameter inside a macro such as list_sum, so none is
used. And 1.4 raises on ln(0) and the like, so a row that has no answer must hold NULL, which costs nothing either.
A division has a DOUBLE in it, because a caller may have set integer_division.
"""

import re
from collections.abc import Iterable
from functools import cache

from ...numerics.formula import literal
from ...numerics.quadrature import gauss_rule

Columns = dict[str, str]
"""Each name, without its $, and its expression, which may use the names before it."""

_NAME = re.compile(r"\$(\w+)")


def private(text: str) -> str:
    """The text with its names spelled out."""
    return text.replace("$", "_tb_my_")


def with_columns(query: str, columns: Columns) -> str:
    """The query with further columns, in as few nested selections as their uses of one another allow."""
    levels: dict[str, int] = {}
    for name, text in columns.items():
        levels[name] = 1 + max((levels.get(used, 0) for used in _NAME.findall(text)), default=0)
    for level in range(1, max(levels.values()) + 1):
        added = ",\n  ".join(f"{columns[name]} AS ${name}" for name in columns if levels[name] == level)
        query = f"SELECT *, {private(added)}\nFROM ({query}) _tb_level{level}"
    return query


def each(values: str, *steps: str) -> str:
    """A list put through each step in turn. A step is written `$x: body`, or `$x, $position: body`."""
    for step in steps:
        values = f"list_transform({values}, lambda {step})"
    return values


def total(values: str, *steps: str) -> str:
    """The sum of `each`, which is NULL for an empty list."""
    return f"list_aggr({each(values, *steps)}, 'sum')"


def let(value: str, *steps: str) -> str:
    """One value put through each step in turn."""
    return each(f"[{value}]", *steps) + "[1]"


def numbers(values: Iterable[float]) -> str:
    """A list of doubles, as one literal."""
    return f"'[{', '.join(repr(float(value)) for value in values)}]'::DOUBLE[]"


@cache
def _rule(order: int) -> tuple[str, str]:
    nodes, weights = gauss_rule(order)
    return numbers(nodes), numbers(weights)


def integral(order: int, *steps: str) -> str:
    """Gauss–Legendre's rule on (0, 1), for the function that the steps compose."""
    nodes, weights = _rule(order)
    return total(each(nodes, *steps), f"$integrand, $node: $integrand * ({weights})[$node]")


def running_totals(values: str) -> str:
    """0, and then the sum up to each entry."""
    return each(f"range(len({values}) + 1)", f"$upto: coalesce(list_aggr({values}[:$upto], 'sum'), 0)")


def first_reason(*cases: tuple[str, str]) -> str:
    """The words of the first case whose test holds, or NULL."""
    return "CASE " + " ".join(f"WHEN {test} THEN {literal(words)}" for test, words in cases) + " END"
