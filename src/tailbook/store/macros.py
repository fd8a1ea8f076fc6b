"""The SQL macros of a law, written from its declaration. They interpolate as `store.cells` does."""

from collections.abc import Callable

from .. import checks
from ..laws.base import ALPHA, REQUIRED, PoweredLaw, Row, TabulatedLaw
from ..numerics.formula import Sql, literal
from .manifest import Entry, describe_domain
from .spans import key_list, same_cell, sql_type, weight

_ENDS = ("left", "right", "low", "high")


def _signature(first: str, columns: dict[str, type], defaults: Row) -> str:
    """Parameters in the law's order. Only a trailing run of them can keep its defaults."""
    parts, optional = [], True
    for name, kind in reversed(columns.items()):
        default = defaults[name]
        optional &= default is not REQUIRED and (default is not None or (kind is float and name != "effect"))
        parts.append(f"{_quoted(name)} := {_default(default)}" if optional else _quoted(name))
    return ", ".join([first, *reversed(parts)])


def _default(value: str | float | None) -> str:
    """A short decimal reads best, and DuckDB turns it into the same DOUBLE."""
    return str(value) if isinstance(value, float) and len(str(value)) < 9 else literal(value)


def _quoted(name: str) -> str:
    """A user's parameter may be named like a word of SQL."""
    return f'"{name}"'


def argument_row(law: TabulatedLaw, first: str, columns: dict[str, type]) -> tuple[str, Row]:
    """A subquery that evaluates each argument once, and the row of its columns."""
    names = {name: f"_tb_key_{name}" if name in law.keys else f"_tb_arg_{name}" for name in (first, *columns)}
    casts = ", ".join(
        f"{_quoted(name)}::{sql_type(columns.get(name, float))} AS {alias}" for name, alias in names.items()
    )
    return f"(SELECT {casts}) _tb_args", {name: Sql(f"_tb_args.{alias}") for name, alias in names.items()}


def refusals(law: TabulatedLaw, row: Row, columns: dict[str, type], first: str) -> str:
    """WHEN branches for arguments that Python would refuse."""
    needed = [name for name in (first, *columns) if name not in law.keys or columns[name] is not float]
    given = [name for name in needed if name not in law.degrees or law.parameters[name] is REQUIRED]
    branches = [(" OR ".join(f"{row[name]} IS NULL" for name in given), "an argument is NULL")]
    for name in needed:
        kind, value = columns.get(name, float), row[name]
        if name in law.degrees:
            test = f"NOT ({value} >= 1 AND {value} = floor({value}) AND NOT isnan({value}))"
            branches.append((test, f"{name} must be a whole number from 1, or infinite; Python takes any other"))
        elif kind is int:
            test = f"NOT ({value} BETWEEN {law.smallest(name)} AND {checks.MAX_N} AND {value} = floor({value}))"
            branches.append((test, f"{name} must be a whole number from {law.smallest(name):g} to 1e12"))
        elif kind is float:
            branches.append((f"NOT isfinite({value})", f"{name} must be finite"))
    if "alpha" in row:
        branches.append((f"NOT ({row['alpha']} > 0 AND {row['alpha']} < 1)", "alpha must lie in (0, 1)"))
    branches.append((f"NOT {literal(law.valid(row))}", "too few observations for this design"))
    return "".join(f"\n      WHEN {test} THEN {literal(reason)}" for test, reason in branches)


def macro_pair(name: str, first: str, columns: dict[str, type], defaults: Row, body: str) -> list[str]:
    """`body` yields _tb_value, _tb_error, _tb_source and _tb_reason.

    DuckDB pastes a macro's arguments into its subquery, where count(*) or a window function sees one row and gives a
    wrong number. So the scalar macro evaluates them outside too, and raises if they differ; unless two evaluations
    outside differ, as with random().
    """
    signature = _signature(first, columns, defaults)
    shown = {column: f"CASE WHEN _tb_reason IS NULL THEN _tb_{column} END" for column in ("value", "error", "source")}
    details = ", ".join(f'{text} AS "{column}"' for column, text in shown.items())
    given = f"[{', '.join(f'{_quoted(key)}::DOUBLE' for key in (first, *columns) if columns.get(key) is not str)}]"
    advice = f"{name} cannot take count(*) or a window function: use count(column), or compute it in a subquery first"
    # Without the unnest, DuckDB 2.0 spends a second folding all the steps into one expression for constant arguments.
    return [
        f"""CREATE OR REPLACE MACRO {name}({signature}) AS
CASE WHEN (SELECT {given}) IS DISTINCT FROM {given} AND {given} IS NOT DISTINCT FROM {given}
  THEN error({literal(advice)})
  ELSE (SELECT unnest([{shown["value"]}]) FROM ({body}) _tb_answer) END""",
        f"CREATE OR REPLACE MACRO {name}_detail({signature}) AS TABLE\n"
        f'SELECT {details}, _tb_reason AS "reason" FROM ({body}) _tb_answer',
    ]


