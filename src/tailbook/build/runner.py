"""Run the workflow for `tailbook build`, from a wheel or a checkout."""

import importlib.util
import json
import os
import re
import signal
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import BuildError
from ..montecarlo.seeding import digest
from ..store.atomic import write_text
from ..store.locations import DATA, sibling, workflow_home
from ..store.tableset import stamp
from .config import Config
from .executor import run_snakemake
from .failures import SUBMISSION_FAULT, cause_of_failure
from .publish import build_lock

Report = Callable[[int, int], None]
"""Hears how many jobs are done, of how many."""


class Run(NamedTuple):
    """Whether Snakemake replaced the tables, and what it wrote to its standard output and error."""

    has_published: bool
    output: str
    log: str


class BuildStopped(BuildError):
    """A signal ended the build."""

    def __init__(self, message: str, number: int) -> None:
        super().__init__(message)
        self.number = number


def require_workflow() -> None:
    """Say what to install, if Snakemake is missing."""
    if not all(importlib.util.find_spec(name) for name in ("snakemake", "jsonschema", "filelock", "psutil")):
        raise ImportError("building tables needs the workflow extra: pip install 'tailbook[workflow]'")


def run_build(config: Config, out: Path, cores: int, profile: str | None, extra: Sequence[str], report: Report) -> Run:
    """Bring `out` up to date. `extra` goes to Snakemake."""
    out = out.resolve()
    options = ["--profile", str(_profile_folder(profile))] if profile else []
    with build_lock(out):
        pass  # for an early word; Snakemake holds the lock itself, so that it never runs without it
    work, config = sibling(out, "work"), config | {"out": str(out)}
    # Names of their own, since a second build may get this far before the first has the lock.
    file, log = work / "configs" / f"{digest(config)}.json", work / "run" / f"{time.time():.0f}-{os.getpid()}.log"
    write_text(file, json.dumps(config, ensure_ascii=False))
    log.parent.mkdir(exist_ok=True)
    # Snakemake's own lock would outlive a killed process.
    command = [sys.executable, "-m", "snakemake", "--nolock", "--rerun-incomplete", "--cores", str(cores)]
    command += ["--configfile", str(file), "--snakefile", str(DATA / "Snakefile"), *options, *extra]

    before = stamp(out)[:1]  # every publish puts another folder in its place
    outcome = run_snakemake(command, log.parent, log, _listener(report))
    has_published = stamp(out)[:1] != before
    state = "after it published the new tables" if has_published else "and the published tables are unchanged"
    if outcome.stopped_by:
        name = signal.Signals(outcome.stopped_by).name
        raise BuildStopped(
            f"{name} stopped the build and its jobs, {state}; run it again to resume", outcome.stopped_by
        )
    if outcome.status:
        cause = cause_of_failure(outcome.output + outcome.log, log.parent)
        cause = f"Snakemake was killed by signal {-outcome.status}" if outcome.status < 0 else cause
        raise BuildError(f"the build stopped, {state}: {cause} (logs are in {work})")
    for line in outcome.output.splitlines() if has_published else ():
        if line.startswith("Warning: "):
            warnings.warn(line.removeprefix("Warning: "), stacklevel=1)
    return Run(has_published, outcome.output, re.sub(r"(?m)^Warning: .*\n", "", outcome.log))  # those were passed on


def _profile_folder(profile: str) -> Path:
    profiles = workflow_home() / "workflow" / "profiles"
    for folder in (Path(profile), profiles / profile):
        if (folder / "config.yaml").is_file():
            return folder.resolve()
    shipped = ", ".join(sorted(path.name for path in profiles.iterdir()))
    raise ValueError(f"profile {profile!r} is neither a folder with a config.yaml nor one of: {shipped}")


def _listener(report: Report) -> Callable[[str], None]:
    def hear(line: str) -> None:
        if match := re.fullmatch(r"total\s+(\d+)", line):
            report(0, int(match[1]))
        elif match := re.match(r"(\d+) of (\d+) steps", line):
            report(int(match[1]), int(match[2]))
        elif line.startswith("Warning: "):
            warnings.warn(line.removeprefix("Warning: "), stacklevel=1)
        elif match := SUBMISSION_FAULT.search(line):  # at once: the retries of a large build take long
            warnings.warn(f"the scheduler refused a job: {match[1]}".removesuffix("'."), stacklevel=1)

    return hear
