"""The SQL that loads a table set into a DuckDB database, with its views and macros."""

import json
from collections.abc import Callable, Iterator
from functools import partial

from ..laws import LAWS, powered
from ..laws.base import TabulatedLaw
from ..laws.defined.law import DefinedLaw
from ..numerics.formula import literal
from . import defined_macros, macros, spans
from .defined import KIND, stored_laws
from .manifest import Entry

MACROS = "macros.sql"
VIEWS = {"critical": "critical_values", "power": "powers"}

_HEADER = """\
-- tailbook's views and macros, for DuckDB 1.4 or later. Written by `tailbook build`.
-- It copies the tables from the folder 'tables' into the open database. For another folder, first run
--   SET VARIABLE tailbook_tables = '/path/to/tables';
"""

Files = dict[str, Entry]
Load = Callable[[str], str]


def _laws(files: Files) -> dict[str, TabulatedLaw]:
    """A user's law is the one that the files describe, whatever has been imported."""
    return {name: law for name, law in LAWS.items() if not isinstance(law, DefinedLaw)} | stored_laws(files)


def loaders(files: Files) -> Iterator[tuple[str, Load]]:
    """Each file to copy, with the statement that copies it from a given source."""
    laws = _laws(files)
    for name, entry in files.items():
        law, kind = laws.get(entry.get("law", "")), entry.get("kind")
        if law is None:
            continue
        if kind == "curves":
            yield name, partial(spans.curve_table, law)
        elif kind == KIND and isinstance(law, DefinedLaw):
            yield name, partial(defined_macros.span_table, law)
        elif kind in VIEWS or kind in law.companions:
            yield name, partial(_copy, f"_tb_{law.name}_{kind}" if kind in VIEWS else str(kind))


def _copy(table: str, source: str) -> str:
    return f"CREATE OR REPLACE TABLE {table} AS SELECT * FROM {source}"


def definitions(files: Files, viewed: Files) -> Iterator[str]:
    """The macros over the copied tables, and the views over those of them that are `viewed`."""
    yield from spans.HELPERS
    laws = _laws(files)
    entries = [(laws[entry["law"]], entry) for entry in files.values() if entry.get("law") in laws]
    for law, entry in entries:
        if entry["kind"] == "curves":
            yield from macros.critical_macros(law, entry) + macros.pvalue_macros(law, entry)
        elif entry["kind"] == KIND and isinstance(law, DefinedLaw):
            yield from defined_macros.critical_macros(law, entry) + defined_macros.pvalue_macros(law, entry)
        elif entry["kind"] == "power":
            yield from spans.power_tables(powered(law)) + macros.power_macros(powered(law), entry)
    for kind, view in VIEWS.items():
        # An empty first part fixes the leading columns, and keeps the view whole in a set with no such tables.
        counts = "".join(f"NULL::BIGINT AS {name}, " for name in "pkn")
        parts = [f"SELECT '' AS law, 0::DOUBLE AS alpha, {counts}0::DOUBLE AS {kind}, 0::DOUBLE AS error WHERE false"]
        parts += [
            f"SELECT {literal(law.name)} AS law, * FROM _tb_{law.name}_{kind}"
            for law, entry in entries
            if entry["kind"] == kind and entry in viewed.values()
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
    return _HEADER + "".join(f"\n{statement};\n" for statement in [*copies, *definitions(files, files)])
