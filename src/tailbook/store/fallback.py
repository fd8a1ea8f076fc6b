"""The SQL side of the fallback: which rows go to Python, and how. `lookup.connection` answers them."""

from ..laws.base import TabulatedLaw
from ..numerics.formula import literal
from .arguments import FIRST, NULL_ARGUMENT, steps
from .book import Book

FALLBACK_ADVICE = "connect(fallback=True) or `tailbook sql --fallback` answers it from Python"
FUNCTION = "_tb_python"
ANSWER_TYPE = "STRUCT(value DOUBLE, error DOUBLE, source VARCHAR, reason VARCHAR)"
FIELDS = ("value", "error", "source", "reason")


def define(book: Book) -> None:
    """`_tb_fallback(law, question, first argument, struct of keywords)`: Python's answer, or NULL without Python."""
    asked = f"{FUNCTION}({literal(book.python)}, _tb_law, _tb_question, _tb_first::DOUBLE, to_json(_tb_row)::VARCHAR)"
    body = asked if book.has_fallback else f"NULL::{ANSWER_TYPE}"
    book.macro("_tb_fallback", "_tb_law, _tb_question, _tb_first, _tb_row", body)


def with_fallback(book: Book, law: TabulatedLaw, question: str, query: str, given: dict[str, str]) -> str:
    """`query`, with Python's _tb_value, _tb_error, _tb_source and _tb_reason where it has a reason or only a bound.

    `given` has the SQL of the question's first argument and of the law's keywords. A bound stays if Python has no
    answer.
    """
    if not book.has_fallback:
        return query
    first = given[FIRST[question]]
    keywords = ", ".join(f"{literal(name)}: {value}" for name, value in given.items() if name != FIRST[question])
    asked = f"_tb_fallback({literal(law.name)}, {literal(question)}, {first}, {{{keywords or repr('') + ': NULL'}}})"
    is_lacking = f"coalesce(_tb_reason <> {literal(NULL_ARGUMENT)}, _tb_source = 'bound') AND {first} IS NOT NULL"
    answered = steps(
        query,
        f"CASE WHEN {is_lacking} THEN {asked} END AS _tb_late",
        "_tb_late IS NOT NULL AND (_tb_late.reason IS NULL OR _tb_reason IS NOT NULL) AS _tb_is_late",
    )
    chosen = (f"CASE WHEN _tb_is_late THEN _tb_late.{name} ELSE _tb_{name} END AS _tb_{name}" for name in FIELDS)
    return f"SELECT * EXCLUDE (_tb_late, _tb_is_late) REPLACE ({', '.join(chosen)})\n  FROM ({answered}) _tb_either"
