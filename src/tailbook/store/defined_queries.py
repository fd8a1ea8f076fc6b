"""The SQL of a user's law: the twin of `numerics.steps` and of `Span.curve`."""

from ..laws.base import Row
from ..laws.defined.law import DefinedLaw
from ..numerics.formula import Sql, literal
from .arguments import refusals, steps
from .book import Book
from .curve_queries import outside
from .defined import KIND, SLOPES
from .manifest import table_name
from .spans import keys_from, same_cell

_LISTS = ("score", "reach", "depth", "beyond", "error", *(name.removeprefix("knot_") for name in SLOPES))


def _spans(book: Book, law: DefinedLaw) -> str:
    """One row a span, with its knots as lists."""
    lists = ", ".join(f"list(_tb_file.knot_{name} ORDER BY _tb_file.knot_score ASC) AS _tb_{name}s" for name in _LISTS)
    spans = ", ".join(f"_tb_file.span_{name} AS _tb_{name}" for name in ("first", "last", "power", "log_sign", "floor"))
    query = f"SELECT {keys_from(law)}{spans},\n  {lists}\nFROM {book.source(KIND, law.name)} _tb_file GROUP BY ALL"
    return book.relation(f"_tb_{law.name}_steps", query)


def _curve(book: Book, law: DefinedLaw, arguments: str, row: Row) -> str:
    """A query for the caller's knots, with _tb_at_knots as their scores; or else _tb_refusal."""
    size = law.size(row) if law.sized else Sql("1")
    missing = outside("the design", book.files[table_name(KIND, law.name)])
    joined = f"""SELECT *,
    CASE _tb_power WHEN 0 THEN ln({size} / _tb_first)
      ELSE (pow({size} / _tb_first, _tb_power) - 1) / _tb_power END AS _tb_u,
    CASE {refusals(law, row, law.columns)}
      WHEN _tb_first IS NULL THEN {missing} END AS _tb_refusal
  FROM ({arguments}) _tb_args LEFT JOIN {_spans(book, law)} _tb_span
    ON {same_cell(law, "_tb_span")}{size} >= _tb_span._tb_first AND {size} <= _tb_span._tb_last"""
    moved = "_tb_v + _tb_u * (_tb_slope1s[_tb_i] + _tb_u * (_tb_slope2s[_tb_i] + _tb_u * _tb_slope3s[_tb_i]))"
    scores = f"list_transform(_tb_scores, lambda _tb_v, _tb_i: {moved})" if law.sized else "_tb_scores"
    return steps(joined, f"{scores} AS _tb_at_knots, len(_tb_scores) AS _tb_count")


def pvalues(book: Book, law: DefinedLaw, arguments: str, row: Row) -> str:
    """The body of `<law>_pvalue`."""
    evidence, entry = f"({law.tail_sign} * {row['statistic']})", book.files[table_name(KIND, law.name)]
    start = "(_tb_at_knots[_tb_piece - 1] + _tb_reachs[_tb_piece - 1])"
    rise = "(_tb_depths[_tb_piece] - _tb_beyonds[_tb_piece - 1])"
    return steps(
        _curve(book, law, arguments, row),
        f"""CASE _tb_log_sign WHEN 0 THEN {evidence}
      ELSE _tb_log_sign * ln(greatest(_tb_log_sign * {evidence}, 5e-324)) END AS _tb_at""",
        "1 + len(list_filter(_tb_at_knots, lambda _tb_v, _tb_i: _tb_v + _tb_reachs[_tb_i] < _tb_at)) AS _tb_piece",
        f"""CASE WHEN _tb_piece = 1 THEN 1 WHEN _tb_piece > _tb_count THEN 0
      ELSE 1 / (1 + exp(_tb_beyonds[_tb_piece - 1]
      + {rise} * least((_tb_at - {start}) / (_tb_at_knots[_tb_piece] - {start}), 1))) END AS _tb_tail""",
        f"""greatest(_tb_tail, _tb_floor) AS _tb_value,
    CASE WHEN _tb_tail < _tb_floor THEN sqrt(_tb_floor / {literal(entry["grid"]["draws"])})
      ELSE _tb_tail * _tb_errors[_tb_piece] END AS _tb_error,
    CASE WHEN _tb_tail < _tb_floor THEN 'bound' ELSE 'interpolated' END AS _tb_source, _tb_refusal AS _tb_reason""",
    )


def _first_reaching(law: DefinedLaw, j: int) -> tuple[str, str]:
    """Two steps from the depth _tb_d{j} to the critical value _tb_c{j}."""
    piece, depth = f"_tb_p{j}", f"_tb_d{j}"
    before = f"_tb_at_knots[{piece} - 1] + _tb_reachs[{piece} - 1]"
    rise = f"(_tb_depths[{piece}] - _tb_beyonds[{piece} - 1])"
    share = f"least(greatest(({depth} - _tb_beyonds[{piece} - 1]) / {rise}, 0), 1)"
    score = f"""CASE WHEN {rise} > 0 THEN greatest({before} + {share} * (_tb_at_knots[{piece}] - ({before})),
        {before} + _tb_reachs[{piece} - 1]) ELSE _tb_at_knots[{piece}] END"""
    return (
        f"1 + greatest(len(list_filter(_tb_depths, lambda _tb_v: _tb_v < {depth} - 1e-12)), 1) AS {piece}",
        f"""{law.tail_sign} * CASE WHEN {piece} > _tb_count THEN 'inf'::DOUBLE WHEN _tb_log_sign = 0 THEN {score}
      ELSE _tb_log_sign * exp(_tb_log_sign * {score}) END AS _tb_c{j}""",
    )


def criticals(book: Book, law: DefinedLaw, arguments: str, row: Row) -> str:
    """The body of `<law>_critical`. The error comes from the levels three standard errors to either side."""
    pieces, points = zip(*(_first_reaching(law, j) for j in range(3)))
    moves = ", ".join(f"CASE WHEN isfinite(_tb_c{j} - _tb_c0) THEN abs(_tb_c{j} - _tb_c0) ELSE 0 END" for j in (1, 2))
    return steps(
        _curve(book, law, arguments, row),
        "ln(greatest((1 - _tb_arg_alpha) / _tb_arg_alpha, 1e-300)) AS _tb_d0",
        "3 * _tb_errors[least(1 + len(list_filter(_tb_depths, lambda _tb_v: _tb_v < _tb_d0)), _tb_count)] "
        "/ (1 - _tb_arg_alpha) AS _tb_step",
        "_tb_d0 - _tb_step AS _tb_d1, _tb_d0 + _tb_step AS _tb_d2",
        ",\n    ".join(pieces),
        ",\n    ".join(points),
        f"""_tb_c0 AS _tb_value, greatest({moves}) / 3 AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_arg_alpha < _tb_floor
      THEN 'alpha is below the smallest tail of the tables, ' || printf('%.3g', _tb_floor) END) AS _tb_reason""",
    )
