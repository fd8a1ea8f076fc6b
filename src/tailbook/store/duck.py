"""DuckDB connections that never reach for the network and survive a fork, and the one that lookups share."""

from __future__ import annotations

import glob
import os
import threading
import weakref
from pathlib import Path
from typing import TYPE_CHECKING

from ..numerics.arrays import Columns
from ..numerics.formula import literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_OFFLINE = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}

_lock = threading.RLock()
_shared: DuckDBPyConnection | None = None
_opened: weakref.WeakSet[DuckDBPyConnection] = weakref.WeakSet()


def offline_connection(database: str = ":memory:", **settings: str | int | bool) -> DuckDBPyConnection:
    """A new connection that cannot install or load extensions by itself."""
    import duckdb

    connection = duckdb.connect(database, config={**_OFFLINE, **settings})
    with _lock:
        _opened.add(connection)
    return connection


def parquet_source(path: Path | str) -> str:
    """SQL that reads exactly this file, whatever characters its path has."""
    return f"read_parquet({literal(glob.escape(str(path)))}, hive_partitioning = false)"


def query(sql: str) -> Columns:
    """Run one query on this process's connection. It has no threads of its own, and callers take turns."""
    global _shared
    with _lock:
        if _shared is None:
            _shared = _threadless_connection()
        return _shared.execute(sql).fetchnumpy()


def _threadless_connection() -> DuckDBPyConnection:
    import duckdb

    # DuckDB's own file cache could answer from a file that a publish has replaced.
    try:
        return offline_connection(threads=1, enable_external_file_cache=False, async_threads=0)
    except duckdb.InvalidInputException:  # DuckDB 1 has neither the option nor those threads
        return offline_connection(threads=1, enable_external_file_cache=False)


def _leave_parents_connections() -> None:
    """Keep a child from ever closing what it inherited, which would wait for threads that the fork did not copy."""
    global _lock, _shared
    if _opened:
        import ctypes

        for connection in _opened:  # a reference from a module would be dropped when the interpreter exits
            ctypes.pythonapi.Py_IncRef(ctypes.py_object(connection))
    _lock, _shared = threading.RLock(), None


if hasattr(os, "register_at_fork"):  # no query is under way when the process is copied
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_leave_parents_connections,
    )
