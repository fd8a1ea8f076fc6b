"""A table set as a DuckDB database: in memory, as one file, or as CSV."""

from pathlib import Path
from typing import Any

from ..numerics.formula import literal
from .atomic import replacing
from .duck import offline_connection
from .locations import tables_folder
from .script import VIEWS, definitions, loaders
from .tableset import TableSet, with_tables

OLDEST_CLIENT = "v1.4.0"


def connect(tables: Any = None) -> Any:
    """A new in-memory DuckDB connection holding the views `critical_values` and `powers`, and every law's macros.

    It holds a copy of the tables, so a later build does not change it. Give each thread its own `cursor()`.

    >>> import tailbook as tb
    >>> tb.connect().execute("SELECT round(ordered_t2_critical(0.05, 2, 5, 10), 2)").fetchone()
    (0.29,)
    """
    return with_tables(tables_folder(tables), lambda found: _load(offline_connection(), found))


def _load(connection: Any, tables: TableSet) -> Any:
    try:
        connection.begin()
        for name, load in loaders(tables.files):
            tables.read(name, lambda source, load=load: connection.execute(load(source)))  # type: ignore[misc]
        connection.execute(";\n".join(definitions(tables.files)))
        connection.commit()
    except BaseException:
        connection.close()
        raise
    return connection


def export_database(path: Path, tables: Any = None) -> None:
    """Write one self-contained file for the stock DuckDB client."""
    with replacing(path) as temporary:

        def write(found: TableSet) -> None:
            temporary.unlink(missing_ok=True)
            _load(offline_connection(str(temporary), storage_compatibility_version=OLDEST_CLIENT), found).close()

        with_tables(tables_folder(tables), write)


def export_csv(path: Path, view: str, tables: Any = None) -> None:
    """Write one of the views as CSV."""
    assert view in VIEWS.values()
    with connect(tables) as connection, replacing(path) as temporary:
        connection.execute(f"COPY {view} TO {literal(str(temporary.absolute()))} (FORMAT csv, HEADER)")
