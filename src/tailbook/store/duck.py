"""DuckDB connections that never reach for the network, and the one that lookups share."""

import glob
import os
import threading
from pathlib import Path
from typing import Any

from ..numerics.arrays import Columns
from ..numerics.formula import literal

_OFFLINE = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}

_lock = threading.RLock()
_connections: dict[int, Any] = {}  # by process: a child leaves its parent's alone, since closing it could hang


def offline_connection(database: str = ":memory:", **settings: Any) -> Any:
    """A new connection that cannot install or load extensions by itself."""
    import duckdb

    return duckdb.connect(database, config=_OFFLINE | settings)


def parquet_source(path: Path) -> str:
    """SQL that reads exactly this file, whatever characters its path has."""
    return f"read_parquet({literal(glob.escape(str(path)))}, hive_partitioning = false)"


def query(sql: str) -> Columns:
    """Run one query on this process's connection. It has no threads of its own, and callers take turns."""
    with _lock:
        if os.getpid() not in _connections:
            # DuckDB's own file cache could answer from a file that a publish has replaced.
            _connections[os.getpid()] = offline_connection(threads=1, enable_external_file_cache=False)
        return _connections[os.getpid()].execute(sql).fetchnumpy()


if hasattr(os, "register_at_fork"):  # no query is under way when the process is copied

    def _new_lock() -> None:
        global _lock
        _lock = threading.RLock()

    os.register_at_fork(
        before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(), after_in_child=_new_lock
    )
