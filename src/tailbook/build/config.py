"""Read and check a configuration, and spell out its grids."""

import math
import re
from collections import Counter
from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from .. import checks
from ..laws import get_law, powered
from ..laws.base import REQUIRED, Row, TabulatedLaw, defaults_of
from ..store.locations import DATA
from ..store.manifest import Entry
from .base import SHARED, Config, open_base, with_inherited
from .defined.settings import DefinedSettings, definitions_of, require_known, with_definitions
from .grids import MAX_POINTS, expand, grid, known_keys, typed

__all__ = ["Config", "LawSettings", "check_config", "expand", "output_folder", "read_config"]

_MAX_ROWS = 5 * 10**7  # of one table, which is put together in memory
_POWER_ERROR = 0.002


class _Loader(yaml.SafeLoader):
    """Reads 1e-6 as a number, and refuses a key given twice."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, object]:
        names = [key.value for key, _ in node.value]
        for name in names:
            if names.count(name) > 1:
                raise ValueError(f"the config gives {name!r} twice, near line {node.start_mark.line + 1}")
        return super().construct_mapping(node, deep)


_Loader.add_implicit_resolver("tag:yaml.org,2002:float", re.compile(r"^[-+]?[0-9.]+[eE][-+]?[0-9]+$"), "-+.0123456789")


def read_config(path: Path) -> Config:
    """The checked content of a YAML file."""
    try:
        return check_config(yaml.load(path.read_bytes(), _Loader), path.parent)
    except yaml.YAMLError as error:
        raise ValueError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None


def check_config(content: object, folder: Path = Path()) -> Config:
    """Check a configuration against the schema, and fill in what it leaves out. Relative paths start at `folder`.

    The result has no relative path but `out`, and checking it again changes nothing.
    """
    import jsonschema

    schema = yaml.load((DATA / "workflow/schemas/config.schema.yaml").read_bytes(), _Loader)
    config = _plain(content)
    if isinstance(config, dict):
        known_keys(config, schema["properties"], "the config")
    error = jsonschema.exceptions.best_match(jsonschema.Draft202012Validator(schema).iter_errors(config))
    if error:
        raise ValueError(f"config key {'.'.join(map(str, error.absolute_path)) or '(top)'}: {error.message:.200}")
    if "definitions" in config:
        config = with_definitions(config, folder)
    if "extends" in config:
        config = with_inherited(config, folder)
    defaults = {name: rule["default"] for name, rule in schema["properties"].items() if "default" in rule}
    config = defaults | config | {"error": defaults["error"] | config.get("error", {})}
    for name in config["laws"]:
        require_known(config, name)
        if name in definitions_of(config):
            DefinedSettings(config, name, open_base(config))
        else:
            LawSettings(config, name)
    return config


def output_folder(config: Config) -> Path:
    """Where a config publishes."""
    return Path(config.get("out", "tables")).expanduser()


def _plain(value: object) -> Any:
    """What JSON can hold. Snakemake's own YAML reader leaves 1e-6 a string."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, str) and re.fullmatch(r"[-+]?[0-9]+\.?[0-9]*[eE][-+]?[0-9]+", value):
        return float(value)
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


class PowerGrid(NamedTuple):
    """The nodes of each axis by name, the levels, and the error target."""

    axes: tuple[tuple[str, tuple[float, ...]], ...]
    alphas: tuple[float, ...]
    error: float


class PowerSettings(NamedTuple):
    """Each cell's grid, by its keys, and the error target of the table."""

    grids: dict[tuple[object, ...], PowerGrid]
    error: float


