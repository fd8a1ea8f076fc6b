"""Benchmarks of builds."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

import tailbook as tb
from tailbook.build.plan import Plan

from .timing import ROOT, Rows, process, race, seconds, shown

EXAMPLE = ROOT / "examples" / "lilliefors.yaml"
BARE_LOOP = """
import multiprocessing, sys
import numpy as np
sys.path.insert(0, {folder!r})
from lilliefors import lilliefors

def run(task):
    n, seed = task
    return lilliefors(np.random.default_rng(seed), 10_000, n=n).max()

with multiprocessing.get_context("fork").Pool({cores}) as pool:
    pool.map(run, [(n, seed) for n in {sizes} for seed in range({draws} // 10_000)], chunksize=1)
"""
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def build_example(folder: Path, **block: object) -> float:
    """Build the Lilliefors example into `folder`/tables with its block changed, and return the seconds taken."""
    config = yaml.safe_load(EXAMPLE.read_text()) | {"definitions": [str(EXAMPLE.with_suffix(".py"))]}
    config["laws"]["lilliefors"] |= block
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return _timed("-m", "tailbook", "build", "--config", folder / "config.yaml", "--out", folder / "tables")


def _timed(*arguments: object) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True, env=os.environ | ONE_THREAD)
    return time.perf_counter() - start


def own_law(draws: int = 10**6) -> Rows:
    """The example's build beside a loop that only calls its sampler, and a lookup in the result."""
    from statsmodels.stats._lilliefors import get_lilliefors_table

    sizes, cores = yaml.safe_load(EXAMPLE.read_text())["laws"]["lilliefors"]["n"], len(os.sched_getaffinity(0))
    bare = _timed("-c", BARE_LOOP.format(folder=str(EXAMPLE.parent), cores=cores, sizes=sizes, draws=draws))
    with tempfile.TemporaryDirectory() as folder:
        ours = build_example(Path(folder), draws=draws)
        law = tb.null("lilliefors", n=37, tables=f"{folder}/tables", simulate=False)
    yield (
        f"Building the Lilliefors example, {draws:,} draws a size",
        shown(ours),
        f"a bare loop over its sampler, on the same {cores} cores: {shown(bare)}",
        f"1.3× the time, {'plus' if ours > 1.3 * bare else 'less'} {abs(ours - 1.3 * bare):.1f} s",
        "≤ 1.3× plus 15 s",
    )
    table = get_lilliefors_table("norm")
    lookup, peer = seconds(lambda: law.sf(0.1), 20_000), seconds(lambda: table.prob(0.1, 37), 500)
    yield race("Frozen `sf` of a user's law", lookup, "statsmodels' Lilliefors table", peer, "≥ 100×")


def job_memory(draws: int = 10**8) -> Rows:
    """The largest peak among all the jobs of one design: its draws, their tally and the publish."""
    peaks = []
    for count in (draws, draws // 10):
        with tempfile.TemporaryDirectory() as folder:
            config = {"definitions": [str(EXAMPLE.with_suffix(".py"))], "out": f"{folder}/tables"}
            plan = Plan(config | {"laws": {"lilliefors": {"n": 10, "draws": count}}})
            calls = [["job", str(plan.out), name, f"{folder}/receipt"] for name in plan.jobs]
            calls += [["publish", str(plan.out), str(plan.file)]]
            peaks.append(max(process(f"from tailbook.build.__main__ import main; main(*{call})")[1] for call in calls))
    yield (
        f"Peak memory of a job, {draws:,} draws",
        f"{peaks[0]:.0f} MB",
        f"{draws // 10:,} draws: {peaks[1]:.0f} MB",
        f"{peaks[0] / peaks[1]:.2f}×",
        "the same, ≤ 500 MB",
    )


def dry_run() -> Rows:
    """Whole processes, beside Snakemake's own dry run of the same build."""
    config = str(ROOT / "workflow/configs/cluster.yaml")
    with tempfile.TemporaryDirectory() as folder:
        call = "from tailbook.cli.main import run; assert not run({!r})"
        arguments = ["build", "--config", config, "--out", f"{folder}/tables"]
        ours, memory = process(call.format([*arguments, "--dry-run"]), 3)
        theirs, _ = process(call.format([*arguments, "--", "--dry-run"]))
    yield (
        "`--dry-run` on the `cluster` config",
        f"{shown(ours)}, {memory:.0f} MB",
        f"Snakemake's dry run: {shown(theirs)}",
        f"{theirs / ours:.1f}× faster",
        "≤ 20 s",
    )


BENCHMARKS = (own_law, job_memory, dry_run)
