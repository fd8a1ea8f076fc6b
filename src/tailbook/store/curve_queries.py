"""P-values and critical values in SQL, written from a law's declaration. They interpolate as `store.cells` does."""

from collections.abc import Callable

from ..laws.base import Row, TabulatedLaw
from ..numerics.formula import Sql, literal
from .arguments import IMPOSSIBLE, refusals, steps
from .book import Book
from .fallback import FALLBACK_ADVICE
from .manifest import Entry, describe_domain, table_name
from .spans import curve_spans, same_cell, weight

Knots = Callable[[str], str]
"""From the SQL of a knot's number to that of a value there."""

_ENDS = ("left", "right", "low", "high")
_ROUNDING = 1e-12  # a statistic that a query works out may pass the end of its range by this much


def outside(what: str, entry: Entry) -> str:
    """The reason for a design that a table lacks."""
    domain = describe_domain(entry["domain"]) + entry.get("between", "")
    return literal(f"{what} is outside the tables ({domain}); {FALLBACK_ADVICE}")


def _curve(book: Book, law: TabulatedLaw, arguments: str, row: Row) -> tuple[str, Row]:
    """A query that adds the caller's curve, as its span and the weights of the nodes, or else _tb_refusal."""
    size, weights, in_span, between = Sql("1"), "", "true", ""
    if law.sized:
        size, nodes = law.size(row), [f"_tb_x{j}" for j in range(1, 5)]
        weights = "".join(
            f"CASE WHEN _tb_size < _tb_past THEN (_tb_own = {j + 1})::DOUBLE "
            f"ELSE {weight('(-1 / _tb_size)', nodes, j)} END AS _tb_w{j + 1},\n    "
            for j in range(4)
        )
        in_span = "_tb_size >= _tb_from AND _tb_size < _tb_to"
    if law.sized and law.degrees:
        fraction = literal(f"the tables take no fractional degrees of freedom this small; {FALLBACK_ADVICE}")
        between = f" WHEN _tb_size % 1 > 0 AND _tb_size >= _tb_past AND NOT _tb_takes_fractions THEN {fraction}"
    missing = outside("the design", book.files[table_name("curves", law.name)])
    joined = f"""SELECT *, {weights}CASE {refusals(law, row, law.columns)}
      WHEN _tb_mass IS NULL THEN {missing}{between} END AS _tb_refusal
  FROM ({steps(arguments, f"{size} AS _tb_size")}) _tb_args
  LEFT JOIN {curve_spans(book, law)} _tb_span ON {same_cell(law, "_tb_span")}{in_span}"""
    return joined, {key: row[key] for key in law.keys} | {"size": Sql("_tb_size")}


def _relative_error(law: TabulatedLaw) -> str:
    """The largest at the knots and sizes on either side."""
    own, following = (f"greatest(_tb_e{j}[_tb_knot], _tb_e{j}[_tb_knot + 1])" for j in (1, 2))
    larger = f"greatest({own}, CASE WHEN _tb_size >= _tb_past THEN {following} END)" if law.sized else own
    return f"{larger}::DOUBLE AS _tb_relative"


def _depth(knot: str) -> str:
    return f"_tb_depths[{knot}]"


def _score(law: TabulatedLaw) -> Knots:
    """The caller's score at a knot. Only the few that are looked at are interpolated."""
    if not law.sized:
        return lambda knot: f"_tb_s1[{knot}]"
    return lambda knot: "(" + " + ".join(f"_tb_w{j} * _tb_s{j}[{knot}]" for j in range(1, 5)) + ")"


