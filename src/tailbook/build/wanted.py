"""A config that tabulates designs which had to be simulated."""

import copy
from collections.abc import Iterable

from ..laws import LAWS, powered
from ..laws.base import Row
from .base import SHARED, Base, Config, lineage


def wanted_config(entries: Iterable[Row], current: Base, extends: str | None) -> tuple[Config, int]:
    """The config, and how many of the cache's `entries` no new cell would serve.

    It lists the new cells alone, with the settings of `current`, the tables in use. `extends` says where those are.
    """
    first = copy.deepcopy(lineage(current.manifest)[0])
    config: Config = ({"extends": extends} if extends else {key: first[key] for key in ("seed", *SHARED)}) | {
        "laws": {}
    }
    unserved = 0
    for entry in entries:
        name, is_power = entry["law"], entry["kind"] == "power"
        own = current.block(name) if current.has_law(name) else {}
        if name not in LAWS or entry["cell"] is None or (is_power and not own.get("power")):
            unserved += 1
            continue
        law = LAWS[name]
        cell = {key: entry["cell"][key] for key in law.keys}
        if current.box(law, "power" if is_power else "curves", cell) is not None:
            unserved += 1  # it was the level, the effect or the accuracy that lay outside
            continue
        # With `extends`, the build finds the settings for itself.
        settings = {key: own[key] for key in SHARED if own and not extends and own[key] != first[key]}
        block = _add(config["laws"], name, cell, settings)
        if is_power:
            names = [] if extends else ["alpha", "error", *(axis.name for axis in powered(law).axes)]
            _add(block, "power", cell, {name: own["power"][name] for name in names if name in own["power"]})
    return config, unserved


def _add(parent: Config, key: str, cell: Row, settings: Config) -> Config:
    if key not in parent:
        parent[key] = cell | settings
    elif cell not in [{name: parent[key].get(name) for name in cell}, *parent[key].get("also", [])]:
        parent[key]["also"] = [*parent[key].get("also", []), dict(cell)]
    return parent[key]
