"""A table set as a DuckDB database: in memory, as one file, or as CSV."""

from __future__ import annotations

import errno
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import TableError
from ..numerics.formula import literal
from .atomic import flush
from .duck import offline_connection
from .locations import SHIPPED_TABLES, Folder, tables_folder
from .script import VIEWS, definitions, loaders
from .tableset import TableSet, with_tables

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

OLDEST_CLIENT = "v1.4.0"


def connect(tables: Folder = None) -> DuckDBPyConnection:
    """A new in-memory DuckDB connection holding the views `critical_values` and `powers`, and every law's macros.

    It holds a copy of the tables, so a later build does not change it. Give each thread its own `cursor()`.

    Parameters
    ----------
    tables
        A table folder, whose laws alone are loaded. By default, those of $TAILBOOK_TABLES, and the macros of
        every shipped law that it lacks.

    >>> import tailbook as tb
    >>> tb.connect().execute("SELECT round(ordered_t2_critical(0.05, 2, 5, 10), 2)").fetchone()
    (0.29,)
    """
    return with_tables(tables_folder(tables), lambda found: _load(offline_connection(), found, tables is None))


def _load(connection: DuckDBPyConnection, tables: TableSet, with_shipped: bool) -> DuckDBPyConnection:
    try:
        sources = dict.fromkeys(tables.files, tables)
        if with_shipped and str(tables.folder) != SHIPPED_TABLES:
            # A law comes whole from one set. Python computes a law that the tables lack, and SQL cannot.
            shipped = with_tables(SHIPPED_TABLES, lambda found: found)
            own = {entry.get("law") for entry in tables.files.values()}
            sources |= {name: shipped for name, entry in shipped.files.items() if entry.get("law") not in own}
        files = {name: source.files[name] for name, source in sources.items()}
        connection.begin()
        for name, load in loaders(files):
            sources[name].read(name, lambda source, load=load: connection.execute(load(source)))  # type: ignore[misc]
        connection.execute(";\n".join(definitions(files, tables.files)))
        connection.commit()
    except BaseException:
        connection.close()
        raise
    return connection


@contextmanager
def _exporting(path: Path) -> Iterator[Path]:
    """Yield a name to write to, in a folder that also takes DuckDB's side files. Only a finished file leaves it."""
    import duckdb

    try:
        with tempfile.TemporaryDirectory(".partial", ".", path.absolute().parent) as folder:
            temporary = Path(folder) / "export"
            yield temporary
            flush(temporary)
            os.replace(temporary, path)
    except (OSError, duckdb.Error, TableError) as error:
        # A table file has passed its checksum by the time that DuckDB copies it, so the fault is in the writing.
        cause = error.__cause__ if isinstance(error, TableError) else error
        if not isinstance(cause, OSError | duckdb.Error):
            raise
        reasons = [reason for reason in map(os.strerror, errno.errorcode) if reason in str(cause)]
        raise OSError(f"could not write {path}: {max(reasons, key=len, default=cause)}") from None


def export_database(path: Path, tables: Folder = None) -> None:
    """Write one self-contained file for the stock DuckDB client."""

    def write(found: TableSet) -> None:
        with _exporting(path) as temporary:
            connection = offline_connection(str(temporary), storage_compatibility_version=OLDEST_CLIENT)
            with _load(connection, found, tables is None):
                connection.execute("CHECKPOINT")  # closing does this too, and says nothing if it fails

    with_tables(tables_folder(tables), write)


def export_csv(path: Path, view: str, tables: Folder = None) -> None:
    """Write one of the views as CSV."""
    assert view in VIEWS.values()
    with connect(tables) as connection, _exporting(path) as temporary:
        connection.execute(f"COPY {view} TO {literal(str(temporary))} (FORMAT csv, HEADER)")