def along_curve(known: Knots, wanted: Knots) -> list[str]:
    """Steps from _tb_at among the knots `known` to _tb_found among those `wanted`: a cubic, held to its interval."""
    halvings, passed = [], "0"
    for step in (128, 64, 32, 16, 8, 4, 2, 1):  # past the last knot the comparison is NULL
        further = f"CASE WHEN {known(f'{passed} + {step}')} <= _tb_at THEN {step} ELSE 0 END"
        total = "_tb_passed" if step == 1 else f"_tb_by{step}"
        halvings.append(f"{passed} + {further} AS {total}")
        passed = total
    nodes, values = ([f"_tb_{letter}{j}" for j in range(4)] for letter in "nv")
    cubic = " + ".join(f"{value} * {weight('_tb_at', nodes, j)}" for j, value in enumerate(values))

    def ends(names: list[str]) -> list[str]:
        return [
            f"CASE _tb_knot - _tb_first WHEN 0 THEN {a} WHEN 1 THEN {b} ELSE {c} END"
            for a, b, c in (names[:3], names[1:])
        ]

    return [
        *halvings,
        "least(greatest(_tb_passed, 1), len(_tb_depths) - 1) AS _tb_knot, "
        "least(greatest(_tb_passed - 1, 1), len(_tb_depths) - 3) AS _tb_first",
        ",\n    ".join(
            f"{known(f'_tb_first + {j}')} AS {nodes[j]}, {wanted(f'_tb_first + {j}')} AS {values[j]}" for j in range(4)
        ),
        ",\n    ".join(f"{end} AS _tb_{name}" for end, name in zip(ends(nodes) + ends(values), _ENDS)),
        "(_tb_high - _tb_low) / (_tb_right - _tb_left) AS _tb_slope",
        f"""CASE WHEN _tb_passed = _tb_knot THEN least(greatest({cubic}, _tb_low), _tb_high)
      ELSE _tb_low + _tb_slope * (_tb_at - _tb_left) END AS _tb_found""",
    ]


def pvalues(book: Book, law: TabulatedLaw, arguments: str, row: Row) -> str:
    """The body of `<law>_pvalue`."""
    curve, cell = _curve(book, law, arguments, row)
    floor = literal(book.files[table_name("curves", law.name)]["floor"])
    given, sign, low, high = row["statistic"], law.sign(cell), literal(law.limits[0]), literal(law.largest(cell))

    def by_tail(upper: str, lower: str) -> str:
        return f"CASE WHEN {literal(sign)} > 0 THEN {upper} ELSE {lower} END"

    impossible = by_tail(f"{given} > {high} + {_ROUNDING}", f"{given} < {low} - {_ROUNDING}")
    return steps(
        curve,
        f"{law.score(given, cell)} AS _tb_at",
        *along_curve(_score(law), _depth),
        f"""CASE WHEN {by_tail(f"{given} <= {low}", f"{given} >= {high}")} THEN 1
      WHEN {by_tail(f"{given} >= {high}", f"{given} <= {low}")} THEN 0
      WHEN NOT isfinite(_tb_at) THEN ({literal(sign)} * {given} < 0)::DOUBLE
      ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail, {_relative_error(law)}""",
        f"""greatest(_tb_tail, {floor}) AS _tb_value,
    greatest(_tb_tail, {floor}) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < {floor} THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN {impossible} THEN {literal(IMPOSSIBLE)} END) AS _tb_reason""",
    )


def criticals(book: Book, law: TabulatedLaw, arguments: str, row: Row) -> str:
    """The body of `<law>_critical`."""
    curve, cell = _curve(book, law, arguments, row)
    alpha, floor = row["alpha"], book.files[table_name("curves", law.name)]["floor"]
    value, moved = (literal(law.statistic(Sql(score), cell)) for score in ("_tb_found", "(_tb_found + _tb_step)"))
    missing = literal(f"alpha is outside the tables (from {floor:g} to just below 1); {FALLBACK_ADVICE}")
    return steps(
        curve,
        f"ln(greatest((_tb_mass - {alpha}) / {alpha}, 1e-300)) AS _tb_at, {alpha} >= _tb_mass AS _tb_in_atom",
        *along_curve(_depth, _score(law)),
        _relative_error(law),
        "_tb_relative * (1 + exp(-greatest(_tb_at, -30))) * _tb_slope AS _tb_step",
        f"""CASE WHEN _tb_in_atom THEN 0 ELSE {value} END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs({moved} - {value}) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN {alpha} < {literal(floor)} OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN {missing} END) AS _tb_reason""",
    )