def steps(start: str, *selections: str) -> str:
    """Each selection sees the columns of those before it."""
    for i, selection in enumerate(selections):
        start = f"SELECT *, {selection}\n  FROM ({start}) _tb_step{i}"
    return start


def _curve(law: TabulatedLaw, first: str, entry: Entry) -> tuple[str, Row]:
    """A query for the caller's curve: the nodes' scores and weights, _tb_depths, _tb_errors and _tb_mass.

    Or else it has _tb_refusal.
    """
    arguments, row = argument_row(law, first, law.columns)
    size = law.size(row) if law.sized else Sql("1")
    nodes, at = [f"_tb_x{j}" for j in range(1, 5)], -1.0 / size
    weights = ", ".join(
        f"CASE WHEN _tb_is_node THEN {int(j == 0)} ELSE {weight(at, nodes, j)} END AS _tb_w{j + 1}" for j in range(4)
    )
    outside = literal(f"the design is outside the tables ({describe_domain(entry['domain'])})")
    joined = f"""SELECT {key_list(law, "_tb_args.")}{row[first]} AS _tb_given, {size} AS _tb_size, {weights},
    _tb_s1, _tb_s2, _tb_s3, _tb_s4, _tb_depths, _tb_errors, _tb_mass,
    CASE {refusals(law, row, law.columns, first)}
      WHEN _tb_mass IS NULL THEN {outside} END AS _tb_refusal
  FROM {arguments} LEFT JOIN _tb_{law.name}_curves _tb_span
    ON {same_cell(law, "_tb_args", "_tb_span")}{size} >= _tb_span._tb_from AND {size} < _tb_span._tb_to"""
    cell = {key: Sql(f"_tb_key_{key}") for key in law.keys} | {"size": Sql("_tb_size")}
    return joined, cell


def _depth(knot: str) -> str:
    return f"_tb_depths[{knot}]"


def _score(law: TabulatedLaw) -> Callable[[str], str]:
    """The caller's score at a knot. Only the few that are looked at are interpolated."""
    if not law.sized:
        return lambda knot: f"_tb_s1[{knot}]"
    return lambda knot: "(" + " + ".join(f"_tb_w{j} * _tb_s{j}[{knot}]" for j in range(1, 5)) + ")"