class LawSettings:
    """One law's block, with every list spelt out."""

    def __init__(self, config: Config, name: str) -> None:
        self.law: TabulatedLaw = get_law(name)
        law, block, where = self.law, config["laws"][name] or {}, f"laws.{name}"
        known_keys(block, [*law.columns, *SHARED, "also", "power", *law.companions], where)
        shared = {key: block.get(key, config[key]) for key in SHARED}
        self.seed, self.floor, self.error = config["seed"], shared["floor"], config["error"] | shared["error"]
        self.alphas = self._levels(shared["alpha"], where)
        sizes = {size if size == "inf" else typed(size, int, "sizes") for size in expand(shared["sizes"])}
        self.sizes = (
            sorted((size for size in sizes if float(size) >= law.smallest_size), key=float) if law.sized else []
        )
        if law.sized and not self.sizes:
            raise ValueError(f"config key {where} needs sizes of at least {law.smallest_size}")
        self.cells = self._cells(block, where)
        # The other columns of the critical table: every n to 100, unless the law has a default.
        others = {column: kind for column, kind in law.columns.items() if column not in law.keys}
        defaults = {"n": {"from": 1, "to": 100}} | {k: v for k, v in law.parameters.items() if v is not REQUIRED}
        self.listed = grid([block], others, defaults, where)
        self.power = None if block.get("power", False) is False else self._power(block, f"{where}.power")
        self.companions = {table: self._companion(block[table], table) for table in law.companions if table in block}
        self.check_size(self.cells)

    def limits(self, kind: str) -> Entry:
        """The floor and the error targets of one of the law's tables, as its manifest entry states them."""
        if kind == "power" and self.power:
            loosest = max(found.error for found in self.power.grids.values())
            return {"error": self.power.error} | ({"loosest_error": loosest} if loosest > self.power.error else {})
        return {"floor": self.floor, "error": self.error} if kind == "curves" else {}

    def check_size(self, cells: Sequence[Row]) -> None:
        """Refuse, by arithmetic alone, a grid whose shards could not be listed or whose rows could not be held."""
        sizes = {"cells": len(cells), "sizes": len(self.sizes) or 1}
        listed = {"cells": len(cells), "designs": len(self.listed), "alpha": len(self.alphas)}
        grids = [("curves", sizes, MAX_POINTS), ("critical values", listed, _MAX_ROWS)]
        for found, count in Counter(filter(None, map(self.power_grid, cells))).items():
            axes = {"cells": count} | {name: len(values) for name, values in found.axes}
            shards = {name: count for name, count in axes.items() if name != "standard_effect"}
            grids += [("power values", axes | {"alpha": len(found.alphas)}, _MAX_ROWS)]
            grids += [("power shards", shards, MAX_POINTS)]
        for what, counts, limit in grids:
            if (total := math.prod(counts.values())) > limit:
                factors = " × ".join(f"{count:,} {name}" for name, count in counts.items() if count > 1)
                raise ValueError(
                    f"config key laws.{self.law.name} asks for {total:,} {what} ({factors}), but at most {limit:,} "
                    "can be built; lookups interpolate, so a coarser grid serves the same range"
                )

    def power_grid(self, cell: Row) -> PowerGrid | None:
        """Where a cell's power is tabulated, if it is."""
        return self.power.grids.get(tuple(cell[key] for key in self.law.keys)) if self.power else None

    def _levels(self, spec: object, where: str) -> list[float]:
        levels = checks.probabilities(f"config key {where}.alpha", expand(spec)).tolist()
        if levels[0] < self.floor:
            raise ValueError(f"config key {where}.alpha has {levels[0]:g}, which is below the floor {self.floor:g}")
        return levels

    def _cells(self, block: Config, where: str) -> list[Row]:
        keys = {key: self.law.columns[key] for key in self.law.keys}
        for extra in block.get("also", []):
            known_keys(extra, keys, f"{where}.also")
        defaults = self.law.parameters | {key: REQUIRED for key, kind in keys.items() if kind is int}
        return grid([block, *block.get("also", [])], keys, defaults, where)

    def _power(self, block: Config, where: str) -> PowerSettings:
        """A further grid may have its own axes, levels and error. A cell belongs to the first grid that lists it."""
        power, law = block["power"] or {}, powered(self.law)
        options = [*(axis.name for axis in law.axes), "alpha", "error"]
        known_keys(power, [*law.keys, *options, "also"], where)
        is_narrowed = any(key in power for key in law.keys)
        first = {key: block[key] for key in law.keys if key in block} | power
        own, grids = {tuple(cell.values()) for cell in self.cells}, dict[tuple[object, ...], PowerGrid]()
        for part in [first, *([] if is_narrowed else block.get("also", [])), *power.get("also", [])]:
            known_keys(part, [*law.keys, *options, *["also"] * (part is first)], f"{where}.also")
            found = self._power_grid(power | part, where)
            for cell in self._cells(part | {"also": []}, where):
                if tuple(cell.values()) not in own:
                    raise ValueError(f"config key {where} has the cell {cell}, which the law's own grid lacks")
                grids.setdefault(tuple(cell.values()), found)
        return PowerSettings(grids, power.get("error", _POWER_ERROR))

    def _power_grid(self, part: Config, where: str) -> PowerGrid:
        kinds = {axis.name: int if axis.whole else float for axis in powered(self.law).axes}
        axes = [(name, tuple(at[name] for at in grid([part], {name: kind}, {}, where))) for name, kind in kinds.items()]
        error = checks.number(f"config key {where}.error", part.get("error", _POWER_ERROR), low=1e-4, high=0.1)
        return PowerGrid(tuple(axes), tuple(self._levels(part.get("alpha", self.alphas), where)), error)

    def _companion(self, blocks: Config | list[Config], table: str) -> list[Row]:
        defaults, where = defaults_of(self.law.companions[table]), f"laws.{self.law.name}.{table}"
        blocks = blocks if isinstance(blocks, list) else [blocks]
        for block in blocks:
            known_keys(block, defaults, where)
        listed = {name: [list(value)] if isinstance(value, tuple) else value for name, value in defaults.items()}
        return grid(blocks, {name: self.law.columns.get(name) for name in defaults}, listed, where)
