"""What a build would compute, keep and drop. A survey writes nothing."""

from collections import Counter
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..laws import get_law
from ..store.locations import SHIPPED_TABLES
from ..store.manifest import table_name
from ..store.script import MACROS, standalone_script
from .base import Config, file_of, open_base
from .config import LawSettings
from .coverage import Extent, Loss, briefly, cell_at, held_extent, losses, stated_extent
from .defined.settings import DefinedSettings, definitions_of
from .defined.shards import without_spent_parts
from .extending import needed_shards, shard_box
from .publish import require_table_folder
from .published import Published
from .shards import Shard, recipe
from .shelf import Shelf


class Tally(NamedTuple):
    """One law's shards, and the modelled CPU seconds of those to compute."""

    law: str
    compute: int
    keep: int
    seconds: float


class Survey:
    """A checked config, set against its base and the folder that it publishes to."""

    def __init__(self, config: Config, out: Path) -> None:
        self.config, self.out = config, out.resolve()
        require_table_folder(self.out)
        self.base = open_base(config)
        self.shelf = Shelf(self.out, self.base)
        self.is_in_place = self.base is not None and self.base.folder == self.out
        if self.base and not self.is_in_place:
            for inner, outer in ((self.out, self.base.folder), (self.base.folder, self.out)):
                if inner.is_relative_to(outer):
                    raise ValueError(f"{inner} lies inside {outer}; a set and its base need folders apart")
        if self.out.parent.name.startswith(".") and self.out.parent.name.endswith(".history"):
            raise ValueError(f"{self.out} is a set that is kept for rollbacks; choose another folder")

    @cached_property
    def shards(self) -> list[Shard]:
        """All that the config needs beyond its base."""
        return without_spent_parts(needed_shards(self.config, self.base), self.shelf.__contains__)

    def require_shards(self) -> None:
        """Refuse a config that gives no rows."""
        if not self.shards and not (self.base and set(self.base.laws) >= self.config["laws"].keys()):
            raise ValueError("the config has no cell that is large enough to be a valid design")

    @cached_property
    def missing(self) -> list[Shard]:
        """The shards to compute."""
        return [shard for shard in self.shards if shard.name not in self.shelf]

    @cached_property
    def is_current(self) -> bool:
        """Whether a build would publish what is there already."""
        current = self.shelf.current
        if not current.files or current.damage:
            return False
        if (self.out / MACROS).read_bytes() != standalone_script(current.files).encode():
            return False
        return not self.shards if self.is_in_place else current.manifest["recipe"] == recipe(self.config, self.base)

    @cached_property
    def losses(self) -> list[Loss]:
        """What the published set holds, and the build's would not."""
        if self.is_current or self.is_in_place:
            return []
        current, by_file = self.shelf.current, dict[str, list[Shard]]()
        defined = self.config["laws"].keys() & definitions_of(self.config)
        planned = {  # a user's law is known by its manifest entries
            table_name(entry["kind"], name): entry
            for name in defined
            for entry in DefinedSettings(self.config, name, self.base).entries.values()
        }
        for shard in self.shards:
            if shard.law not in defined:
                by_file.setdefault(file_of(get_law(shard.law), shard.stage), []).append(shard)

        def extent_of(name: str) -> Extent | None:
            return stated_extent(planned[name]) if name in planned else self._extent(name, by_file.get(name, []))

        return losses(current, {*by_file, *planned, *(self.base.files if self.base else ())}, extent_of)

    def _extent(self, name: str, shards: list[Shard]) -> Extent | None:
        entry, extent = self.shelf.current.files[name], Extent({}, {})
        if self.base and name in self.base.files:
            if self.base.files[name]["sha256"] == entry["sha256"]:
                return None
            extent = held_extent(self.base, name)
        elif shards:
            extent = Extent({}, LawSettings(self.config, entry["law"]).limits(entry["kind"]))
        for shard in shards:
            box = extent.cells.setdefault(cell_at(get_law(shard.law), shard.stage, shard.point), {})
            for column, values in shard_box(shard).items():
                box.setdefault(column, set()).update(values)
        return extent

    def tallies(self) -> list[Tally]:
        """A row for each law that the result will hold. The base's shards count as kept."""
        compute, keep, seconds = Counter[str](), Counter[str](), dict[str, float]()
        for shard in self.missing:
            compute[shard.law] += 1
            seconds[shard.law] = seconds.get(shard.law, 0) + shard.seconds
        keep.update(shard.law for shard in self.shards)
        keep.subtract(compute)
        if self.base:
            keep.update(dict.fromkeys(self.base.laws, 0))
            own = {shard.name for shard in self.shards}
            held = (parts for name, parts in self.base.shards.items() if name not in own)
            keep.update(self.base.files[parts[0].file]["law"] for parts in held)
        return [Tally(law, compute[law], keep[law], seconds.get(law, 0.0)) for law in sorted(keep)]

    def refusal_as_default(self) -> str | None:
        """Why a config that names no folder may not publish here. In a clone, the default holds the shipped tables."""
        recipes = [found.manifest.get("recipe") for found in (self.shelf.current, Published(Path(SHIPPED_TABLES)))]
        is_shipped = recipes[0] and (recipes[0] == recipes[1] or self.out.with_name("Snakefile").exists())
        if not is_shipped or self.is_current or not (self.base or self.losses):
            return None
        advice = "" if self.base else ", and add `extends: shipped` to have the shipped tables there too"
        harm = f" and drop {briefly(self.losses)}" if self.losses else ""
        return (
            f"the config names no `out`, so it would replace the shipped tables in {self.out}{harm}. "
            f"Name another folder with `out:` or --out{advice}; or name this one, with `out: {self.out.name}`"
        )

    def notice(self) -> str | None:
        """What to say before a build that drops tables."""
        if not self.losses:
            return None
        return f"this build will drop from {self.out}: {briefly(self.losses)}. To add to a set, use `extends`"
