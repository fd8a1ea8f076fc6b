"""Join finished shards into tables, validate them, and publish them with a manifest."""

import itertools
import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..errors import BuildError
from ..laws import powered
from ..laws.base import TabulatedLaw
from ..montecarlo.seeding import ENGINE
from ..numerics.arrays import Columns, concatenate
from ..store.atomic import copy_file
from ..store.defined import stored_laws
from ..store.manifest import FORMAT, MANIFEST, Entry, Manifest, file_checksum, manifest_text, power_limit, read_manifest
from ..store.parquet import write_table
from ..store.script import MACROS, standalone_script
from .accuracy import check_curves, check_values, finish_curves, finish_power
from .base import Base, file_of, open_base
from .config import Config, LawSettings
from .coverage import Value, cell_spans
from .defined.settings import DefinedSettings, definitions_of
from .defined.tables import defined_tables
from .extending import needed_shards
from .merging import merge_rows, moved_parts
from .publish import publishing
from .published import INDEX, Part, Table, computed_rows
from .shards import Shard, deciding_keys, recipe
from .shelf import Shelf


def publish_tables(config: Config, out: Path) -> None:
    """Write every table beside `out`, manifest last, and swap them in. Any failure leaves `out` as it was."""
    with publishing(out) as staging:
        base = open_base(config)
        shelf = Shelf(out, base)
        files, index = dict[str, Entry](), list[Part]()
        for name, shards in itertools.groupby(needed_shards(config, base), lambda shard: shard.law):
            for table in law_tables(config, name, list(shards), shelf, base):
                write_table(
                    staging / table.name, table.rows, compact=table.entry["kind"] in ("curves", "components", "tallies")
                )
                files[table.name] = table.entry
                index += table.parts
        manifest = {"format": FORMAT, "engine": ENGINE, "seed": config["seed"], "recipe": recipe(config, base)}
        manifest |= {"config": deciding_keys(config), "files": files}
        if base:
            index += _copy_the_rest(base, staging, manifest)
        write_table(staging / INDEX, {name: np.array(values) for name, values in zip(Part._fields, zip(*index))})
        (staging / MACROS).write_text(standalone_script(files), encoding="utf-8", newline="\n")
        files |= {INDEX: {}, MACROS: {}}
        for name, entry in files.items():
            entry |= {"bytes": (staging / name).stat().st_size, "sha256": file_checksum(staging / name)}
        (staging / MANIFEST).write_text(manifest_text(manifest), newline="\n")


def _copy_the_rest(base: Base, staging: Path, manifest: Manifest) -> list[Part]:
    """Add the base's other files as they are, and what its manifest says of them. Return their rows of the index."""
    redefined = stored_laws(manifest["files"])  # whose files come whole from the new definition
    names = {name for name, entry in base.files.items() if "law" in entry and entry["law"] not in redefined}
    names -= manifest["files"].keys()
    for name in sorted(names):
        copy_file(base.folder / name, staging / name)
        manifest["files"][name] = dict(base.files[name])
    if read_manifest(base.folder) != base.manifest:
        raise BuildError(f"the tables in {base.folder} changed while they were being extended; run the build again")
    step = {key: base.manifest[key] for key in ("config", "engine", "recipe", "seed")}
    manifest["extends"] = [*base.manifest.get("extends", []), step]
    return [part for part in base.index if part.file in names]


def law_tables(config: Config, name: str, shards: list[Shard], shelf: Shelf, base: Base | None) -> Iterator[Table]:
    """The files that one law's shards make or add to."""
    if name in definitions_of(config):
        yield from defined_tables(DefinedSettings(config, name, base), shelf.load)
        return
    settings = LawSettings(config, name)
    results = [(shard.name, shelf.load(shard.name)) for shard in shards]
    for kind in dict.fromkeys(kind for _, result in results for kind in result.tables):
        file, parts, blocks, start = file_of(settings.law, kind), [], [], 0
        for shard, result in results:
            if kind in result.tables:
                blocks.append(result.tables[kind])
                parts.append(Part(shard, kind, file, start, len(next(iter(blocks[-1].values()))), result.draws))
                start += parts[-1].rows
        entry = {"law": name, "kind": kind, "draws": sum(part.draws for part in parts)} | settings.limits(kind)
        table = Table(file, concatenate(blocks), entry, parts)
        table = _extended(settings.law, table, base) if base and file in base.files else _alone(settings.law, table)
        table.entry.update(rows=len(next(iter(table.rows.values()))), domain=_domain(settings.law, kind, table.rows))
        yield table


def _alone(law: TabulatedLaw, table: Table) -> Table:
    if table.entry["kind"] in law.companions:
        return table
    spans = cell_spans(law, table.entry["kind"], table.rows).values()
    cells = [_finished(law, computed_rows(table.rows, span), table.entry) for span in spans]
    return table._replace(rows=concatenate(cells))


def _extended(law: TabulatedLaw, new: Table, base: Base) -> Table:
    """The base's table with the new rows in it."""
    kind, held = new.entry["kind"], base.files[new.name]
    rows, base_places, new_places = merge_rows(law, kind, base.table(new.name), new.rows)
    entry = held | {"draws": held["draws"] + new.entry["draws"], "extended": True}
    if kind == "curves":
        entry["error"] = {key: max(value, new.entry["error"][key]) for key, value in held["error"].items()}
        entry["checked_floor"] = max(held.get("checked_floor", 0), new.entry["floor"])
    if "loosest_error" in new.entry:
        entry["loosest_error"] = max(power_limit(held), new.entry["loosest_error"])
    is_held = np.zeros(len(next(iter(rows.values()))), bool)
    is_held[base_places] = True
    for span in cell_spans(law, kind, rows).values():
        if not is_held[span].all():
            is_merged = bool(is_held[span].any())
            cell = _finished(law, computed_rows(rows, span), entry if is_merged else new.entry, is_merged)
            for name in cell.keys() - new.rows.keys():  # a new neighbour may raise a row's interpolation error
                rows[name][span] = np.maximum(rows[name][span], cell[name])
    parts = moved_parts([part for part in base.index if part.file == new.name], base_places)
    added = moved_parts(new.parts, new_places)
    # A shard that now holds a cell's rows takes the place of the one that held some of them.
    is_taken = np.zeros(len(is_held), bool)
    is_taken[new_places] = True
    return Table(new.name, rows, entry, [*(part for part in parts if not is_taken[part.first_row]), *added])


def _finished(law: TabulatedLaw, rows: Columns, entry: Entry, is_merged: bool = False) -> Columns:
    """A cell's rows, checked, with their interpolation errors."""
    kind = entry["kind"]
    if kind == "curves":
        rows = finish_curves(law, rows)
        check_curves(law, rows, entry)
    elif kind in ("critical", "power"):
        check_values(law, kind, rows, is_merged)
    return finish_power(powered(law), rows) if kind == "power" else rows


def _domain(law: TabulatedLaw, kind: str, rows: Columns) -> dict[str, list[Value]]:
    """The values that each identifying column takes."""
    axes = [axis.name for axis in powered(law).axes] if kind == "power" else []
    further = {"critical": ["alpha", *law.columns], "power": ["alpha", *axes]}
    names = [*law.keys, *further.get(kind, ["size"] if law.sized else [])]
    return {name: [_for_json(value) for value in np.unique(rows[name]).tolist()] for name in names if name in rows}


def _for_json(value: Value) -> Value:
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "inf"
    return value
