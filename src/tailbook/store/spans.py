"""Relations that say which nodes serve a position: the twin of `numerics.interpolation.stencil`.

DuckDB hands the keys of a small query down to the Parquet files, and reads only their row groups. That passes through
GROUP BY and unnest, and stops at a window or a cast, so these have neither on a whole-number key. They run under the
caller's settings, so each ordering states its direction.
"""

from ..laws.base import ALPHA, PoweredLaw, TabulatedLaw
from ..numerics.formula import Sql, Warp
from ..numerics.interpolation import MIN_NODES, SNAP
from .book import Book
from .cells import POWER_COLUMNS, size_warp

_KEY_TYPES = {int: "BIGINT", str: "VARCHAR"}


def weight(at: Sql | str, nodes: list[str], member: int) -> str:
    """The Lagrange weight of one of four nodes."""
    own, others = nodes[member], nodes[member + 1 :] + nodes[:member]
    above, below = (" * ".join(f"({point} - {node})" for node in others) for point in (at, own))
    return f"({above} / ({below}))"


def key_list(law: TabulatedLaw) -> str:
    """The private names of the key columns, each followed by a comma."""
    return "".join(f"_tb_key_{key}, " for key in law.keys)


def keys_from(law: TabulatedLaw) -> str:
    """The key columns of the file `_tb_file` under their private names, each followed by a comma."""
    kinds = {key: _KEY_TYPES.get(law.columns[key], "DOUBLE") for key in law.keys}
    return "".join(f'_tb_file."{key}"::{kind} AS _tb_key_{key}, ' for key, kind in kinds.items())


def same_cell(law: TabulatedLaw, relation: str) -> str:
    """Join conditions between a relation's keys and the arguments, each followed by AND.

    A count of 2.5 is rounded into a cell here, and refused by `arguments.refusals`.
    """
    return "".join(
        f"{relation}._tb_key_{key} = TRY_CAST(_tb_arg_{key} AS BIGINT) AND "
        if law.columns[key] is int
        else f"{relation}._tb_key_{key} IS NOT DISTINCT FROM _tb_arg_{key} AND "
        for key in law.keys
    )


def edge(node: str, side: str) -> str:
    """Where the positions that count as a node end, below it (−) or above it (+)."""
    return f"{node} * (1 {side} {SNAP} * sign({node})) {side} 1e-300"


def curve_cells(book: Book, law: TabulatedLaw) -> str:
    """A row a cell: its keys, _tb_mass, _tb_sizes and _tb_depths, and _tb_scores and _tb_errors by size and knot."""
    error = "sqrt(_tb_file.error * _tb_file.error + _tb_file.interpolation_error * _tb_file.interpolation_error)::FLOAT"
    gathered = f"""SELECT {keys_from(law)}_tb_file.size AS _tb_size, any_value(_tb_file.mass) AS _tb_mass,
      list(_tb_file.depth) AS _tb_d, list(_tb_file.score) AS _tb_s, list({error}) AS _tb_e
    FROM {book.source("curves", law.name)} _tb_file GROUP BY ALL"""
    # One ordering serves three lists, in half the time of three ordered aggregates.
    return book.relation(
        f"_tb_{law.name}_curves",
        f"""SELECT {key_list(law)}any_value(_tb_mass) AS _tb_mass, list_sort(any_value(_tb_d), 'ASC') AS _tb_depths,
    list(_tb_size ORDER BY _tb_size ASC) AS _tb_sizes,
    list(list_select(_tb_s, _tb_order) ORDER BY _tb_size ASC) AS _tb_scores,
    list(list_select(_tb_e, _tb_order) ORDER BY _tb_size ASC) AS _tb_errors
  FROM (SELECT *, list_grade_up(_tb_d, 'ASC') AS _tb_order FROM ({gathered})) GROUP BY ALL""",
    )


