"""A tabulated law for unequal groups in SQL: its components, mixed as `cells.CurveCell` mixes them."""

import math

from ..laws.base import Row, TabulatedLaw
from ..numerics.curve import BODY_DEPTH
from ..numerics.formula import Sql, literal
from .book import Book
from .cells import COMPONENT_STEP
from .curve_queries import outside
from .fallback import FALLBACK_ADVICE, FIELDS
from .formulas.answers import interpolation
from .formulas.levels import MOST_UNEQUAL
from .formulas.ordered import TOO_MANY
from .formulas.writing import Columns, each, private, total, with_columns
from .manifest import table_name
from .spans import curve_spans, edge, key_list, keys_from, same_cell, weight

_SCALE = 2**19  # depths are kept as whole multiples of one over this, which an export packs by the bit


def _stencils(book: Book, law: TabulatedLaw) -> str:
    """A row for each span of `curve_spans`: at its four nodes, the depths by knot and component, and errors by knot.

    Two groups have the same level probabilities whatever their sizes, so they need no components. A filter on
    the key k itself would keep a query's own keys from reaching the file.
    """
    depth = f"(least(greatest(_tb_file.depth, -700), 700) * {_SCALE})::INTEGER"
    gathered = f"""SELECT {keys_from(law)}_tb_file.size AS _tb_size, list({depth}) AS _tb_d,
      list(_tb_file.error::FLOAT) AS _tb_e, max(_tb_file.component) AS _tb_k,
      list_grade_up(list((_tb_file.knot * {MOST_UNEQUAL} + _tb_file.component)::INTEGER), 'ASC') AS _tb_order
    FROM {book.source("components", law.name)} _tb_file GROUP BY ALL HAVING _tb_k BETWEEN 3 AND {MOST_UNEQUAL}"""
    ordered = f"""SELECT * REPLACE (list_select(_tb_d, _tb_order) AS _tb_d, list_select(_tb_e, _tb_order) AS _tb_e)
    FROM ({gathered})"""
    largest = each("range(0, len(_tb_e), _tb_k)", "_tb_at: list_aggr(_tb_e[_tb_at + 1:_tb_at + _tb_k], 'max')")
    sizes = f"SELECT {key_list(law)}_tb_size, _tb_d, {largest} AS _tb_e FROM ({ordered})"
    lists = ", ".join(f"list(_tb_{name} ORDER BY _tb_size ASC) AS _tb_{name}s" for name in ("size", "d", "e"))
    cells = book.relation(f"_tb_{law.name}_components", f"SELECT {key_list(law)}{lists} FROM ({sizes}) GROUP BY ALL")
    nodes = ", ".join(f"_tb_ds[_tb_start + {j}] AS $d{j + 1}, _tb_es[_tb_start + {j}] AS $e{j + 1}" for j in range(4))
    return f"""(SELECT {key_list(law)}{edge("_tb_sizes[_tb_i]", "-")} AS _tb_from, {private(nodes)}
  FROM (SELECT *, greatest(least(_tb_i - 1, len(_tb_sizes) - 3), 1) AS _tb_start
        FROM (SELECT *, unnest(range(1, len(_tb_sizes) + 1)) AS _tb_i FROM {cells})))"""


def _spans(book: Book, law: TabulatedLaw) -> str:
    """The curves' spans beside their components. A query's keys pass through a union, and not through a join."""
    keys = f"{key_list(law)}_tb_from"
    both = f"FROM {_stencils(book, law)} UNION ALL BY NAME FROM {curve_spans(book, law)}"
    return f"(SELECT {keys}, any_value(COLUMNS(* EXCLUDE ({keys}))) FROM ({both}) GROUP BY {keys})"


