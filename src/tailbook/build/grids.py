"""Spell out the lists and ranges of a config as grids."""

import itertools
import math
from collections.abc import Collection, Mapping
from typing import Any

from .. import checks
from ..laws.base import REQUIRED, Row
from .base import Config

MAX_POINTS = 10**6  # cells or shards of one law


def known_keys(block: Config, allowed: Collection[str], where: str) -> None:
    """Refuse any other key."""
    for key in block:
        if key not in allowed:
            raise ValueError(f"unknown config key {key!r} in {where}; {checks.suggestion(key, allowed)}")


def expand(spec: object) -> list[Any]:
    """A value, a range {from, to, step}, or a list of either, as a list without repeats."""
    values: list[Any] = []
    for item in spec if isinstance(spec, list) else [spec]:
        if not isinstance(item, dict):
            values.append(item)
            continue
        step = item.get("step", 1)
        count = math.floor((item["to"] - item["from"]) / step + 1e-9) + 1
        checks.whole(f"the length of the range {item}", count, 1, MAX_POINTS)
        checks.whole("the length of a list of ranges", len(values) + count, 1, MAX_POINTS)
        values += [round(item["from"] + i * step, 10) for i in range(count)]
    return [value for value, _ in itertools.groupby(sorted(values, key=_rank))]


def _rank(value: object) -> tuple[object, ...]:
    return value is not None, isinstance(value, str), isinstance(value, list), value


def grid(blocks: list[Config], columns: Mapping[str, type | None], defaults: Row, where: str) -> list[Row]:
    """The union of the blocks' products, in a fixed order."""
    points: dict[str, tuple[object, ...]] = {}
    for block in blocks:
        missing = [name for name in columns if block.get(name, defaults.get(name, REQUIRED)) is REQUIRED]
        if missing:
            raise ValueError(f"config key {where} needs {', '.join(missing)}")
        listed = {name: expand(block.get(name, defaults.get(name))) for name in columns}
        count = len(points) + math.prod(map(len, listed.values()))
        checks.whole(f"the number of cells in {where}", count, high=MAX_POINTS)
        axes = [[typed(value, kind, f"{where}.{name}") for value in listed[name]] for name, kind in columns.items()]
        points |= {repr(values): values for values in itertools.product(*axes)}
    return [dict(zip(columns, values)) for values in sorted(points.values(), key=lambda v: tuple(map(_rank, v)))]


def typed(value: object, kind: type | None, where: str) -> Any:
    """A count or a number in plain form, and anything else as it is."""
    if kind is int:
        return checks.whole(f"config key {where}", value)
    if kind is float and value == "inf":
        return math.inf
    return checks.number(f"config key {where}", value) if kind is float and value is not None else value