def _along_curve(known: Callable[[str], str], wanted: Callable[[str], str]) -> list[str]:
    """Steps from _tb_at among the knots `known` to _tb_found among those `wanted`: a cubic, kept within its interval."""
    halvings, passed = [], "0"
    for step in (64, 32, 16, 8, 4, 2, 1):  # past the last knot the comparison is NULL
        further = f"CASE WHEN {known(f'{passed} + {step}')} <= _tb_at THEN {step} ELSE 0 END"
        halvings.append(f"{passed} + {further} AS {(passed := '_tb_passed' if step == 1 else f'_tb_by{step}')}")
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
      ELSE _tb_low + _tb_slope * (_tb_at - _tb_left) END AS _tb_found,
    greatest(_tb_errors[_tb_knot], _tb_errors[_tb_knot + 1]) AS _tb_relative""",
    ]


def pvalue_macros(law: TabulatedLaw, entry: Entry) -> list[str]:
    """`<law>_pvalue` and its companion."""
    curve, cell = _curve(law, "statistic", entry)
    floor, sign, low, high = literal(entry["floor"]), literal(law.sign(cell)), law.limits[0], law.largest(cell)
    at_start = f"CASE WHEN {sign} > 0 THEN _tb_given <= {literal(low)} ELSE _tb_given >= {literal(high)} END"
    impossible = f"CASE WHEN {sign} > 0 THEN _tb_given > {literal(high)} ELSE _tb_given < {literal(low)} END"
    body = steps(
        curve,
        f"{law.score(Sql('_tb_given'), cell)} AS _tb_at",
        *_along_curve(_score(law), _depth),
        f"CASE WHEN {at_start} THEN 1 ELSE _tb_mass / (1 + exp(least(_tb_found, 700))) END AS _tb_tail",
        f"""greatest(_tb_tail, {floor}) AS _tb_value,
    greatest(_tb_tail, {floor}) * CASE WHEN _tb_passed > 0 THEN _tb_relative
      ELSE greatest(_tb_relative, exp(_tb_depths[1])) END AS _tb_error,
    CASE WHEN _tb_tail < {floor} THEN 'bound' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN {impossible} THEN 'the statistic cannot take this value' END) AS _tb_reason""",
    )
    return macro_pair(f"{law.name}_pvalue", "statistic", law.columns, law.parameters, body)


def critical_macros(law: TabulatedLaw, entry: Entry) -> list[str]:
    """`<law>_critical` and its companion."""
    curve, cell = _curve(law, "alpha", entry)
    value, moved = (literal(law.statistic(Sql(score), cell)) for score in ("_tb_found", "(_tb_found + _tb_step)"))
    outside = literal(f"alpha is outside the tables (from {entry['floor']:g} to just below 1)")
    body = steps(
        curve,
        "ln(greatest((_tb_mass - _tb_given) / _tb_given, 1e-300)) AS _tb_at, _tb_given >= _tb_mass AS _tb_in_atom",
        *_along_curve(_depth, _score(law)),
        "_tb_relative * (1 + exp(-greatest(_tb_at, -30))) * _tb_slope AS _tb_step",
        f"""CASE WHEN _tb_in_atom THEN 0 ELSE {value} END AS _tb_value,
    CASE WHEN _tb_in_atom THEN 0 ELSE abs({moved} - {value}) END AS _tb_error, 'interpolated' AS _tb_source,
    coalesce(_tb_refusal, CASE WHEN _tb_given < {literal(entry["floor"])} OR (_tb_passed = 0 AND NOT _tb_in_atom)
      THEN {outside} END) AS _tb_reason""",
    )
    return macro_pair(f"{law.name}_critical", "alpha", law.columns, law.parameters, body)


def power_macros(law: PoweredLaw, entry: Entry) -> list[str]:
    """`<law>_power` and its companion. The join yields one row for each node of the tensor stencil."""
    axes, columns = (*law.axes, ALPHA), law.power_columns
    arguments, row = argument_row(law, "alpha", columns)
    positions = "".join(
        f"{axis.position(row)} AS _tb_at{i}, {axis.warp(axis.position(row))} AS _tb_warped{i}, "
        for i, axis in enumerate(axes)
    )
    refusal = f"CASE {refusals(law, row, columns, 'alpha')} END AS _tb_refusal"
    point = f"SELECT {key_list(law)}{positions}{refusal} FROM {arguments}"
    joins, cubic, linear = "", [], []
    for i in range(len(axes)):
        span, at = f"_tb_span{i}", f"_tb_warped{i}"
        joins += f"""
  LEFT JOIN _tb_{law.name}_axis{i} {span}
    ON {same_cell(law, "_tb_point", span)}_tb_at{i} >= {span}._tb_from AND _tb_at{i} < {span}._tb_to"""
        share = f"coalesce(({at} - {span}._tb_other_end) / ({span}._tb_x0 - {span}._tb_other_end), 0)"
        cubic.append(
            f"CASE WHEN {span}._tb_is_node THEN 1 ELSE {weight(at, [f'{span}._tb_x{j}' for j in range(4)], 0)} END"
        )
        linear.append(f"CASE WHEN {span}._tb_is_node THEN 1 ELSE {share} END")
    at_nodes = [f"_tb_span{i}._tb_is_node" for i in range(len(axes))]
    between = {"error": "true", "interpolation_error": f"NOT ({' AND '.join(['true', *at_nodes[:-1]])})"}
    between["alpha_interpolation_error"] = f"NOT {at_nodes[-1]}"
    squares = " + ".join(
        f"sum(({test})::INTEGER * {' * '.join(linear)} * _tb_grid._tb_{name}) ^ 2" for name, test in between.items()
    )
    same_nodes = " AND ".join(f"_tb_grid._tb_node{i} = _tb_span{i}._tb_node" for i in range(len(axes)))
    summed = f"""SELECT sum({" * ".join(cubic)} * _tb_power) AS _tb_sum, sqrt({squares}) AS _tb_error,
    count(*) AS _tb_terms, any_value(_tb_refusal) AS _tb_refused
  FROM ({point}) _tb_point{joins}
  LEFT JOIN _tb_{law.name}_grid _tb_grid
    ON {same_cell(law, "_tb_point", "_tb_grid")}{same_nodes}"""
    outside = literal(f"the design or level is outside the tables ({describe_domain(entry['domain'])})")
    body = steps(
        summed,
        f"""least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    coalesce(_tb_refused, CASE WHEN _tb_sum IS NULL THEN {outside}
      WHEN _tb_error > {literal(entry["error"])}
      THEN 'power changes too fast here to be interpolated' END) AS _tb_reason""",
    )
    return macro_pair(f"{law.name}_power", "alpha", columns, law.scenario_parameters, body)
