"""Where finished shards are found: the work folder, or the rows of the published tables."""

from functools import cached_property
from pathlib import Path

import numpy as np

from ..errors import TableError
from ..numerics.arrays import Columns
from ..store.atomic import replacing
from ..store.locations import sibling
from ..store.manifest import Manifest, check_file, read_manifest
from ..store.parquet import read_table
from .compute import Result

INDEX = "shards.parquet"
"""Lists the rows that each shard became, so that a fresh clone reuses them."""


class Shelf:
    """The shards of one output folder."""

    def __init__(self, out: Path) -> None:
        self.out, self.work = out, sibling(out, "work")
        self._tables: dict[str, Columns] = {}

    @cached_property
    def whole_files(self) -> tuple[Manifest, set[str]]:
        """The published manifest, empty if there is none to trust, and those of its files that match it."""
        try:
            manifest = read_manifest(self.out)
        except TableError:
            return {}, set()
        whole = set()
        for name in manifest["files"]:
            try:
                check_file(self.out, manifest, name)
                whole.add(name)
            except TableError:
                pass  # its shards are computed again
        return manifest, whole

    @cached_property
    def published(self) -> dict[str, list[tuple[str, str, int, int, int]]]:
        """For each shard that the published tables hold intact: (kind, file, first row, rows, draws) of each part."""
        _, whole = self.whole_files
        parts: dict[str, list[tuple[str, str, int, int, int]]] = {}
        if INDEX in whole:
            for name, *part in zip(*(column.tolist() for column in read_table(self.out / INDEX).values())):
                parts.setdefault(name, []).append(tuple(part))
        return {name: found for name, found in parts.items() if all(part[1] in whole for part in found)}

    def path(self, name: str) -> Path:
        """Where a shard is kept before it is published."""
        return self.work / "shards" / name[:2] / f"{name}.npz"

    def save(self, name: str, result: Result) -> None:
        """Keep a result. It appears whole or not at all."""
        arrays = {f"{kind}.{column}": values for kind, rows in result.tables.items() for column, values in rows.items()}
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        with replacing(self.path(name)) as temporary, temporary.open("wb") as file:
            np.savez_compressed(file, allow_pickle=False, draws=result.draws, **arrays)

    def load(self, name: str) -> Result:
        """A finished shard."""
        if not self.path(name).exists() and name in self.published:
            parts = self.published[name]
            return Result({kind: self._slice(file, start, rows) for kind, file, start, rows, _ in parts}, parts[0][-1])
        tables: dict[str, Columns] = {}
        with np.load(self.path(name)) as arrays:
            for key in arrays.files[1:]:
                kind, column = key.split(".")
                tables.setdefault(kind, {})[column] = arrays[key]
            return Result(tables, int(arrays["draws"]))

    def _slice(self, file: str, start: int, rows: int) -> Columns:
        if file not in self._tables:
            self._tables[file] = read_table(self.out / file)
        columns = self._tables[file].items()
        return {name: values[start : start + rows] for name, values in columns if "interpolation_error" not in name}
