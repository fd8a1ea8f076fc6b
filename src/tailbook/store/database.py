"""A table set as a DuckDB database: in memory, as one file, or as CSV."""

from __future__ import annotations

import errno
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import TableError
from ..numerics.formula import literal
from .atomic import flush
from .book import Book, Files
from .duck import offline_connection, parquet_source
from .locations import SHIPPED_TABLES, Folder, tables_folder
from .packing import BLOCK_BYTES, pack
from .script import VIEWS, written
from .snapshots import snapshots
from .tableset import TableSet, with_tables

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

OLDEST_CLIENT = "v1.4.0"

Python = Callable[["DuckDBPyConnection"], str]
"""Gives a connection the fallback's function, and returns the settings that the macros are to pass to it."""


def connect(tables: Folder = None, python: Python | None = None) -> DuckDBPyConnection:
    """A new in-memory connection with the views and macros. `tailbook.connect` describes it."""

    def opened(found: TableSet) -> DuckDBPyConnection:
        sources = _sources(found, tables is None)
        copies = snapshots(sources)
        with _closed_on_error(offline_connection()) as connection:
            settings = python(connection) if python else None
            if copies is None:
                _copy(connection, sources, found, settings)
            else:
                book = Book(_files(sources), lambda name: parquet_source(copies[name]), is_lazy=True, python=settings)
                # So that a caller may still turn external access off.
                connection.execute(f"SET allowed_paths = [{', '.join(map(literal, copies.values()))}]")
                _run(connection, written(book, found.files).statements())
        return connection

    return with_tables(tables_folder(tables), opened)


def _sources(tables: TableSet, with_shipped: bool) -> dict[str, TableSet]:
    """The files of the laws, each with the set that holds it."""
    sources = {name: tables for name, entry in tables.files.items() if entry.get("law")}
    if with_shipped and str(tables.folder) != SHIPPED_TABLES:
        # A law comes whole from one set. Python computes a law that the tables lack, and SQL cannot.
        shipped = with_tables(SHIPPED_TABLES, lambda found: found)
        own = {None, *(entry.get("law") for entry in tables.files.values())}
        sources |= {name: shipped for name, entry in shipped.files.items() if entry.get("law") not in own}
    return sources


def _files(sources: dict[str, TableSet]) -> Files:
    return {name: source.files[name] for name, source in sources.items()}


def _run(connection: DuckDBPyConnection, script: Iterator[str]) -> None:
    connection.execute(";\n".join(["BEGIN", *script, "COMMIT"]))


def _copy(
    connection: DuckDBPyConnection,
    sources: dict[str, TableSet],
    viewed: TableSet,
    settings: str | None = None,
    *,
    is_packed: bool = False,
) -> None:
    """Store the tables in a database. Each file is checked before it is read, and is known not to have changed."""
    import duckdb

    book = Book(_files(sources), lambda name: sources[name].read(name, str), python=settings)
    try:
        written(book, viewed.files)
        for name, table in book.tables.items() if is_packed else ():
            pack(connection, name, table)
        _run(connection, book.definitions() if is_packed else book.statements())
    except duckdb.Error as error:
        raise TableError(f"cannot copy the tables in {viewed.folder}: {error}") from error
    for name, source in sources.items():
        source.read(name, str)


@contextmanager
def _closed_on_error(connection: DuckDBPyConnection) -> Iterator[DuckDBPyConnection]:
    try:
        yield connection
    except BaseException:
        connection.close()
        raise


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
            layout = {"storage_compatibility_version": OLDEST_CLIENT, "default_block_size": str(BLOCK_BYTES)}
            with offline_connection(str(temporary), **layout) as connection:
                _copy(connection, _sources(found, tables is None), found, is_packed=True)
                connection.execute("CHECKPOINT")  # closing does this too, and says nothing if it fails

    with_tables(tables_folder(tables), write)


def export_csv(path: Path, view: str, tables: Folder = None) -> None:
    """Write one of the views as CSV."""
    assert view in VIEWS.values()
    with connect(tables) as connection, _exporting(path) as temporary:
        connection.execute(f"COPY {view} TO {literal(str(temporary))} (FORMAT csv, HEADER)")
