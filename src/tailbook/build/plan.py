"""Group the missing shards into jobs, and run one job. The Snakefile holds no logic beyond this."""

import json
import os
import time
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..montecarlo.seeding import digest
from ..store.atomic import write_text
from ..store.locations import DATA
from ..store.script import MACROS, standalone_script
from .compute import compute
from .config import Config, check_config, read_config
from .publish import claim_folder
from .shards import Shard, list_shards, recipe
from .shelf import Shelf


class Plan:
    """What a build has left to do. It follows from the config and the published tables, so every node derives the same.

    `jobs` maps a job's name to its stage, the jobs that it waits for, and its estimated seconds.
    """

    def __init__(self, overrides: Config, is_main_process: bool = True) -> None:
        # A config with laws of its own stands alone; Snakemake would merge it into the big grid.
        self.config = check_config(overrides if "laws" in overrides else read_config(DATA / "config.yaml") | overrides)
        self.out = Path(self.config["out"]).resolve()
        self.shelf = Shelf(self.out)
        self.work, self.jobs = self.shelf.work, dict[str, Any]()
        if is_main_process:
            claim_folder(self.out)
        manifest, whole = self.shelf.whole_files
        self.is_current = (
            manifest.get("recipe") == recipe(self.config)
            and whole == set(manifest["files"])
            and (self.out / MACROS).read_bytes() == standalone_script(manifest["files"]).encode()
        )
        self.file = self.work / "plans" / f"{digest([self.config, manifest, sorted(whole)])}.json"
        if self.is_current:
            return
        if is_main_process:
            self._prepare()
        self.jobs = json.loads(self.file.read_text())["jobs"]

    def receipts(self, jobs: Iterable[str]) -> list[str]:
        """The files that these jobs write when they finish."""
        return [f"{os.path.relpath(self.work)}/{self.jobs[name]['stage']}/{name}.json" for name in jobs]

    def minutes(self, job: str, attempt: int) -> int:
        """A run time to ask a scheduler for: generous, and doubled on each retry."""
        return int((5 + self.jobs[job]["seconds"] / 10) * 2 ** (attempt - 1))

    def _prepare(self) -> None:
        missing = [shard for shard in list_shards(self.config) if shard.name not in self.shelf.published]
        jobs, job_of = {}, dict[str, str]()
        for stage in ("curves", "tables"):
            for batch in _batches(
                [s for s in missing if (s.stage == "curves") == (stage == "curves")], self.config["job_seconds"]
            ):
                name = digest([shard.name for shard in batch])[:16]
                needs = sorted({job_of[need] for shard in batch for need in shard.needs if need in job_of})
                jobs[name] = {"stage": stage, "needs": needs, "seconds": sum(shard.seconds for shard in batch)}
                job_of |= {shard.name: name for shard in batch}
                write_text(self.work / "jobs" / f"{name}.json", json.dumps(batch))
                if not all(self.shelf.path(shard.name).exists() for shard in batch):
                    (self.work / stage / f"{name}.json").unlink(missing_ok=True)
        (self.work / "published").unlink(missing_ok=True)
        write_text(self.file, json.dumps({"config": self.config, "jobs": jobs}))


def _batches(shards: list[Shard], seconds: float) -> Iterator[list[Shard]]:
    batch, total = list[Shard](), 0.0
    for shard in shards:
        if batch and total + shard.seconds > seconds:
            yield batch
            batch, total = [], 0.0
        batch.append(shard)
        total += shard.seconds
    if batch:
        yield batch


def run_job(out: Path, job: str, receipt: Path) -> None:
    """Compute a job's unfinished shards, and write a receipt with the CPU seconds that each took."""
    shelf, computed = Shelf(out), []
    load = lru_cache(maxsize=256)(shelf.load)
    for shard in (Shard(*fields) for fields in json.loads((shelf.work / "jobs" / f"{job}.json").read_text())):
        if not shelf.path(shard.name).exists():
            start = time.process_time()
            shelf.save(shard.name, compute(shard, load))
            seconds = time.process_time() - start
            computed.append({"stage": shard.stage, "law": shard.law, "point": shard.point, "seconds": seconds})
    write_text(receipt, json.dumps(computed))
