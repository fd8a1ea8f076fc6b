"""Group the missing shards into jobs, and run one job. The Snakefile holds no logic beyond this."""

import json
import os
import time
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TypedDict

from ..montecarlo.seeding import digest
from ..store.atomic import write_text
from ..store.locations import DATA, sibling
from .compute import compute
from .config import Config, check_config, output_folder, read_config
from .defined.shards import PART
from .extending import base_curves
from .publish import build_lock, claim_folder
from .published import Published
from .shards import Shard
from .shelf import Shelf
from .survey import Survey

_JOB_DRAWS = 4 * 10**6
"""Of a user's sampler, however quick it is, so that a large cell is always shared out."""


class Job(TypedDict):
    """`needs` names the jobs that it waits for, and `seconds` is its modelled cost."""

    stage: str
    needs: list[str]
    seconds: float


class Plan:
    """What a build has left to do. The main process writes it down, and those on a cluster's nodes read it.

    Parameters
    ----------
    overrides
        Snakemake's `config`. With laws of its own it stands alone; otherwise it changes keys of `home`/config.yaml.
    home
        The folder of the Snakefile.
    files
        The files that `overrides` came from. Relative paths in it start beside the last.
    lock
        Whether to keep other builds from the output until this process ends.
    """

    def __init__(
        self,
        overrides: Config,
        is_main_process: bool = True,
        home: str | Path = DATA,
        files: Sequence[str | Path] = (),
        lock: bool = False,
    ) -> None:
        default = Path(home, "config.yaml").resolve()
        config = overrides if "laws" in overrides else read_config(default) | overrides
        # A node neither checks it again, nor needs to see the base.
        self.config = check_config(config, Path(files[-1]).parent if files else Path()) if is_main_process else config
        self.out = output_folder(self.config).resolve()
        self.work, self.jobs = sibling(self.out, "work"), dict[str, Job]()
        self.file = self.work / "plans" / f"{digest(overrides)}.json"
        self.is_current, self.notice = False, None
        if is_main_process:
            claim_folder(self.out)
            survey = Survey(self.config, self.out)
            self.is_current = survey.is_current
            if self.is_current:
                return
            survey.require_shards()
            is_named = "out" in config or not overrides or [Path(file).resolve() for file in files] == [default]
            if refusal := None if is_named else survey.refusal_as_default():
                raise ValueError(refusal)
            if lock:
                self._lock = build_lock(self.out)
                if Published(self.out).manifest != survey.shelf.current.manifest:  # another build has just ended
                    survey = Survey(self.config, self.out)
            self.notice = survey.notice()
            self._prepare(survey)
        self.jobs = json.loads(self.file.read_text())["jobs"]

    @property
    def work_prefix(self) -> str:
        """The work folder as rules name it. A relative path has the fewest characters that Snakemake could misread."""
        is_on_this_drive = self.work.anchor == Path.cwd().anchor
        return Path(os.path.relpath(self.work) if is_on_this_drive else self.work).as_posix()

    def receipts(self, jobs: Iterable[str]) -> list[str]:
        """The files that these jobs write when they finish."""
        prefix = self.work_prefix
        return [f"{prefix}/{self.jobs[name]['stage']}/{name}.json" for name in jobs]

    def minutes(self, job: str, attempt: int) -> int:
        """A run time to ask a scheduler for: ten times the model, and tripled on each retry.

        A curve whose proposals must be fitted again can take a hundred times its model.
        """
        return int((5 + self.jobs[job]["seconds"] / 6) * 3 ** (attempt - 1))

    def _prepare(self, survey: Survey) -> None:
        shelf, jobs, job_of = survey.shelf, dict[str, Job](), dict[str, str]()
        # Finished shards stay in their jobs, so that a build that resumes has the same jobs.
        unpublished = [shard for shard in survey.shards if not shelf.was_published(shard.name)]
        for name, curves in base_curves(unpublished, survey.base).items():
            shelf.save(name, curves)  # so no job has to see the base
        for stage in ("curves", "tables"):
            shards = [shard for shard in unpublished if (shard.stage in ("curves", PART)) == (stage == "curves")]
            for batch in _batches(shards, self.config["job_seconds"]):
                name = digest([shard.name for shard in batch])[:16]
                needs = sorted({job_of[need] for shard in batch for need in shard.needs if need in job_of})
                jobs[name] = {"stage": stage, "needs": needs, "seconds": sum(shard.seconds for shard in batch)}
                job_of |= {shard.name: name for shard in batch}
                write_text(self.work / "jobs" / f"{name}.json", json.dumps(batch))
                if not all(shelf.path(shard.name).exists() for shard in batch):
                    (self.work / stage / f"{name}.json").unlink(missing_ok=True)
        (self.work / "published").unlink(missing_ok=True)
        write_text(self.file, json.dumps({"config": self.config, "jobs": jobs}))


def _batches(shards: list[Shard], seconds: float) -> Iterator[list[Shard]]:
    batch, total = list[Shard](), 0.0
    for shard in shards:
        is_full = shard.stage == PART and sum(each.settings.get("draws", 0) for each in batch) >= _JOB_DRAWS
        if batch and (total + shard.seconds > seconds or is_full):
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
