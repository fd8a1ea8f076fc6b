"""The shards that a config adds to its base."""

import copy
import math
from collections.abc import Iterator, Sequence

from ..laws import get_law
from ..laws.base import Row
from ..montecarlo.seeding import digest
from .base import Base, Config, file_of
from .config import LawSettings
from .coverage import Box, comparable, in_order
from .shard import Result, Shard
from .shards import cell_shards, companion_shards, law_shards, list_shards, make_shard, naming_law


def needed_shards(config: Config, base: Base | None) -> list[Shard]:
    """Every shard of a config, less those whose rows its base holds."""
    if base is None:
        return list_shards(config)
    shards: list[Shard] = []
    for name in sorted(config["laws"]):
        if base.has_law(name):
            with naming_law(name):
                shards += _added_shards(LawSettings(config, name), base)
        else:
            shards += law_shards(config, name, base)
    return shards


def shard_box(shard: Shard) -> Box:
    """The values that a shard's rows take within their cell."""
    settings, law = shard.settings, get_law(shard.law)
    if shard.stage in law.companions:
        return {}
    box = {name: {comparable(value)} for name, value in shard.point.items() if name not in law.keys}
    for row in settings.get("listed", []):
        for name, value in row.items():
            box.setdefault(name, set()).add(value)
    if "scales" in settings and any(axis.name == "standard_effect" for axis in getattr(law, "axes", ())):
        box["standard_effect"] = set(settings["scales"])
    return box | ({"alpha": set(settings["alphas"])} if "alphas" in settings else {})


def base_curves(shards: list[Shard], base: Base | None) -> dict[str, Result]:
    """The curves of the base that these shards read, under the names by which they ask for them."""
    readers = {shard.needs[0]: shard for shard in shards if shard.needs and "base" in shard.settings}
    return {
        name: Result({"curves": base.curves(get_law(shard.law), shard.point)})
        for name, shard in readers.items()
        if base
    }


def _added_shards(settings: LawSettings, base: Base) -> Iterator[Shard]:
    law = settings.law
    settings.floor = base.files[file_of(law, "curves")]["floor"]  # to which every curve of the table is served
    version = digest([entry["sha256"] for _, entry in sorted(base.files.items()) if entry.get("law") == law.name])

    def is_held(shard: Shard) -> bool:
        box = base.box(law, shard.stage, shard.point)
        return box is not None and all(values <= box[name] for name, values in shard_box(shard).items())

    for cell in settings.cells:
        if base.box(law, "curves", cell) is None:
            yield from cell_shards(settings, cell)
            continue
        shards = [shard for shard in cell_shards(_widened(settings, base, cell), cell) if not is_held(shard)]
        curves = [shard for shard in shards if shard.stage == "curves"]
        yield from curves
        needs = [digest(["base", version, cell]), *(shard.name for shard in curves)]
        for shard in shards[len(curves) :]:
            reads = needs if shard.needs else []
            yield make_shard(shard.stage, law, shard.point, shard.settings | {"base": version}, shard.seconds, reads)
    yield from (shard for shard in companion_shards(settings) if not is_held(shard))


def _widened(settings: LawSettings, base: Base, cell: Row) -> LawSettings:
    """The settings for a cell that the base has. Its rows must stay a full grid, so each axis is a union."""
    law, wide = settings.law, copy.copy(settings)

    def union(kind: str, column: str, own: Sequence[float]) -> list[float]:
        held = (base.box(law, kind, cell) or {}).get(column, set())
        return in_order({*map(comparable, own), *held})  # type: ignore[return-value]

    # A coarser curve among the base's would spoil its answers at the sizes around.
    wide.error = {key: min(value, base.block(law.name)["error"][key]) for key, value in settings.error.items()}
    if law.sized:
        wide.sizes = ["inf" if math.isinf(size) else int(size) for size in union("curves", "size", settings.sizes)]
    wide.alphas = union("critical", "alpha", settings.alphas)
    wide.listed = [{}]
    for column in settings.listed[0]:
        values = union("critical", column, [row[column] for row in settings.listed])
        wide.listed = [row | {column: value} for row in wide.listed for value in values]
    if settings.power and (own := settings.power_grid(cell)) and file_of(law, "power") in base.files:
        axes = tuple((name, tuple(union("power", name, values))) for name, values in own.axes)
        found = own._replace(axes=axes, alphas=tuple(union("power", "alpha", own.alphas)))
        wide.power = settings.power._replace(grids=dict.fromkeys(settings.power.grids, found))
    wide.check_size([cell])
    return wide
