"""A finished table set as a build reads it: whole files, and the shards that they hold."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..errors import NewerFormatError, TableError
from ..numerics.arrays import Columns
from ..store.manifest import Entry, Manifest, check_file, read_manifest
from ..store.parquet import read_table

INDEX = "shards.parquet"
"""Lists the rows that each shard became, so that a fresh clone reuses them."""


class Part(NamedTuple):
    """A row of the index: the rows that a shard has in one file."""

    shard: str
    kind: str
    file: str
    first_row: int
    rows: int
    draws: int

    @property
    def span(self) -> slice:
        return slice(self.first_row, self.first_row + self.rows)


class Table(NamedTuple):
    """A file to write: its name, rows, manifest entry (less size and checksum) and rows of the index."""

    name: str
    rows: Columns
    entry: Entry
    parts: list[Part]


def computed_rows(rows: Columns, span: slice = slice(None)) -> Columns:
    """Some rows of a table, without the columns that publishing adds."""
    return {name: values[span] for name, values in rows.items() if "interpolation_error" not in name}


class Published:
    """The set in a folder. If there is no manifest to trust, it has no files."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        try:
            self.manifest: Manifest = read_manifest(folder)
        except NewerFormatError:
            raise
        except TableError:
            self.manifest = {}
        self.files: dict[str, Entry] = self.manifest.get("files", {})
        self._tables: dict[str, Columns] = {}

    @property
    def laws(self) -> list[str]:
        """The laws that it has tables of."""
        return sorted({entry["law"] for entry in self.files.values() if "law" in entry})

    @cached_property
    def defined(self) -> set[str]:
        """Those of its laws that users defined. Each is described by the entry of its table of steps."""
        return {entry["law"] for entry in self.files.values() if entry.get("kind") == "steps"}

    @cached_property
    def damage(self) -> dict[str, str]:
        """What is wrong with each file that does not match the manifest."""
        faults = {}
        for name in self.files:
            try:
                check_file(self.folder, self.manifest, name)
            except TableError as error:
                faults[name] = str(error)
        return faults

    def is_whole(self, name: str) -> bool:
        """Whether the set has this file, undamaged."""
        return name in self.files and name not in self.damage

    def require_whole(self) -> None:
        """Raise, naming the file, unless the set can be copied as it stands."""
        if not self.manifest:
            read_manifest(self.folder)
        for fault in self.damage.values():
            raise TableError(fault)

    def table(self, name: str) -> Columns:
        """All the rows of a file."""
        if name not in self._tables:
            self._tables[name] = read_table(self.folder / name)
        return self._tables[name]

    @cached_property
    def index(self) -> list[Part]:
        """The index, empty if it is damaged."""
        columns = self.table(INDEX).values() if self.is_whole(INDEX) else ()
        return [Part(*row) for row in zip(*(column.tolist() for column in columns))]

    @cached_property
    def shards(self) -> dict[str, list[Part]]:
        """The parts of each shard that is intact."""
        parts: dict[str, list[Part]] = {}
        for part in self.index:
            parts.setdefault(part.shard, []).append(part)
        return {name: found for name, found in parts.items() if all(self.is_whole(part.file) for part in found)}
