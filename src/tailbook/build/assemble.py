"""Join finished shards into tables, validate them, and publish them with a manifest."""

import itertools
import math
from pathlib import Path
from typing import Any

import numpy as np

from ..laws import powered
from ..laws.base import TabulatedLaw
from ..montecarlo.seeding import ENGINE
from ..numerics.arrays import Columns, concatenate
from ..store.manifest import FORMAT, MANIFEST, file_checksum, manifest_text, table_name
from ..store.parquet import write_table
from ..store.script import MACROS, standalone_script
from .accuracy import check_curves, check_values, finish_curves, finish_power
from .config import Config, LawSettings
from .publish import publishing
from .shards import Shard, deciding_keys, list_shards, recipe
from .shelf import INDEX, Shelf


def publish_tables(config: Config, out: Path) -> None:
    """Write every table beside `out`, manifest last, and swap them in. Any failure leaves `out` as it was."""
    shelf, files, index = Shelf(out), dict[str, Any](), list[tuple[Any, ...]]()
    with publishing(out) as staging:
        for name, shards in itertools.groupby(list_shards(config), lambda shard: shard.law):
            files |= _write_law(LawSettings(config, name), list(shards), shelf, staging, index)
        columns = ("shard", "kind", "file", "first_row", "rows", "draws")
        write_table(staging / INDEX, {name: np.array(values) for name, values in zip(columns, zip(*index))})
        (staging / MACROS).write_text(standalone_script(files), encoding="utf-8", newline="\n")
        files |= {INDEX: {}, MACROS: {}}
        for name, entry in files.items():
            entry |= {"bytes": (staging / name).stat().st_size, "sha256": file_checksum(staging / name)}
        manifest = {"format": FORMAT, "engine": ENGINE, "seed": config["seed"], "recipe": recipe(config)}
        manifest |= {"config": deciding_keys(config), "files": files}
        (staging / MANIFEST).write_text(manifest_text(manifest), newline="\n")


def _write_law(
    settings: LawSettings, shards: list[Shard], shelf: Shelf, staging: Path, index: list[tuple[Any, ...]]
) -> dict[str, Any]:
    law, entries = settings.law, {}
    results = [(shard, shelf.load(shard.name)) for shard in shards]
    for kind in dict.fromkeys(kind for _, result in results for kind in result.tables):
        name = f"{kind}.parquet" if kind in law.companions else table_name(kind, law.name)
        parts = [(shard, result.tables[kind], result.draws) for shard, result in results if kind in result.tables]
        cells = itertools.groupby(parts, lambda part: [part[0].point.get(key) for key in law.keys])
        rows = concatenate([_finished(settings, kind, concatenate([part[1] for part in cell])) for _, cell in cells])
        write_table(staging / name, rows, compact=kind in ("curves", "components"))
        start = 0
        for shard, part, draws in parts:
            count = len(next(iter(part.values())))
            index.append((shard.name, kind, name, start, count, draws))
            start += count
        entries[name] = {"law": law.name, "kind": kind, "rows": start, "draws": sum(part[2] for part in parts)}
        entries[name] |= {"domain": _domain(law, kind, rows)} | _limits(settings, kind)
    return entries


def _finished(settings: LawSettings, kind: str, rows: Columns) -> Columns:
    if kind == "curves":
        rows = finish_curves(settings.law, rows)
        check_curves(settings.law, rows, _limits(settings, kind))
    elif kind in ("critical", "power"):
        check_values(settings.law, kind, rows)
    return finish_power(powered(settings.law), rows) if kind == "power" else rows


def _limits(settings: LawSettings, kind: str) -> dict[str, Any]:
    if kind == "power" and settings.power:
        return {"error": settings.power["error"]}
    return {"floor": settings.floor, "error": settings.error} if kind == "curves" else {}


def _domain(law: TabulatedLaw, kind: str, rows: Columns) -> dict[str, list[Any]]:
    """The values that each identifying column takes."""
    axes = [axis.name for axis in powered(law).axes] if kind == "power" else []
    further = {"critical": ["alpha", *law.columns], "power": ["alpha", *axes]}
    names = [*law.keys, *further.get(kind, ["size"] if law.sized else [])]
    return {name: [_for_json(value) for value in np.unique(rows[name]).tolist()] for name in names if name in rows}


def _for_json(value: Any) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "inf"
    return value
