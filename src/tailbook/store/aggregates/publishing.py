"""What the aggregates share: their options, their struct and their macro."""

from collections.abc import Iterable

from ...numerics.formula import literal
from ..book import Book
from ..formulas.writing import private

GIVEN = "FROM _tb_given"
SIDES = ("two-sided", "greater", "less")

Mistake = tuple[str, str]
"""A test that holds for a call that is wrong whatever the data, and SQL for the message."""


def choice(name: str, words: Iterable[str]) -> Mistake:
    """For the option in the column of that name."""
    words = list(words)
    message = literal(f"{name} must be {', '.join(words[:-1])} or {words[-1]}, not ")
    listed = ", ".join(map(literal, words))
    return f"${name} IS NULL OR ${name} NOT IN ({listed})", f"{message} || coalesce(${name}, 'NULL')"


def publish(book: Book, name: str, signature: str, given: str, query: str, mistakes: list[Mistake]) -> None:
    """Define an aggregate. `given` gathers a stratum, and `query` reads it, and adds $statistic, $n and an answer.

    A mistake is raised by a cast, since error() would bar the answer's alias from HAVING. Inside the macro's subquery,
    an aggregate of no column would see one row. So the first argument is also counted outside.
    """
    first = signature.partition(",")[0]
    message = " ".join(f"WHEN {test} THEN '{name}: ' || {words}" for test, words in mistakes)
    result = f"""CASE WHEN (CASE {message} ELSE '1' END)::INTEGER = 1 THEN {{'statistic': $statistic::DOUBLE,
  'pvalue': _tb_value::DOUBLE, 'error': _tb_error::DOUBLE, 'source': _tb_source,
  'n': $n::BIGINT, 'reason': _tb_reason}} END"""
    found = book.deferred(private(f"SELECT {given}"), f"SELECT {private(result)} AS _tb_result FROM ({query}) _tb_last")
    advice = f"{name} needs its readings in a column: compute them in a subquery first"
    guard = f"(CASE WHEN count({first}) = (SELECT count({first})) THEN '1' ELSE {literal(advice)} END)::INTEGER = 1"
    book.macro(name, signature, f"CASE WHEN {guard} THEN ({found}) END")
