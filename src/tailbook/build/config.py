"""Read and check a configuration, and spell out its grids."""

import itertools
import math
import re
from pathlib import Path
from typing import Any

import yaml

from .. import checks
from ..laws import get_law, powered
from ..laws.base import REQUIRED, Row, TabulatedLaw, defaults_of
from ..store.locations import DATA

Config = dict[str, Any]

_SHARED = ("alpha", "sizes", "floor", "error")  # set at the top, and overridden by a law
_MAX_POINTS = 10**6


class _Loader(yaml.SafeLoader):
    """Reads 1e-6 as a number, and refuses a key given twice."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        names = [key.value for key, _ in node.value]
        for name in names:
            if names.count(name) > 1:
                raise ValueError(f"the config gives {name!r} twice, near line {node.start_mark.line + 1}")
        return super().construct_mapping(node, deep)


_Loader.add_implicit_resolver("tag:yaml.org,2002:float", re.compile(r"^[-+]?[0-9.]+[eE][-+]?[0-9]+$"), "-+.0123456789")


def read_config(path: Path) -> Config:
    """The checked content of a YAML file."""
    try:
        return check_config(yaml.load(path.read_bytes(), _Loader))
    except yaml.YAMLError as error:
        raise ValueError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None


def check_config(config: Any) -> Config:
    """Check a configuration against the schema, and fill in its defaults."""
    import jsonschema

    schema = yaml.load((DATA / "workflow/schemas/config.schema.yaml").read_bytes(), _Loader)
    config = _plain(config)
    if isinstance(config, dict):
        _known_keys(config, schema["properties"], "the config")
    error = jsonschema.exceptions.best_match(jsonschema.Draft202012Validator(schema).iter_errors(config))
    if error:
        raise ValueError(f"config key {'.'.join(map(str, error.absolute_path)) or '(top)'}: {error.message:.200}")
    defaults = {name: rule["default"] for name, rule in schema["properties"].items() if "default" in rule}
    config = defaults | config | {"error": defaults["error"] | config.get("error", {})}
    for name in config["laws"]:
        LawSettings(config, name)
    return config


def _plain(value: Any) -> Any:
    """What JSON can hold. Snakemake's own YAML reader leaves 1e-6 a string."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, str) and re.fullmatch(r"[-+]?[0-9]+\.?[0-9]*[eE][-+]?[0-9]+", value):
        return float(value)
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def _known_keys(block: Config, allowed: Any, where: str) -> None:
    for key in block:
        if key not in allowed:
            raise ValueError(f"unknown config key {key!r} in {where}; {checks.suggestion(key, allowed)}")


def expand(spec: Any) -> list[Any]:
    """A value, a range {from, to, step}, or a list of either, as a list without repeats."""
    values: list[Any] = []
    for item in spec if isinstance(spec, list) else [spec]:
        if not isinstance(item, dict):
            values.append(item)
            continue
        step = item.get("step", 1)
        count = math.floor((item["to"] - item["from"]) / step + 1e-9) + 1
        checks.whole(f"the length of the range {item}", count, 1, _MAX_POINTS)
        values += [round(item["from"] + i * step, 10) for i in range(count)]
    return [value for value, _ in itertools.groupby(sorted(values, key=_rank))]


def _rank(value: Any) -> tuple[Any, ...]:
    return value is not None, isinstance(value, str), isinstance(value, list), value


def _grid(blocks: list[Config], columns: dict[str, Any], defaults: Row, where: str) -> list[Row]:
    """The union of the blocks' products, in a fixed order."""
    points: dict[str, tuple[Any, ...]] = {}
    for block in blocks:
        missing = [name for name in columns if block.get(name, defaults.get(name, REQUIRED)) is REQUIRED]
        if missing:
            raise ValueError(f"config key {where} needs {', '.join(missing)}")
        axes = [
            [_typed(value, kind, f"{where}.{name}") for value in expand(block.get(name, defaults.get(name)))]
            for name, kind in columns.items()
        ]
        checks.whole(f"the number of cells in {where}", math.prod(map(len, axes)), high=_MAX_POINTS)
        points |= {repr(values): values for values in itertools.product(*axes)}
    return [dict(zip(columns, values)) for values in sorted(points.values(), key=lambda v: tuple(map(_rank, v)))]


