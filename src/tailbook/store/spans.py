"""SQL tables that say which nodes serve a position: the twin of `numerics.interpolation.stencil`.

Every name that a macro can see starts with `_tb_`. A caller's column or table with the same name as an inner one would
be captured silently.
"""

from ..laws.base import ALPHA, PoweredLaw, TabulatedLaw
from ..numerics.formula import Sql, Warp
from ..numerics.interpolation import MIN_NODES, SNAP
from .cells import POWER_COLUMNS, size_warp

HELPERS = [
    # The Lagrange weight of node a among nodes a, b, c and d.
    "CREATE OR REPLACE MACRO _tb_weight(_tb_at, _tb_a, _tb_b, _tb_c, _tb_d) AS\n"
    "(_tb_at - _tb_b) * (_tb_at - _tb_c) * (_tb_at - _tb_d) / ((_tb_a - _tb_b) * (_tb_a - _tb_c) * (_tb_a - _tb_d))"
]


def weight(at: Sql | str, nodes: list[str], member: int) -> str:
    """The cubic weight of one of four nodes."""
    return f"_tb_weight({at}, {', '.join(nodes[member:] + nodes[:member])})"


def key_list(law: TabulatedLaw, table: str = "") -> str:
    """The private names of the key columns, each followed by a comma."""
    return "".join(f"{table}_tb_key_{key}, " for key in law.keys)


def same_cell(law: TabulatedLaw, left: str, right: str) -> str:
    """Join conditions on the keys, each followed by AND."""
    return "".join(f"{left}._tb_key_{key} IS NOT DISTINCT FROM {right}._tb_key_{key} AND " for key in law.keys)


def sql_type(kind: type) -> str:
    """Counts are DOUBLE too, since a cast to an integer would round 2.5 into the table."""
    return "VARCHAR" if kind is str else "DOUBLE"


def keys_from(law: TabulatedLaw) -> str:
    """The key columns of the file `_tb_file` under their private names, each followed by a comma."""
    return "".join(f'_tb_file."{key}"::{sql_type(law.columns[key])} AS _tb_key_{key}, ' for key in law.keys)


def _spans(law: TabulatedLaw, table: str, column: str, warp: Warp) -> str:
    """One row for each node (odd spans) and each interval (even), serving positions in [_tb_from, _tb_to)."""

    def edge(node: str, side: str) -> str:
        return f"{node} * (1 {side} {SNAP} * sign({node})) {side} 1e-300"

    left, right = "nodes[(span + 1) // 2]", "nodes[span // 2 + 1]"
    start = "least(greatest(span // 2 - 1, 1), len(nodes) - 3)"
    members = [f"CASE WHEN span % 2 = 1 THEN {left} ELSE nodes[{start} + {j}] END" for j in range(4)]
    return f"""SELECT {key_list(law)}span % 2 = 1 AS _tb_is_node, {left} AS _tb_left, {right} AS _tb_right,
    CASE WHEN _tb_is_node THEN {edge("_tb_left", "-")} ELSE {edge("_tb_left", "+")} END AS _tb_from,
    CASE WHEN _tb_is_node THEN {edge("_tb_left", "+")} ELSE {edge("_tb_right", "-")} END AS _tb_to,
    [{", ".join(members)}] AS _tb_members,
    [{", ".join(str(warp(Sql(f"_tb_members[{j}]"))) for j in range(1, 5))}] AS _tb_x
  FROM (SELECT *, unnest(range(1, 2 * len(nodes))) AS span
        FROM (SELECT {key_list(law)}list_sort(list(DISTINCT {column})) AS nodes FROM {table} GROUP BY ALL))
  WHERE span % 2 = 1 OR len(nodes) >= {MIN_NODES}"""


def curve_table(law: TabulatedLaw, source: str) -> str:
    """For each cell and span of sizes: the scores of its four nodes, and the larger error of its two ends."""
    joins = "".join(
        f"\nJOIN curves c{j} ON {same_cell(law, 's', f'c{j}')}c{j}.size = {node}"
        for j, node in enumerate([*(f"s._tb_members[{j}]" for j in range(1, 5)), "s._tb_left", "s._tb_right"], 1)
    )
    return f"""CREATE OR REPLACE TABLE _tb_{law.name}_curves AS
WITH curves AS (
  SELECT {keys_from(law)}size, mass, list(depth ORDER BY depth) AS depths, list(score ORDER BY depth) AS scores,
    list(sqrt(error ^ 2 + interpolation_error ^ 2) ORDER BY depth) AS errors
  FROM {source} _tb_file GROUP BY ALL
), spans AS (
  {_spans(law, "curves", "size", size_warp)}
)
SELECT {key_list(law, "s.")}_tb_is_node, _tb_from, _tb_to, c1.mass AS _tb_mass, c1.depths AS _tb_depths,
  {", ".join(f"_tb_x[{j}] AS _tb_x{j}, c{j}.scores AS _tb_s{j}" for j in range(1, 5))},
  list_transform(c5.errors, lambda e, i: greatest(e, c6.errors[i])) AS _tb_errors
FROM spans s{joins}"""


def power_tables(law: PoweredLaw) -> list[str]:
    """The power grid under private names, and for each axis a row for each member of each span."""
    grid, axes = f"_tb_{law.name}_grid", (*law.axes, ALPHA)
    columns = [f'_tb_file."{axis.name}"::DOUBLE AS _tb_node{i}' for i, axis in enumerate(axes)]
    columns += [f'_tb_file."{name}" AS _tb_{name}' for name in POWER_COLUMNS]
    statements = [
        f"CREATE OR REPLACE VIEW {grid} AS SELECT {keys_from(law)}{', '.join(columns)}\n"
        f"FROM _tb_{law.name}_power _tb_file"
    ]
    for i, axis in enumerate(axes):
        rotated = ", ".join(f"_tb_x[(member + {j}) % 4 + 1] AS _tb_x{j}" for j in range(4))
        other_end = axis.warp(Sql("(CASE _tb_node WHEN _tb_left THEN _tb_right WHEN _tb_right THEN _tb_left END)"))
        statements.append(
            f"""CREATE OR REPLACE TABLE _tb_{law.name}_axis{i} AS
SELECT {key_list(law)}_tb_is_node, _tb_from, _tb_to, _tb_members[member + 1] AS _tb_node, {rotated},
  CASE WHEN _tb_node IN (_tb_left, _tb_right) THEN {other_end} END AS _tb_other_end
FROM (
  {_spans(law, grid, f"_tb_node{i}", axis.warp)}
), range(4) members(member) WHERE member = 0 OR NOT _tb_is_node"""
        )
    return statements
