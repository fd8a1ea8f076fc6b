"""The SQL that loads a table set into a DuckDB database, with its views and macros."""

import json
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ..laws import LAWS, powered
from ..numerics.formula import literal
from . import macros, spans

MACROS = "macros.sql"
VIEWS = {"critical": "critical_values", "power": "powers"}

_HEADER = """\
-- tailbook's views and macros, for DuckDB 1.4 or later. Written by `tailbook build`.
-- It copies the tables from the folder 'tables' into the open database. For another folder, first run
--   SET VARIABLE tailbook_tables = '/path/to/tables';
"""

Files = dict[str, dict[str, Any]]
Load = Callable[[str], str]


def loaders(files: Files) -> Iterator[tuple[str, Load]]:
    """Each file to copy, with the statement that copies it from a given source."""
    for name, entry in files.items():
        law, kind = LAWS.get(entry.get("law", "")), entry.get("kind")
        if law is None:
            continue
        if kind == "curves":
            yield name, partial(spans.curve_table, law)
        elif kind in VIEWS or kind in law.companions:
            yield name, partial(_copy, f"_tb_{law.name}_{kind}" if kind in VIEWS else str(kind))


def _copy(table: str, source: str) -> str:
    return f"CREATE OR REPLACE TABLE {table} AS SELECT * FROM {source}"


def definitions(files: Files) -> Iterator[str]:
    """The views and macros over the copied tables."""
    yield from spans.HELPERS
    entries = [(LAWS[entry["law"]], entry) for entry in files.values() if entry.get("law") in LAWS]
    for law, entry in entries:
        if entry["kind"] == "curves":
            yield from macros.critical_macros(law, entry) + macros.pvalue_macros(law, entry)
        elif entry["kind"] == "power":
            yield from spans.power_tables(powered(law)) + macros.power_macros(powered(law), entry)
    for kind, view in VIEWS.items():
        # An empty first part fixes the leading columns, and keeps the view whole in a set with no such tables.
        counts = "".join(f"NULL::BIGINT AS {name}, " for name in "pkn")
        parts = [f"SELECT '' AS law, 0::DOUBLE AS alpha, {counts}0::DOUBLE AS {kind}, 0::DOUBLE AS error WHERE false"]
        parts += [
            f"SELECT {literal(law.name)} AS law, * FROM _tb_{law.name}_{kind}"
            for law, entry in entries
            if entry["kind"] == kind
        ]
        yield f"CREATE OR REPLACE VIEW {view} AS\n" + "\nUNION ALL BY NAME ".join(parts)


def standalone_script(files: Files) -> str:
    """The file macros.sql, for a DuckDB client with no Python."""
    files = json.loads(json.dumps(files, sort_keys=True))  # in the manifest's order, whether or not it came from one
    folder = "coalesce(getvariable('tailbook_tables'), 'tables')"
    copies = [
        load(f"read_parquet({folder} || {literal('/' + name)}, hive_partitioning = false)")
        for name, load in loaders(files)
    ]
    return _HEADER + "".join(f"\n{statement};\n" for statement in [*copies, *definitions(files)])