def curve_spans(book: Book, law: TabulatedLaw) -> str:
    """A row for each size of a cell, serving sizes in [_tb_from, _tb_to), of which those below _tb_past are that node.

    It has the positions and scores of the four nodes round it, among which it is number _tb_own, and the errors at its
    two ends. Tables state no error between consecutive whole sizes, so it _tb_takes_fractions only if it or the next
    span is wider.
    """
    cells = curve_cells(book, law)
    if not law.sized:
        lists = "_tb_depths, _tb_scores[1] AS _tb_s1, _tb_errors[1] AS _tb_e1"
        return f"(SELECT {key_list(law)}_tb_mass, {lists} FROM {cells})"
    node, members = "_tb_sizes[_tb_i]", [f"least(_tb_start + {j}, len(_tb_sizes))" for j in range(4)]
    stencil = ", ".join(
        f"{size_warp(Sql(f'_tb_sizes[{member}]'))} AS _tb_x{j}, _tb_scores[{member}] AS _tb_s{j}"
        for j, member in enumerate(members, 1)
    )
    return f"""(SELECT {key_list(law)}_tb_mass, _tb_depths,
    {edge(node, "-")} AS _tb_from, {edge(node, "+")} AS _tb_past,
    CASE WHEN _tb_i < len(_tb_sizes) AND len(_tb_sizes) >= {MIN_NODES} THEN {edge("_tb_sizes[_tb_i + 1]", "-")}
      ELSE _tb_past END AS _tb_to,
    _tb_sizes[least(_tb_i + 2, len(_tb_sizes))] - {node} > 2 AS _tb_takes_fractions,
    _tb_i - _tb_start + 1 AS _tb_own, {stencil},
    _tb_errors[_tb_i] AS _tb_e1, _tb_errors[_tb_i + 1] AS _tb_e2
  FROM (SELECT *, greatest(least(_tb_i - 1, len(_tb_sizes) - 3), 1) AS _tb_start
        FROM (SELECT *, unnest(range(1, len(_tb_sizes) + 1)) AS _tb_i FROM {cells})))"""


def power_grid(book: Book, law: PoweredLaw) -> str:
    """The power table under private names."""
    columns = [f'_tb_file."{axis.name}"::DOUBLE AS _tb_node{i}' for i, axis in enumerate((*law.axes, ALPHA))]
    columns += [f'_tb_file."{name}" AS _tb_{name}' for name in POWER_COLUMNS]
    return f"(SELECT {keys_from(law)}{', '.join(columns)} FROM {book.rows('power', law.name)} _tb_file)"


def axis_spans(book: Book, law: PoweredLaw, column: str, warp: Warp) -> str:
    """A row for each member of each node (odd spans) and interval (even), serving positions in [_tb_from, _tb_to)."""
    distinct = (
        f'SELECT {keys_from(law)}_tb_file."{column}"::DOUBLE AS _tb_v FROM {book.rows("power", law.name)} _tb_file'
    )
    nodes = book.relation(
        f"_tb_{law.name}_axis_{column}",
        f"SELECT {key_list(law)}list_sort(list(_tb_v), 'ASC') AS _tb_v FROM ({distinct} GROUP BY ALL) GROUP BY ALL",
    )
    members = f"""SELECT *, _tb_i % 2 = 1 AS _tb_is_node, _tb_v[(_tb_i + 1) // 2] AS _tb_left,
      _tb_v[_tb_i // 2 + 1] AS _tb_right, least(greatest(_tb_i // 2 - 1, 1), len(_tb_v) - 3) AS _tb_start,
      unnest(range(4 - _tb_i % 2 * 3)) AS _tb_j
    FROM (SELECT *, unnest(range(1, 2 * len(_tb_v))) AS _tb_i FROM {nodes})
    WHERE _tb_i % 2 = 1 OR len(_tb_v) >= {MIN_NODES}"""
    rotated = ", ".join(f"{warp(Sql(f'_tb_v[_tb_start + (_tb_j + {j}) % 4]'))} AS _tb_x{j}" for j in range(4))
    other_end = warp(Sql("(CASE _tb_node WHEN _tb_left THEN _tb_right ELSE _tb_left END)"))
    return f"""(SELECT {key_list(law)}_tb_is_node,
    CASE WHEN _tb_is_node THEN {edge("_tb_left", "-")} ELSE {edge("_tb_left", "+")} END AS _tb_from,
    CASE WHEN _tb_is_node THEN {edge("_tb_left", "+")} ELSE {edge("_tb_right", "-")} END AS _tb_to,
    CASE WHEN _tb_is_node THEN _tb_left ELSE _tb_v[_tb_start + _tb_j] END AS _tb_node, {rotated},
    CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN {other_end} END AS _tb_other_end
  FROM ({members}))"""