def _typed(value: Any, kind: Any, where: str) -> Any:
    if kind is int:
        return checks.whole(f"config key {where}", value)
    return checks.number(f"config key {where}", value) if kind is float and value is not None else value


class LawSettings:
    """One law's block, with every list spelt out."""

    def __init__(self, config: Config, name: str) -> None:
        self.law: TabulatedLaw = get_law(name)
        law, block, where = self.law, config["laws"][name] or {}, f"laws.{name}"
        _known_keys(block, [*law.columns, *_SHARED, "also", "power", *law.companions], where)
        shared = {key: block.get(key, config[key]) for key in _SHARED}
        self.seed, self.floor, self.error = config["seed"], shared["floor"], config["error"] | shared["error"]
        self.alphas = self._levels(shared["alpha"], where)
        sizes = {size if size == "inf" else _typed(size, int, "sizes") for size in expand(shared["sizes"])}
        self.sizes = (
            sorted((size for size in sizes if float(size) >= law.smallest_size), key=float) if law.sized else []
        )
        if law.sized and not self.sizes:
            raise ValueError(f"config key {where} needs sizes of at least {law.smallest_size}")
        self.cells = self._cells(block, {}, where)
        # The other columns of the critical table: every n to 100, unless the law has a default.
        others = {column: kind for column, kind in law.columns.items() if column not in law.keys}
        defaults = {"n": {"from": 1, "to": 100}} | {
            k: v for k, v in defaults_of(law.design).items() if v is not REQUIRED
        }
        self.listed = _grid([block], others, defaults, where)
        self.power = self._power(block, f"{where}.power") if "power" in block else None
        self.companions = {table: self._companion(block[table], table) for table in law.companions if table in block}

    def _levels(self, spec: Any, where: str) -> list[float]:
        levels = checks.probabilities(f"config key {where}.alpha", expand(spec)).tolist()
        if levels[0] < self.floor:
            raise ValueError(f"config key {where}.alpha has {levels[0]:g}, which is below the floor {self.floor:g}")
        return levels

    def _cells(self, block: Config, inherited: Config, where: str) -> list[Row]:
        keys = {key: self.law.columns[key] for key in self.law.keys}
        for extra in block.get("also", []):
            _known_keys(extra, keys, f"{where}.also")
        defaults = defaults_of(self.law.design) | {key: REQUIRED for key, kind in keys.items() if kind is int}
        return _grid([inherited | block, *block.get("also", [])], keys, defaults, where)

    def _power(self, block: Config, where: str) -> Config:
        power, law = block["power"] or {}, powered(self.law)
        _known_keys(power, [*law.keys, *(axis.name for axis in law.axes), "alpha", "error", "also"], where)
        is_narrowed = any(key in power for key in law.keys)
        inherited = {key: block[key] for key in law.keys if key in block}
        extra = [] if is_narrowed else block.get("also", [])
        cells = self._cells(power | {"also": extra + power.get("also", [])}, inherited, where)
        for cell in cells:
            if cell not in self.cells:
                raise ValueError(f"config key {where} has the cell {cell}, which the law's own grid lacks")
        axes = {
            axis.name: [
                point[axis.name] for point in _grid([power], {axis.name: int if axis.whole else float}, {}, where)
            ]
            for axis in law.axes
        }
        alphas = self._levels(power.get("alpha", self.alphas), where)
        return {"cells": cells, "axes": axes, "alphas": alphas, "error": power.get("error", 0.002)}

    def _companion(self, blocks: Any, table: str) -> list[Row]:
        defaults, where = defaults_of(self.law.companions[table]), f"laws.{self.law.name}.{table}"
        blocks = blocks if isinstance(blocks, list) else [blocks]
        for block in blocks:
            _known_keys(block, defaults, where)
        listed = {name: [list(value)] if isinstance(value, tuple) else value for name, value in defaults.items()}
        return _grid(blocks, {name: self.law.columns.get(name) for name in defaults}, listed, where)
