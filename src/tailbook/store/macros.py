"""The public macros of a law, round a query that answers its question."""

from collections.abc import Callable

from ..laws.base import Row, TabulatedLaw
from ..numerics.formula import literal
from . import curve_queries
from .arguments import FIRST, NULL_ARGUMENT, Kinds, any_null, argument_row, parameters_of, quoted, signature
from .book import Book
from .fallback import FALLBACK_ADVICE, FIELDS, with_fallback

Body = Callable[[str, Row], str]
"""From a query of the arguments, and their row, to one that adds _tb_value, _tb_error, _tb_source and _tb_reason."""


def define(book: Book) -> None:
    """The guard of every scalar macro.

    DuckDB pastes a macro's arguments into its subquery, where count(*) or a window function sees one row and gives a
    wrong number. So a macro hashes them outside too, and raises if they differ; unless two evaluations outside differ,
    as with random(). It raises by a cast, since error() would bar the answer's alias from WHERE and HAVING.
    """
    advice = "' cannot take count(*) or a window function: use count(column), or compute it in a subquery first'"
    book.macro(
        "_tb_guarded",
        "_tb_name, _tb_call",
        f"""CASE WHEN _tb_call[1]['seen'] <> _tb_call[2] AND _tb_call[2] = _tb_call[3]
  THEN (_tb_name || {advice})::DOUBLE ELSE _tb_call[1]['value'] END""",
    )


def publish(book: Book, law: TabulatedLaw, question: str, columns: Kinds, body: Body) -> None:
    """Define `<law>_<question>` and its `_detail`, or a further overload of both."""
    name, first = f"{law.name}_{question}", FIRST[question]
    kinds = {first: float} | columns

    def hashed(column: Callable[[str], str]) -> str:
        return f"hash({', '.join(column(key) for key, kind in kinds.items() if kind is not str)})"

    raw = "_tb_raw_{}".format
    given = "SELECT " + ", ".join(f"{quoted(key)} AS {raw(key)}" for key in kinds)
    source = f"(SELECT *, {hashed(raw)} AS _tb_seen FROM _tb_given) _tb_hashed"
    arguments, row = argument_row(source, kinds, {key: raw(key) for key in kinds})
    query = _finished(book, law, question, body(arguments, row), row)
    parameters = signature(first, columns, parameters_of(law, question)[1])
    # Without the unnest, DuckDB 2.0 spends a second folding all the steps into one expression for constant arguments.
    value = f"SELECT unnest([_tb_value]) AS _tb_value, _tb_seen FROM ({query}) _tb_last"
    found = book.deferred(given, f"SELECT {_struct('value', 'seen')} AS _tb_result FROM ({value}) _tb_value_alone")
    # The lambda names the subquery's result. DuckDB 1.4 cannot pass it to a macro if an argument is an aggregate.
    call = f"row(({found}), {hashed(quoted)}, {hashed(quoted)})"
    book.macro(name, parameters, f"list_transform([{call}], lambda _tb_c: _tb_guarded({literal(name)}, _tb_c))[1]")
    found = book.deferred(given, f"SELECT {_struct(*FIELDS)} AS _tb_result FROM ({query}) _tb_last", "_tb_result.*")
    if (listed := [key for key, kind in columns.items() if kind is list]) and book.signatures(f"{name}_detail"):
        _either(book, f"{name}_detail", quoted(listed[0]), parameters, f"TABLE ({found})")
    else:
        book.macro(f"{name}_detail", parameters, f"TABLE ({found})")


def _either(book: Book, name: str, sizes: str, parameters: str, body: str) -> None:
    """Let a table macro take a list for `sizes` too.

    An overload will not do: DuckDB 1.4 picks one before it knows the type of a lateral column.
    """
    plain, plain_body = book.withdraw(name)
    book.macro(f"_tb_plain_{name}", plain, plain_body)
    book.macro(f"_tb_listed_{name}", parameters, body)
    names, is_list = [part.split()[0] for part in plain.split(", ")], f"typeof({sizes}) LIKE '%]'"

    def branch(form: str, test: str, kind: str) -> str:
        own = f"(CASE WHEN {test} THEN {sizes}::VARCHAR END)::{kind}"
        return f"FROM _tb_{form}_{name}({', '.join(own if each == sizes else each for each in names)}) WHERE {test}"

    branches = branch("plain", f"NOT ({is_list})", "DOUBLE"), branch("listed", is_list, "DOUBLE[]")
    book.macro(name, plain, f"TABLE ({' UNION ALL '.join(branches)})")


def _struct(*fields: str) -> str:
    return "{" + ", ".join(f"'{field}': _tb_{field}" for field in fields) + "}"


def _finished(book: Book, law: TabulatedLaw, question: str, query: str, row: Row) -> str:
    shown = (f"CASE WHEN _tb_reason IS NULL THEN _tb_{name} END AS _tb_{name}" for name in ("value", "error", "source"))
    query = f"SELECT * REPLACE ({', '.join(shown)}) FROM ({query}) _tb_tabulated"
    return with_fallback(book, law, question, query, {name: str(value) for name, value in row.items()})


def untabulated(law: TabulatedLaw, reason: str) -> Body:
    """The body of a question that the tables cannot answer at all."""
    return lambda arguments, row: (
        f"""SELECT *, NULL::DOUBLE AS _tb_value, NULL::DOUBLE AS _tb_error, NULL::VARCHAR AS _tb_source,
    CASE WHEN {any_null(law, row)} THEN {literal(NULL_ARGUMENT)} ELSE {literal(f"{reason}; {FALLBACK_ADVICE}")} END
    AS _tb_reason FROM ({arguments}) _tb_args"""
    )


def pvalue_query(book: Book, law: TabulatedLaw, rows: str, given: dict[str, str]) -> str:
    """`rows` with the four columns of an answer, for a statistic and parameters that are SQL over those rows."""
    kinds = {"statistic": float} | law.columns
    values = {name: f"({given[name] if name in given else literal(law.parameters[name])})" for name in kinds}
    arguments, row = argument_row(f"({rows}) _tb_rows", kinds, values)
    if book.entry("curves", law.name):
        query = curve_queries.pvalues(book, law, arguments, row)
    else:
        query = untabulated(law, f"the tables have no curves for {law.name}")(arguments, row)
    return _finished(book, law, "pvalue", query, row)