def _curve(has_components: bool) -> Columns:
    """The design's `scores`, `depths` and `errors` at each knot, which are NULL if the tables lack it."""
    nodes = [f"_tb_x{j}" for j in range(1, 5)]
    columns = {
        f"w{j + 1}": f"CASE WHEN $size < _tb_past THEN (_tb_own = {j + 1})::DOUBLE "
        f"ELSE {weight('(-1 / $size)', nodes, j)} END"
        for j in range(4)
    }

    def across(lists: str, place: str) -> str:
        return " + ".join(f"CASE WHEN $w{j} = 0 THEN 0 ELSE $w{j} * {lists}{j}[{place}] END" for j in range(1, 5))

    knots, own = (
        "range(1, len(_tb_depths) + 1)",
        "greatest(_tb_e1[$i], CASE WHEN $size >= _tb_past THEN _tb_e2[$i] END)",
    )
    depths = errors = "NULL::DOUBLE[]"
    if has_components:
        # Both tails are summed, so that neither is taken from 1.
        place = "($i - 1) * len($levels) + $l"
        odds = each("range(1, len($levels) + 1)", f"$l: exp(({across('$d', place)}) / {_SCALE})")
        lower, upper = (total("$odds", f"$one, $l: $levels[$l] * {top} / (1 + $one)") for top in ("$one", "1"))
        depths = each(knots, f"$i: {odds}", f"$odds: ln({lower} / {upper})")
        step = f"CASE WHEN _tb_depths[1] >= {BODY_DEPTH} THEN {COMPONENT_STEP / math.sqrt(12)} ELSE {1 / _SCALE} END"
        parts = "greatest(" + ", ".join(f"CASE WHEN $w{j} > 0 THEN $e{j}[$i] END" for j in range(1, 5)) + ")"
        errors = each(knots, f"$i: sqrt(pow({own}, 2) + pow({parts}, 2) + pow({step}, 2))")
        depths, errors = (
            f"CASE WHEN $d1 IS NOT NULL AND $levels IS NOT NULL THEN {part} END" for part in (depths, errors)
        )
    return columns | {
        "is_plain": "$is_equal OR len($sizes) = 2",
        "scores": each(knots, f"$i: {across('_tb_s', '$i')}"),
        "depths": f"CASE WHEN $is_plain THEN _tb_depths ELSE {depths} END",
        "errors": f"CASE WHEN $is_plain THEN {each(knots, f'$i: {own}::DOUBLE')} ELSE {errors} END",
    }


def _looked_up(law: TabulatedLaw, row: Row, floor: str) -> Columns:
    """The columns mixed_value, mixed_error and mixed_source, and `beyond` for a level that is off the curve."""
    cell: Row = {"size": Sql("$size")}
    columns = {"floor": f"greatest({floor}, 1 / (1 + exp($depths[-1])))"}
    relative = "greatest($errors[$knot], $errors[$knot + 1])"
    if "alpha" in row:
        value, moved = (literal(law.statistic(Sql(score), cell)) for score in ("$found", "($found + $shift)"))
        return columns | {
            "at": f"CASE WHEN $refusal IS NULL THEN ln((1 - {row['alpha']}) / {row['alpha']}) END",
            **interpolation("$depths", "$scores", "$at"),
            "shift": f"{relative} * (1 + exp(-$at)) * $slope",
            "mixed_value": value,
            "mixed_error": f"abs({moved} - $mixed_value)",
            "mixed_source": "'interpolated'",
            "beyond": f"""CASE WHEN {row["alpha"]} < $floor OR $passed = 0
    THEN {literal(f"alpha is outside the tables; {FALLBACK_ADVICE}")} END""",
        }
    return columns | {
        "at": str(law.score(Sql(f"least(greatest({row['statistic']}, 1e-280), 1e280)"), cell)),
        **interpolation("$scores", "$depths", "$at"),
        "tail": f"CASE WHEN {row['statistic']} <= 0 THEN 1 ELSE 1 / (1 + exp(least($found, 700))) END",
        "mixed_value": "greatest($tail, $floor)",
        "mixed_error": f"$mixed_value * greatest({relative}, CASE WHEN $passed = 0 THEN exp($depths[1]) END)",
        "mixed_source": "CASE WHEN $tail < $floor THEN 'bound' ELSE 'interpolated' END",
        "beyond": "NULL::VARCHAR",
    }


def mixed(book: Book, law: TabulatedLaw, arguments: str, row: Row, columns: Columns) -> str:
    """The body of a macro. `columns` check the arguments, give `levels`, and answer for one variable."""
    entry, has_components = book.files[table_name("curves", law.name)], bool(book.entry("components", law.name))
    p, n = row["p"], row["n"]
    size = f"CASE WHEN {p} > 1 THEN list_aggr({n}, 'sum') - len({n}) - {p} + 1 END"
    in_span = private("$asked_size >= _tb_from AND $asked_size < _tb_to")
    spans = (_spans if has_components else curve_spans)(book, law)
    # The join comes first: DuckDB builds on narrow rows, and then reads only the cells that they name.
    query = f"""SELECT * FROM ({with_columns(arguments, {"asked_size": size})}) _tb_rows
  LEFT JOIN {spans} _tb_span ON {same_cell(law, "_tb_span")}{in_span}"""
    reason = f"""CASE WHEN $levels IS NULL THEN {literal(TOO_MANY)}
    WHEN $depths IS NULL THEN {outside("the design", entry)} ELSE $beyond END"""
    found = {**columns, "size": "CASE WHEN $refusal IS NULL THEN $asked_size END"}
    found |= {**_curve(has_components), **_looked_up(law, row, literal(entry["floor"])), "mixed_reason": reason}
    chosen = ", ".join(f"CASE WHEN $size IS NULL THEN ${name} ELSE $mixed_{name} END AS _tb_{name}" for name in FIELDS)
    return f"SELECT *, {private(chosen)} FROM ({with_columns(query, found)}) _tb_mixed"
