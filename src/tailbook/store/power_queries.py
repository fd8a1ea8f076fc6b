"""Power in SQL, written from a law's declaration. It interpolates as `store.cells` does."""

from ..laws.base import ALPHA, PoweredLaw, Row
from ..numerics.formula import literal
from .arguments import refusals, steps
from .book import Book
from .curve_queries import outside
from .fallback import FALLBACK_ADVICE
from .manifest import Entry, power_limit, table_name
from .spans import axis_spans, power_grid, same_cell, weight


def _is_too_rough(entry: Entry) -> str:
    """The rule by which an interpolated power, _tb_sum with _tb_error, is withheld."""
    return f"_tb_error > {literal(power_limit(entry))}"


def powers(book: Book, law: PoweredLaw, arguments: str, row: Row) -> str:
    """The body of `<law>_power`. The join yields one row for each node of the tensor stencil."""
    axes, entry = (*law.axes, ALPHA), book.files[table_name("power", law.name)]
    positions = ", ".join(
        f"{axis.position(row)} AS _tb_at{i}, {axis.warp(axis.position(row))} AS _tb_warped{i}"
        for i, axis in enumerate(axes)
    )
    joins, cubic, linear = "", [], []
    for i, axis in enumerate(axes):
        span, at = f"_tb_span{i}", f"_tb_warped{i}"
        joins += f"""
  LEFT JOIN {axis_spans(book, law, axis.name, axis.warp)} {span}
    ON {same_cell(law, span)}_tb_at{i} >= {span}._tb_from AND _tb_at{i} < {span}._tb_to"""
        share = f"coalesce(({at} - {span}._tb_other_end) / ({span}._tb_x0 - {span}._tb_other_end), 0)"
        cubic.append(
            f"CASE WHEN {span}._tb_is_node THEN 1 ELSE {weight(at, [f'{span}._tb_x{j}' for j in range(4)], 0)} END"
        )
        linear.append(f"CASE WHEN {span}._tb_is_node THEN 1 ELSE {share} END")
    at_nodes = [f"_tb_span{i}._tb_is_node" for i in range(len(axes))]
    between = {"error": "true", "interpolation_error": f"NOT ({' AND '.join(['true', *at_nodes[:-1]])})"}
    between["alpha_interpolation_error"] = f"NOT {at_nodes[-1]}"
    squares = " + ".join(f"sum(_tb_part_{name}) ^ 2" for name in between)
    parts = ", ".join(
        f"({test})::INTEGER * _tb_linear * _tb_grid._tb_{name} AS _tb_part_{name}" for name, test in between.items()
    )
    same_nodes = " AND ".join(f"_tb_grid._tb_node{i} = _tb_span{i}._tb_node" for i in range(len(axes)))
    terms = f"""SELECT _tb_point.*, {" * ".join(cubic)} * _tb_power AS _tb_term,
    {" * ".join(linear)} AS _tb_linear, {parts}
  FROM ({steps(arguments, positions)}) _tb_point{joins}
  LEFT JOIN {power_grid(book, law)} _tb_grid ON {same_cell(law, "_tb_grid")}{same_nodes}"""
    kept = ", ".join(f"any_value({column}) AS {column}" for column in ["_tb_seen", *row.values()])
    summed = f"""SELECT {kept},
    sum(_tb_term) AS _tb_sum, sqrt({squares}) AS _tb_error, count(*) AS _tb_terms FROM ({terms}) _tb_stencil"""
    rough = literal(f"power changes too fast here to be interpolated; {FALLBACK_ADVICE}")
    return steps(
        summed,
        f"""least(greatest(_tb_sum, 0), 1) AS _tb_value,
    CASE _tb_terms WHEN 1 THEN 'table' ELSE 'interpolated' END AS _tb_source,
    CASE {refusals(law, row, law.power_columns)}
      WHEN _tb_sum IS NULL THEN {outside("the design or level", entry)}
      WHEN {_is_too_rough(entry)} THEN {rough} END AS _tb_reason""",
    )
