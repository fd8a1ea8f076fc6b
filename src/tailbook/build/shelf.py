"""Where finished shards are found: the work folder, or the rows of a set that is or was published."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import numpy as np

from ..errors import BuildError, NewerFormatError
from ..numerics.arrays import Columns
from ..store.atomic import replacing
from ..store.locations import sibling
from .history import kept_sets
from .published import Published, computed_rows
from .shard import Result


class Shelf:
    """The shards of one output folder, and of the set that it extends."""

    def __init__(self, out: Path, base: Published | None = None) -> None:
        self.out, self.work, self.base = out, sibling(out, "work"), base

    @cached_property
    def current(self) -> Published:
        """The set that the build will replace."""
        return Published(self.out)

    @cached_property
    def _earlier(self) -> list[Published]:
        sets = []
        for folder in kept_sets(self.out).values():
            with suppress(NewerFormatError):
                sets.append(Published(folder))
        return sets

    def _holders(self, name: str) -> Iterator[Published]:
        if name in self.current.shards:
            yield self.current
        yield from (found for found in self._earlier if name in found.shards)
        if self.base and any(
            self.base.files[part.file]["law"] in self.base.defined for part in self.base.shards.get(name, ())
        ):
            yield self.base  # a user's law is put together anew from old and new tallies

    def was_published(self, name: str) -> bool:
        """Whether some set holds a shard intact."""
        return any(self._holders(name))

    def path(self, name: str) -> Path:
        """Where a shard is kept before it is published."""
        return self.work / "shards" / name[:2] / f"{name}.npz"

    def __contains__(self, name: str) -> bool:
        return self.was_published(name) or self.path(name).exists()

    def save(self, name: str, result: Result) -> None:
        """Keep a result. It appears whole or not at all."""
        arrays = {f"{kind}.{column}": values for kind, rows in result.tables.items() for column, values in rows.items()}
        if any(values.dtype.hasobject for values in arrays.values()):  # NumPy would pickle them
            raise BuildError(f"the shard {name} has a column that is neither numbers nor text")
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        with replacing(self.path(name)) as temporary, temporary.open("wb") as file:
            np.savez_compressed(file, draws=result.draws, **arrays)  # type: ignore[arg-type]

    def load(self, name: str) -> Result:
        """A finished shard."""
        if not self.path(name).exists():
            for holder in self._holders(name):
                parts = holder.shards[name]
                tables = {part.kind: computed_rows(holder.table(part.file), part.span) for part in parts}
                return Result(tables, parts[0].draws)
            raise BuildError(f"the shard {name} is missing from {self.work}; run the build again")
        tables = dict[str, Columns]()
        with np.load(self.path(name)) as arrays:
            for key in arrays.files:
                kind, _, column = key.partition(".")
                if column:
                    tables.setdefault(kind, {})[column] = arrays[key]
            return Result(tables, int(arrays["draws"]))
