"""Check a published table set: checksums, coverage, monotonicity, and a few cells simulated afresh."""

from collections.abc import Callable, Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import BuildError, TableError
from ..laws import LAWS, get_law
from ..laws.parts.pivot import PivotLaw
from ..numerics.arrays import Columns, Floats
from ..numerics.curve import Curve, depth_of
from ..numerics.steps import StepCurve
from ..store.defined import KIND, read_spans, stored_laws
from ..store.manifest import check_file, read_manifest, table_name
from ..store.parquet import read_table
from ..store.tableset import TableSet
from .accuracy import check_curves, check_values, finish_curves
from .base import lineage
from .compute import Result, compute
from .coverage import Value, comparable
from .extending import shard_box
from .published import Published, computed_rows
from .shards import Shard, list_shards

_LARGEST_Z = 6.0  # errors rest on 16 replicates, and a shard makes up to hundreds of comparisons
_QUICK = {"curves": {"usual": 0.005, "far": 0.02}, "power": 0.004}


class Check(NamedTuple):
    name: str
    passed: bool
    detail: str


def verify_tables(folder: Path, cells: int, seed: int) -> Iterator[Check]:
    """Each check in turn, up to the first that fails. `seed` picks the `cells` to simulate, and seeds them."""
    tables = _Published(folder)
    steps: dict[str, Callable[[], str]] = {"checksums": tables.checksums, "coverage": tables.coverage}
    steps |= {"monotonicity": tables.monotonicity, "simulation": lambda: tables.simulation(cells, seed)}
    for name, step in steps.items():
        try:
            yield Check(name, True, step())
        except (TableError, BuildError) as error:
            yield Check(name, False, str(error))
            return


