"""P-values, critical values and power of a pivot in SQL. One curve a cell serves both tails and every ratio."""

import re

from ..laws.base import Row
from ..laws.parts.pivot import SIDES, PivotLaw
from ..numerics.formula import Sql, literal
from ..numerics.two_tailed import LOG_UNIT
from .arguments import IMPOSSIBLE, refusals, steps
from .book import Book
from .curve_queries import Knots, along_curve, outside
from .fallback import FALLBACK_ADVICE
from .manifest import table_name
from .spans import curve_spans, same_cell

_DEPTH, _SCORE = "_tb_depths[{}]".format, "_tb_s1[{}]".format
# A table states errors relative to the upper tail.
_DEPTH_ERROR = "greatest({}, {})".format(
    *(f"_tb_e1[{knot}] * (1 + exp(-_tb_depths[{knot}]))" for knot in ("_tb_knot", "_tb_knot + 1"))
)


class _Query:
    """A body that may read the caller's curve several times. _tb_side is the first of the alternative's _tb_tails."""

    def __init__(self, book: Book, law: PivotLaw, arguments: str, row: Row) -> None:
        entry, alternative = book.files[table_name("curves", law.name)], row["alternative"]
        self.law, self.row, self.floor = law, row, entry["floor"] / law.guard
        self.text = f"""SELECT *, CASE {alternative} WHEN 'less' THEN -1 ELSE 1 END AS _tb_side,
    CASE {alternative} WHEN 'two-sided' THEN 2 ELSE 1 END AS _tb_tails,
    CASE {refusals(law, row, law.columns)}
      WHEN {alternative} NOT IN ({", ".join(map(literal, SIDES))}) THEN 'alternative must be greater, less or two-sided'
      WHEN {row.get("ratio", 1)} <= 0 THEN 'ratio must be positive'
      WHEN _tb_mass IS NULL THEN {outside("the design", entry)} END AS _tb_refusal
  FROM ({arguments}) _tb_args LEFT JOIN {curve_spans(book, law)} _tb_span ON {same_cell(law, "_tb_span")}true"""

    def _read(self, at: str, known: Knots, wanted: Knots, name: str, value: str, error: str) -> None:
        """The steps' own columns are dropped, so that the next reading may use their names."""
        selections = [f"{at} AS _tb_at", *along_curve(known, wanted), f"{_DEPTH_ERROR} AS _tb_depth_error"]
        spent = ", ".join(re.findall(r"AS (_tb_\w+)", " ".join(selections)))
        self.text = (
            f"SELECT * EXCLUDE ({spent}), {value} AS _tb_{name}, {error} AS _tb_{name}_error\n"
            f"  FROM ({steps(self.text, *selections)}) _tb_read"
        )

    def critical(self, name: str, side: str) -> None:
        """Add _tb_<name>, the critical value on a side, and _tb_<name>_error."""
        alpha, scores = self.row["alpha"], ("_tb_found", "(_tb_found + _tb_depth_error * _tb_slope)")
        value, moved = (self.law.statistic(Sql(score), self.row) for score in scores)
        at = f"{side} * ln(greatest((_tb_tails - {alpha}) / {alpha}, 1e-300))"
        self._read(at, _DEPTH, _SCORE, name, str(value), f"abs({moved} - {value})")

    def tail(self, name: str, side: str, statistic: str, error: str = "0") -> None:
        """Add _tb_<name>, the tail on a side of a statistic that has its own `error`, and _tb_<name>_error."""
        at, moved = (self.law.score(Sql(text), self.row) for text in (statistic, f"({statistic} + {error})"))
        tail, smaller = (f"1 / (1 + exp(least({depth}, 700)))" for depth in (f"{side} * _tb_found", "abs(_tb_found)"))
        spread = f"sqrt(_tb_depth_error ^ 2 + (_tb_slope * ({moved} - _tb_at)) ^ 2)"
        floor = literal(self.floor)  # beyond the knots, all of the smaller tail is in doubt
        doubt = f"CASE WHEN {smaller} < {floor} THEN {floor} ELSE {smaller} * (1 - {smaller}) * {spread} END"
        self._read(str(at), _SCORE, _DEPTH, name, tail, doubt)

    def level_reason(self) -> str:
        """_tb_reason, for a question that takes a level."""
        tail = f"{self.row['alpha']} / _tb_tails"
        missing = literal(f"alpha is outside the tables (tails down to {self.floor:g}); {FALLBACK_ADVICE}")
        beyond = f"CASE WHEN least({tail}, 1 - {tail}) < {literal(self.floor)} THEN {missing} END"
        return f"coalesce(_tb_refusal, {beyond}) AS _tb_reason"

    def floored(self, chance: str, times: str = "1") -> str:
        """_tb_value and _tb_source, for a chance that may lie below the floor."""
        return (
            f"least({times} * greatest({chance}, {literal(self.floor)}), 1) AS _tb_value, "
            f"CASE WHEN {chance} < {literal(self.floor)} THEN 'bound' ELSE 'interpolated' END AS _tb_source"
        )


def pvalues(book: Book, law: PivotLaw, arguments: str, row: Row) -> str:
    """The body of `<law>_pvalue`."""
    query, given = _Query(book, law, arguments, row), row["statistic"]
    query.tail("tail", "CASE _tb_tails WHEN 2 THEN sign(_tb_found) ELSE _tb_side END", str(given))
    impossible = f"{given} < 0 AND (_tb_side < 0 OR _tb_tails = 2) AND {literal(law.unit(row) < 2 * LOG_UNIT)}"
    return steps(
        query.text,
        f"""{query.floored("_tb_tail", "_tb_tails")}, _tb_tails * _tb_tail_error AS _tb_error,
    coalesce(_tb_refusal, CASE WHEN {impossible} THEN {literal(IMPOSSIBLE)} END) AS _tb_reason""",
    )


def criticals(book: Book, law: PivotLaw, arguments: str, row: Row) -> str:
    """The body of `<law>_critical`. Of two critical values it gives the upper."""
    query = _Query(book, law, arguments, row)
    query.critical("point", "_tb_side")
    answer = "_tb_point AS _tb_value, _tb_point_error AS _tb_error, 'interpolated' AS _tb_source"
    return steps(query.text, f"{answer}, {query.level_reason()}")


def powers(book: Book, law: PivotLaw, arguments: str, row: Row) -> str:
    """The body of `<law>_power`: the tail at each critical value over the ratio. The second counts if two-sided."""
    query = _Query(book, law, arguments, row)
    for name, side in (("own", "_tb_side"), ("other", "(-_tb_side)")):
        query.critical(f"{name}_point", side)
        query.tail(name, side, f"(_tb_{name}_point / {row['ratio']})", f"_tb_{name}_point_error / {row['ratio']}")
    error = "sqrt(_tb_own_error ^ 2 + (_tb_tails - 1) * _tb_other_error ^ 2) AS _tb_error"
    chance = "(_tb_own + (_tb_tails - 1) * _tb_other)"
    return steps(query.text, f"{query.floored(chance)}, {error}, {query.level_reason()}")
