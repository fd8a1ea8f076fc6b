"""The set that a config `extends`. A build reads its rows and never recomputes them, so any release will do."""

import os
from pathlib import Path
from typing import Any

from ..errors import TableError
from ..laws import LAWS, powered
from ..laws.base import Row, TabulatedLaw
from ..numerics.arrays import Columns
from ..store.locations import SHIPPED_TABLES
from ..store.manifest import Manifest, table_name
from .coverage import Box, Cell, cell_at, cell_spans, held_extent
from .published import Published, computed_rows

Config = dict[str, Any]
"""Parsed YAML, as workflow/schemas/config.schema.yaml describes it."""

SHIPPED = "shipped"
SHARED = ("alpha", "sizes", "floor", "error")
"""The keys that are set at the top of a config, and overridden by a law."""


def file_of(law: TabulatedLaw, kind: str) -> str:
    """The name of one of a law's tables."""
    return f"{kind}.parquet" if kind in law.companions else table_name(kind, law.name)


def lineage(manifest: Manifest) -> list[Config]:
    """The configs that made a set, the oldest first."""
    return [step["config"] for step in [*manifest.get("extends", []), manifest]]


class Base(Published):
    """A whole set to add to."""

    def __init__(self, location: str) -> None:
        super().__init__(Path(SHIPPED_TABLES if location == SHIPPED else location).resolve())
        self.require_whole()
        self._cells: dict[str, dict[Cell, Box]] = {}

    def box(self, law: TabulatedLaw, kind: str, point: Row) -> Box | None:
        """What the set holds in a point's cell; None if it lacks the cell."""
        name = file_of(law, kind)
        if name not in self._cells:
            self._cells[name] = held_extent(self, name).cells if name in self.files else {}
        return self._cells[name].get(cell_at(law, kind, point))

    def curves(self, law: TabulatedLaw, point: Row) -> Columns:
        """The curves of a point's cell, as a shard would give them."""
        rows = self.table(file_of(law, "curves"))
        return computed_rows(rows, cell_spans(law, "curves", rows)[cell_at(law, "curves", point)])

    def has_law(self, name: str) -> bool:
        """Whether the set has tables of one of tailbook's own laws."""
        return table_name("curves", name) in self.files and name in LAWS and name not in self.defined

    def block(self, name: str) -> Config:
        """A law's settings and grids in the config that first tabulated it, and its first power grid."""
        configs = [config for config in lineage(self.manifest) if name in config["laws"]]
        blocks = [config["laws"][name] or {} for config in configs]
        block = {key: configs[0][key] for key in SHARED} | blocks[0]
        block["error"] = configs[0]["error"] | block["error"]
        return block | {"power": next((found["power"] or {} for found in blocks if "power" in found), {})}


def open_base(config: Config) -> Base | None:
    """The set that a checked config extends."""
    return Base(config["extends"]) if "extends" in config else None


def with_inherited(config: Config, folder: Path) -> Config:
    """A config with what it leaves out taken from its base. A relative `extends` starts at `folder`."""
    location = config["extends"]
    if location != SHIPPED:
        location = str((folder / os.path.expanduser(location)).resolve())
    try:
        base = Base(location)
    except TableError as error:
        raise type(error)(f"config key extends must be {SHIPPED!r} or a whole table set: {error}") from None
    first = lineage(base.manifest)[0]
    top = {key: first[key] for key in (*SHARED, "seed")} | config
    laws = {
        name: _inherited_block(base, LAWS[name], config, block or {}) if base.has_law(name) else block
        for name, block in config["laws"].items()
    }
    return top | {"error": first["error"] | top["error"], "extends": location, "laws": laws}


def _inherited_block(base: Base, law: TabulatedLaw, config: Config, own: Config) -> Config:
    held, curves = base.block(law.name), base.files[file_of(law, "curves")]
    if own.get("also") and not own.keys() & set(law.keys):
        own = own["also"][0] | own | {"also": own["also"][1:]}
    names = [*law.columns, *([] if own.keys() & set(law.keys) else ["also"])]
    block = {key: held[key] for key in names if key in held} | {key: config.get(key, held[key]) for key in SHARED} | own
    block["error"] = held["error"] | config.get("error", {}) | own.get("error", {})
    # Lookups take one floor for a curves file, and one threshold for a power file.
    if block["floor"] < curves["floor"]:
        raise ValueError(
            f"config key floor is {block['floor']:g}, but the curves of {law.name} in {base.folder} end at "
            f"{curves['floor']:g}, and a table has one floor; leave floor out, or build {law.name} without extends"
        )
    if own.get("power", False) is not False:
        block["power"] = _inherited_power(base, law, held["power"], own)
    return block


def _inherited_power(base: Base, law: TabulatedLaw, held: Config, own: Config) -> Config:
    names = ["alpha", "error", *(axis.name for axis in powered(law).axes)]
    if not {*own, *(own["power"] or {})} & {*law.keys, "also"}:  # no cell is named, so it means those that have power
        names += [*law.keys, "also"]
    power: Config = {name: held[name] for name in names if name in held} | (own["power"] or {})
    if entry := base.files.get(file_of(law, "power")):
        power["error"] = min(power.get("error", 1.0), float(entry["error"]))
    return power
