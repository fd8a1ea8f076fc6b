"""One published set of tables, read so that no answer mixes it with the next."""

import os
import time
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from ..errors import TableError
from ..numerics.arrays import Columns
from ..numerics.formula import literal
from .duck import parquet_source, query
from .locations import sibling
from .manifest import MANIFEST, Entry, check_file, read_manifest

Result = TypeVar("Result")
Stamp = tuple[int, ...]


def stamp(path: str | Path) -> Stamp:
    """What changes when a file is replaced or written to; empty if it is missing."""
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


class TableSet:
    """The files that one manifest describes. Each is checked against it before it is first read."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.manifest = folder, read_manifest(folder)
        self.files: dict[str, Entry] = self.manifest["files"]
        self._checked: dict[str, Stamp] = {}

    def read(self, name: str, reader: Callable[[str], Result]) -> Result:
        """Call `reader` with the SQL source of a file, making sure that it was the manifest's file throughout."""
        import duckdb

        path = self.folder / name
        before = stamp(path)
        if self._checked.get(name) != before:
            check_file(self.folder, self.manifest, name)
        try:
            result = reader(parquet_source(path))
        except duckdb.Error as error:
            raise TableError(f"cannot read the table file {path}: {error}") from error
        if stamp(path) != before:
            raise TableError(f"the table file {path} changed while it was being read")
        self._checked[name] = before
        return result

    def fetch(self, name: str, columns: Sequence[str], where: Mapping[str, float | str | None]) -> Columns | None:
        """Some columns of the rows that match, in file order; None if there are none."""
        if name not in self.files:
            return None
        tests = [f'"{key}" {"IS" if value is None else "="} {literal(value)}' for key, value in where.items()]
        selection = ", ".join(f'"{column}"' for column in columns)
        rows = self.read(
            name, lambda source: query(f"SELECT {selection} FROM {source} WHERE {' AND '.join(['true', *tests])}")
        )
        return rows if len(rows[columns[0]]) else None


def published_stamp(folder: str) -> Stamp:
    """Changes with every publish to the folder."""
    return stamp(folder + os.sep + MANIFEST)


def with_tables(folder: str, use: Callable[[TableSet], Result]) -> Result:
    """Call `use` on the folder's current set. If a publish overtakes it, start again on the new set."""
    for attempt in range(20):
        before = published_stamp(folder)
        try:
            return use(_open(folder, before))
        except TableError:
            if published_stamp(folder) == before and (before or attempt or not _previous(folder).exists()):
                raise
            time.sleep(0.002 * attempt)
    raise TableError(f"the tables in {folder} keep changing while they are read")


def _previous(folder: str) -> Path:
    return sibling(Path(folder).resolve(), "previous")


@lru_cache(maxsize=8)
def _open(folder: str, published: Stamp) -> TableSet:
    # Where folders cannot be swapped in one step, the old set waits beside the gap.
    in_gap = not os.path.exists(folder) and _previous(folder).exists()
    return TableSet(_previous(folder) if in_gap else Path(folder))
