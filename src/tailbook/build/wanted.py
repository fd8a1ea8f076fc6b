"""A config that tabulates designs which had to be simulated."""

import copy
from collections.abc import Iterable
from typing import Any

from ..laws import LAWS, powered
from .config import Config, LawSettings


def wanted_config(entries: Iterable[dict[str, Any]], current: Config, merge: bool) -> tuple[Config, int]:
    """The config, and how many of the cache's `entries` no new cell would serve.

    Settings come from `current`, the config of the tables in use. With `merge`, so do all its own cells.
    """
    config, unserved = copy.deepcopy(current), 0
    if not merge:
        config["laws"] = {}
    for entry in entries:
        name, kind = entry["law"], entry["kind"]
        own = current["laws"].get(name) or {}
        if name not in LAWS or entry["cell"] is None or (kind == "power" and "power" not in own):
            unserved += 1
            continue
        cell = {key: entry["cell"][key] for key in LAWS[name].keys}
        held = LawSettings(current, name) if name in current["laws"] else None
        if held and cell in (held.power["cells"] if kind == "power" and held.power else held.cells):
            unserved += 1  # it was the level, the effect or the accuracy that lay outside
            continue
        block = _add(config["laws"], name, cell, own, ("alpha", "sizes", "floor", "error"))
        if kind == "power":
            _add(
                block,
                "power",
                cell,
                own["power"],
                ("alpha", "error", *(axis.name for axis in powered(LAWS[name]).axes)),
            )
    return config, unserved


def _add(parent: Config, key: str, cell: Config, model: Config, settings: tuple[str, ...]) -> Config:
    if not parent.get(key):
        parent[key] = cell | {name: model[name] for name in settings if name in model}
    elif cell not in [{name: parent[key].get(name) for name in cell}, *parent[key].get("also", [])]:
        parent[key]["also"] = [*parent[key].get("also", []), dict(cell)]
    return parent[key]
