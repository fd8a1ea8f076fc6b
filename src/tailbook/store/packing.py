"""Tables in an export, stored about as compactly as in Parquet, and without loss.

DuckDB has no entropy coder for numbers, and takes five times Parquet's room for ours. It has zstd for text, and a
number printed and read again is the same number. So a table's numbers are kept as printed lists, behind a view of its
name that reads them back. Its keys stay plain, so that a query unpacks only the cells that it asks for.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .arguments import quoted
from .book import Stored

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

BLOCK_BYTES = 32768
"""The smallest block in which DuckDB packs integers by the bit. The usual 256 KB would dwarf most of the tables."""

_RUN = 512  # rows of a long table to a list
_TEXT = "VARCHAR USING COMPRESSION zstd"
_SCALE = 2**24  # fine curves are rounded to multiples of one over this, which take 17 digits to print
_UNSCALED = f"{{}} / {_SCALE}::DOUBLE"  # whether or not a caller has set integer_division

Types = dict[str, str]
Layout = tuple[Types, str, str]
"""The packed table's columns, the query that fills it, and the query that gives the rows back."""


def pack(connection: DuckDBPyConnection, name: str, table: Stored) -> None:
    """Create a view that has the rows of a query, over a packed table."""
    types = {row[0]: row[1] for row in connection.execute(f"DESCRIBE {table.query}").fetchall()}
    store = f"_tb_packed_{name.removeprefix('_tb_')}"
    layout = _of_lists(table.query, types, store) if table.keys is None else _of_numbers(table, types, store)
    columns, packed, unpacked = layout
    declared = ", ".join(f"{quoted(column)} {kind}" for column, kind in columns.items())
    connection.execute(f"CREATE TABLE {store} ({declared}); INSERT INTO {store} {packed}")
    connection.execute(f"CREATE VIEW {name} AS {unpacked}")


def _of_numbers(table: Stored, types: Types, store: str) -> Layout:
    """Runs of rows become one row of lists."""
    plain = [column for column, kind in types.items() if column in (table.keys or ()) or kind == "VARCHAR"]
    listed = [column for column in types if column not in plain]
    columns = {column: types[column] for column in plain} | dict.fromkeys(listed, _TEXT) | {"_tb_count": "INTEGER"}
    groups = "".join(f"{quoted(column)}, " for column in plain)
    packed = f"""SELECT {groups}{", ".join(f"list({quoted(column)})" for column in listed)}, count(*)
        FROM (SELECT *, row_number() OVER () AS _tb_row FROM ({table.query}))
        GROUP BY {groups}_tb_row // {_RUN} ORDER BY min(_tb_row)"""
    # Indexed, and not unnested side by side, so that a column which a query leaves out is never read.
    lists = ", ".join(f"{quoted(column)}::{types[column]}[] AS {quoted(column)}" for column in listed)
    rows = f"SELECT *, unnest(range(1, _tb_count + 1)) AS _tb_i FROM (SELECT * REPLACE ({lists}) FROM {store})"
    shown = ", ".join(f"{quoted(column)}{'[_tb_i]' * (column in listed)} AS {quoted(column)}" for column in types)
    return columns, packed, f"SELECT {shown} FROM ({rows})"


def _of_lists(query: str, types: Types, store: str) -> Layout:
    """Lists are printed, unless they are exactly whole numbers over `_SCALE`, which then stand for them."""
    columns, packed, shown = Types(), [], []
    for column, kind in types.items():
        name, depth = quoted(column), kind.count("[]")
        is_printed = depth > 0 and kind.startswith(("DOUBLE", "FLOAT"))
        columns[column] = _TEXT if is_printed else kind
        if is_printed and kind.startswith("DOUBLE"):
            columns[f"{column}_scaled"] = "INTEGER" + "[]" * depth
            scaled = _each(name, depth, f"TRY_CAST({{}} * {_SCALE} AS INTEGER)")
            is_exact = f"{_each(scaled, depth, _UNSCALED)} IS NOT DISTINCT FROM {name}"
            packed += [f"CASE WHEN NOT ({is_exact}) THEN {name} END", f"CASE WHEN {is_exact} THEN {scaled} END"]
            unscaled = _each(quoted(f"{column}_scaled"), depth, _UNSCALED)
            shown.append(f"coalesce({unscaled}, {name}::{kind}) AS {name}")
        else:
            packed.append(name)
            shown.append(f"{name}::{kind} AS {name}")
    return columns, f"SELECT {', '.join(packed)} FROM ({query})", f"SELECT {', '.join(shown)} FROM {store}"


def _each(lists: str, depth: int, formula: str) -> str:
    """A formula of each number in nested lists."""
    if not depth:
        return formula.format(lists)
    return f"list_transform({lists}, lambda _tb_{depth}: {_each(f'_tb_{depth}', depth - 1, formula)})"