class _Published:
    def __init__(self, folder: Path) -> None:
        self.folder, self.manifest = folder, read_manifest(folder)
        # Every config that went into the set.
        self.declared = LAWS.keys() - Published(folder).defined
        configs = [
            config | {"laws": {name: block for name, block in config["laws"].items() if name in self.declared}}
            for config in lineage(self.manifest)
        ]
        self.shards = {shard.name: shard for config in configs for shard in list_shards(config)}
        self.table = cache(lambda name: read_table(folder / name))
        self.runs = cache(self._runs)

    def _runs(self, name: str, columns: tuple[str, ...]) -> dict[tuple[Value, ...], slice]:
        """The rows that each combination of these columns' values occupies."""
        rows = self.table(name)
        changes = np.arange(len(next(iter(rows.values())))) == 0
        for values in (rows[column] for column in columns):
            changes[1:] |= (values[1:] != values[:-1]) & ((values[1:] == values[1:]) | (values[:-1] == values[:-1]))
        starts = np.flatnonzero(changes).tolist()
        return {
            tuple(comparable(rows[column][start].item()) for column in columns): slice(start, stop)
            for start, stop in zip(starts, [*starts[1:], len(changes)])
        }

    def rows(self, shard: Shard) -> Columns:
        name = table_name(shard.stage, shard.law)
        key = tuple(map(comparable, shard.point.values()))
        if name not in self.manifest["files"] or key not in self.runs(name, tuple(shard.point)):
            raise TableError(f"{self.folder / name} lacks {shard.point}, which its config asks for")
        rows = computed_rows(self.table(name), self.runs(name, tuple(shard.point))[key])
        if self.manifest["files"][name].get("extended"):  # another config may have added rows at this point
            asked = np.ones(len(rows["error"]), bool)
            for column, values in shard_box(shard).items():
                asked &= [comparable(value) in values for value in rows[column].tolist()]
            rows = {column: values[asked] for column, values in rows.items()}
        return rows

    @cached_property
    def own_curves(self) -> list[StepCurve]:
        """The curve of each design of the users' laws. Checking them runs no user's code."""
        curves, tables = [], TableSet(self.folder)
        for name, law in stored_laws(self.manifest["files"]).items():
            for row in self.manifest["files"][table_name(KIND, name)]["grid"]["designs"]:
                size, cell = law.size_of(design := law.parse(row)), law.cell(design)
                found = [span for span in read_spans(tables, law, cell) if span.first == size]
                if not found:
                    raise TableError(f"{self.folder / table_name(KIND, name)} lacks {row}, which its config asks for")
                curves.append(found[0].curve(size, law.tail_sign))
        return curves

    def checksums(self) -> str:
        for name in self.manifest["files"]:
            check_file(self.folder, self.manifest, name)
        return f"{len(self.manifest['files'])} files match the manifest"

    def coverage(self) -> str:
        shards = [shard for shard in self.shards.values() if shard.stage not in get_law(shard.law).companions]
        for shard in shards:
            rows, wanted = self.rows(shard), shard.settings
            count = len(wanted.get("listed") or wanted.get("scales") or []) * len(wanted.get("alphas", []))
            if count and len(rows["alpha"]) != count:
                raise TableError(
                    f"{table_name(shard.stage, shard.law)} has {len(rows['alpha'])} of {count} rows at {shard.point}"
                )
        return f"all {len(shards) + len(self.own_curves):,} points of the config's grids are present"

    def monotonicity(self) -> str:
        count = len(own := self.own_curves)
        for knots in (curve.knots for curve in own):
            depths = np.column_stack([knots.depths, knots.beyond]).ravel()
            if not (np.isfinite(knots).all() and np.all(np.diff(knots.scores) > 0) and np.all(np.diff(depths) >= 0)):
                raise TableError(f"a user's law in {self.folder} has a curve that is not finite and monotone")
        for name, entry in self.manifest["files"].items():
            if entry.get("kind") not in ("curves", "critical", "power") or entry["law"] not in self.declared:
                continue
            law = get_law(entry["law"])
            for span in self.runs(name, law.keys).values():
                rows, count = {column: values[span] for column, values in self.table(name).items()}, count + 1
                if entry["kind"] == "curves":
                    check_curves(law, finish_curves(law, rows), entry)
                else:
                    check_values(law, entry["kind"], rows, entry.get("extended", False))
        return f"{count:,} cells are finite and monotone, with curves within their error targets"

    def simulation(self, cells: int, seed: int) -> str:
        rng, worst = np.random.default_rng(seed), 0.0
        shards = [s for s in self.shards.values() if s.stage in _QUICK]
        simulated = [s for s in shards if s.needs or (s.stage == "curves" and "error" in s.settings)] or shards
        picks = rng.permutation(len(simulated))[:cells]
        for shard in (simulated[i] for i in picks):
            # Simulation is the check on quadrature, with which it shares only the chain's form.
            settings = {key: value for key, value in shard.settings.items() if key not in ("quadrature", "fine")}
            settings["seed"] = [seed, "verify"]
            if not isinstance(get_law(shard.law), PivotLaw):  # whose own target is quick, and decides its knots
                settings["error"] = _QUICK[shard.stage]
            fresh = compute(
                shard._replace(settings=settings), lambda name: Result({"curves": self.rows(self.shards[name])})
            )
            z = float(np.max(_discrepancies(shard.stage, self.rows(shard), fresh.tables[shard.stage])))
            if not z <= _LARGEST_Z:
                raise TableError(
                    f"{table_name(shard.stage, shard.law)} at {shard.point} is {z:.1f} standard errors from a new "
                    f"simulation (seed {seed})"
                )
            worst = max(worst, z)
        own = "; `tailbook conform` draws afresh from your own laws" * bool(stored_laws(self.manifest["files"]))
        return f"{len(picks)} cells computed afresh (seed {seed}) differ by at most {worst:.1f} standard errors{own}"


def _discrepancies(stage: str, stored: Columns, fresh: Columns) -> Floats:
    """In standard errors. The constants allow for rounding, and for powers and tails too near 1 to be resolved."""
    if stage == "power":
        error = np.hypot(stored["error"], fresh["error"])
        return np.abs(stored["power"] - fresh["power"]) / np.hypot(error, 3e-4)
    # The two may have different knots, and a base's floor may be deeper.
    curve = Curve(stored["score"], stored["depth"], stored["error"], 0.0)
    is_held = fresh["depth"] <= stored["depth"][-1]
    tails, errors = curve.tails(fresh["score"][is_held])
    misses = np.abs(depth_of(tails) - fresh["depth"][is_held]) * (1 - tails)
    return misses / np.hypot(np.hypot(errors, fresh["error"][is_held]), 1e-4)
