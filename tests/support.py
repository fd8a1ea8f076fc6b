"""Paths and helpers that several test modules share."""

import json
import subprocess
import sys
from pathlib import Path

from scipy import stats

from tailbook.build.assemble import publish_tables
from tailbook.build.plan import Plan, run_job
from tailbook.laws import LAWS
from tailbook.laws.defined.law import DefinedLaw

ROOT = Path(__file__).parents[1]
SKULLS = ROOT / "examples" / "skulls.csv"
SKULLS_STATISTIC = 0.4722527
KNOWN = ROOT / "tests/laws/definitions/known.py"
TEXT = 'it\'s "x"); DROP TABLE t; -- $(rm) {a} ../é'


def small_config(**changes):
    """A grid with an integrated law, whose power is simulated, and an exact one, built in seconds."""
    effects = {"from": 0, "to": 4, "step": 0.5}
    power = {"n": 10, "rho": 0, "standard_effect": effects, "error": 0.02}
    laws = {
        "ordered_t2": {"p": 2, "k": 3, "n": [5, 10], "power": power},
        "fisher": {"k": [2, 3], "power": {"standard_effect": effects}},
    }
    coarse = {"floor": 1e-4, "error": {"usual": 0.04, "far": 0.08}, "sizes": [6, 10, 20, 50, "inf"]}
    return coarse | {"alpha": [0.1, 0.05], "job_seconds": 0.3, "laws": laws} | changes


def run_jobs(config, out):
    """Compute what is missing without Snakemake, and return the plan and the shards computed."""
    plan, computed = Plan(config | {"out": str(out)}), []
    for name, job in plan.jobs.items():
        receipt = plan.work / job["stage"] / f"{name}.json"
        run_job(plan.out, name, receipt)
        computed += json.loads(receipt.read_text())
    return plan, computed


def build(config, out):
    plan, _ = run_jobs(config, out)
    publish_tables(plan.config, plan.out)
    return out


def forget_laws():
    """Be as a process that has imported no definition."""
    for name in [name for name, law in LAWS.items() if isinstance(law, DefinedLaw)]:
        del LAWS[name]


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def python(*arguments, **options):
    """Run a new interpreter, and return its output."""
    done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def assert_uniform(pvalues):
    assert stats.kstest(pvalues, "uniform").pvalue > 1e-3


def assert_rate(hits, chance, error=0.0):
    """The share of hits is within four standard errors of a chance that has its own error."""
    assert abs(hits.mean() - chance) <= 4 * (chance * (1 - chance) / hits.size + error**2) ** 0.5 + 1 / hits.size
