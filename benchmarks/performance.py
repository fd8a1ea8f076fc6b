"""Each benchmark beside its baseline: `python -m benchmarks.performance [PAGE | NAME...]`."""

import itertools
import os
import sys
import time
import timeit
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats
from threadpoolctl import threadpool_limits

import tailbook as tb
from tailbook.laws import LAWS
from tailbook.methods.ordered.isotonic import increment_precision
from tailbook.methods.ordered.kernel import fit_batch
from tailbook.numerics.curve import depth_of
from tests import naive

from . import aggregates, builds, charts, doses_on_data, files, sql
from .pages import machine, markdown_table
from .timing import ROOT, Rows, process, race, seconds, shown

DESIGN = {"p": 2, "k": 5, "n": 10}
FEW_TABLES = ROOT / "tests/fixtures/format-1/tables"


def lookups() -> Rows:
    from statsmodels.stats._lilliefors import get_lilliefors_table

    table, law = get_lilliefors_table("norm"), tb.null("ordered_t2", **DESIGN)
    peer = seconds(lambda: table.prob(0.1, 37), 500)
    yield race(
        "Frozen `sf`, one number", seconds(lambda: law.sf(0.41), 20_000), "statsmodels' Lilliefors table", peer, "≥ 25×"
    )
    yield race(
        "Repeated `p_value`", seconds(lambda: tb.p_value("ordered_t2", 0.41, **DESIGN), 5000), "the same", peer, "≥ 4×"
    )
    x = law.rvs(10**6, rng=0)
    yield race(
        "A million statistics",
        seconds(lambda: law.sf(x)),
        "`scipy.stats.f.sf`",
        seconds(lambda: stats.f.sf(x * 45 / 8, 8, 45)),
        "≥ 2×",
    )
    rng, variables = np.random.default_rng(0), itertools.count(2)
    first = timeit.repeat(
        lambda: tb.p_value("ordered_t2", 0.05, p=next(variables), n=rng.integers(2, 200, 12)), number=1, repeat=11
    )
    yield (
        "First answer for an unbalanced design, k = 12",
        shown(np.median(first)),
        "",
        f"slowest of 11: {shown(max(first))}",
        "≤ 100 ms",
    )


def startup() -> Rows:
    ours, theirs = (
        process("import tailbook as tb; tb.p_value('ordered_t2', 0.41, p=2, k=5, n=10)", 7),
        process("import scipy.stats", 7),
    )
    baseline = f"`import scipy.stats`: {shown(theirs[0])}, {theirs[1]:.0f} MB"
    yield (
        "New process to first answer",
        f"{shown(ours[0])}, {ours[1]:.0f} MB",
        baseline,
        f"{ours[0] / theirs[0]:.2f}× the time",
        "≤ 0.6×, ≤ 120 MB",
    )


def engine() -> Rows:
    law, rng = LAWS["ordered_t2"], np.random.default_rng(0)
    design, wanted, costs = law.design(p=10, k=10, n=30), 0.0025, []
    law.simulate(design, 0.005, 10_000, rng)

    def excess(tails: Any) -> float:
        return float(np.interp(depth_of(0.01), tails.depths, tails.errors)) / wanted

    for _ in range(7):
        start = time.process_time()
        law.simulate(design, 0.005, 100_000, rng, excess)
        costs.append(time.process_time() - start)
    per_sample = seconds(lambda: naive.t_star(10, [30] * 10, 4000, rng), repeat=3) / 4000
    what = "CPU time to a 0.25% error at p = k = 10, n = 30, α = 0.01"
    yield race(
        what, np.mean(costs), "whole samples, scaled up from 4,000", per_sample * 0.99 / 0.01 / wanted**2, "≥ 1,000×"
    )


def fallback() -> Rows:
    def worst(law: str, designs: list[dict[str, Any]]) -> tuple[float, float]:
        found = []
        for design in designs:
            start, null = time.perf_counter(), tb.null(law, rng=1, **design)
            error = null.p_value(null.critical_value(0.05).value).error / 0.05
            found.append((time.perf_counter() - start, error))
        return np.max(found, axis=0)

    for largest, target in [(12, "1e-4 in ≤ 0.5 s"), (30, "1e-4 in ≤ 2 s")]:
        shapes = [(largest, largest), (largest, 3), (2, largest), (largest // 2, largest // 2)]
        designs = [{"p": p, "k": k, "n": n} for p, k in shapes for n in (12, 10**6)]
        designs = [design | {"tables": FEW_TABLES} for design in [*designs, {"p": largest, "k": largest, "n": 3}]]
        spent, error = worst("ordered_t2", designs)
        what = f"T̄² on demand at α = 0.05, worst of 9 designs with p, k ≤ {largest}"
        yield what, shown(spent), "", f"error {error:.1e}", target
    small, large = (
        process(f"import tailbook as tb; tb.critical_value('ordered_t2', 0.05, p=30, k=30, n={n}, rng=1)")[1]
        for n in (10, 10**9)
    )
    yield (
        "Fallback memory at n = 1e9",
        f"{large:.0f} MB",
        f"at n = 10: {small:.0f} MB",
        f"{large / small:.2f}×",
        "independent of n",
    )
    designs = [
        {"family": f, "k": k, "n": n, "ratio": r}
        for f, k, r in [("cauchy", 4, 1.3), ("exponential", 10, 0.8), ("logistic", 30, 0.5)]
        for n in (77_777, 10**9)
    ]
    spent, error = worst("quantile_scale", designs)
    yield (
        "Quantile law on demand at α = 0.05, worst of 6 with n ≤ 1e9",
        shown(spent),
        "",
        f"error {error:.2%}",
        "0.5% in ≤ 2 s",
    )


def combining() -> Rows:
    p = np.random.default_rng(0).random((10**6, 10))
    ours, theirs = (seconds(lambda f=f: f(p, axis=1)) for f in (tb.combine_pvalues, stats.combine_pvalues))
    yield race("`combine_pvalues`, Fisher, 1,000,000 × 10", ours, "SciPy", theirs, "≥ 1.5×")


def isotonic() -> Rows:
    import daqp
    import quadprog

    rng, draws, a = np.random.default_rng(0), 5000, increment_precision(np.full(5, 10.0))
    precisions = np.linalg.inv(stats.wishart(45, np.eye(4)).rvs(draws, rng))
    increments = np.diff(rng.normal(np.linspace(0, 0.5, 5)[:, None], 10**-0.5, (draws, 5, 4)), axis=1).reshape(
        draws, 16
    )
    identity, zeros, huge, no_rows = np.eye(16), np.zeros(16), np.full(16, 1e30), np.empty((0, 16))
    solvers = {
        "quadprog": lambda g, b: quadprog.solve_qp(g, b, identity, zeros)[0],
        "daqp": lambda g, b: daqp.solve(g, -b, no_rows, huge, zeros, primal_tol=1e-12)[0],
    }

    def loop(solve: Any) -> Any:
        return np.array([solve(gram := np.kron(a, w), gram @ d) for w, d in zip(precisions, increments)])

    name, theirs = min(
        ((name, seconds(lambda s=solve: loop(s), repeat=3)) for name, solve in solvers.items()),
        key=lambda pair: pair[1],
    )
    gap = np.abs(fit_batch(a, precisions, increments)[1] - loop(solvers[name])).max()
    row = race(
        "One isotonic solve, p = 4, k = 5",
        seconds(lambda: fit_batch(a, precisions, increments)) / draws,
        f"a loop over {name}",
        theirs / draws,
        "≥ 10×, to 1e-9",
    )
    yield *row[:3], f"{row[3]}, agreeing to {gap:.0e}", row[4]
    skulls = pd.read_csv(ROOT / "examples/skulls.csv")
    test = {"group": "year", "direction": ["increasing", "decreasing", "decreasing", "increasing"]}
    spent = seconds(lambda: tb.ordered_means_test(skulls, calibration="permutation", **test))
    yield "9,999 permutations of the skulls", shown(spent), "", "", "≤ 1 s"
    plans = [
        seconds(lambda e=effect: tb.sample_size("ordered_t2", 0.05, power=0.8, p=3, k=4, rho=0.2, effect=e))
        for effect in (1, 0.3, 0.05)
    ]
    yield "`sample_size` from tables, warm, slowest of 3", shown(max(plans)), "", "", "≤ 20 ms"


def memory() -> Rows:
    code = "import tailbook as tb\nfor i in range({}):"
    code += " tb.p_value('ordered_t2', 3 / (9 + i), p=2 + i % 11, k=2 + i // 11 % 11, n=9 + i)"
    few, many = (process(code.format(count))[1] for count in (10_000, 100_000))
    yield (
        "Peak memory over 100,000 designs",
        f"{many:.0f} MB",
        f"over 10,000: {few:.0f} MB",
        f"{many / few:.2f}×",
        "flat",
    )


BENCHMARKS = {
    f.__name__: f
    for f in (
        lookups,
        startup,
        engine,
        fallback,
        combining,
        isotonic,
        *sql.BENCHMARKS,
        *aggregates.BENCHMARKS,
        memory,
        *doses_on_data.BENCHMARKS,
        *charts.BENCHMARKS,
        *files.BENCHMARKS,
        *builds.BENCHMARKS,
    )
}


def measure(names: list[str]) -> str:
    os.environ["TAILBOOK_CACHE_MB"] = "0"
    with threadpool_limits(1):
        rows = [[f"`{name}`", *row] for name in names for row in BENCHMARKS[name]()]
    return markdown_table(["Name", "What", "tailbook", "Baseline", "Result", "Target"], rows)


def write(page: Path) -> None:
    """Replace the page's first section. The second, on builds, takes over an hour to measure."""
    builds = page.read_text(encoding="utf-8").partition("\n## Builds")
    text = f"""# Performance

## Lookups and tests

`make performance` runs these and writes this section; `python -m benchmarks.performance NAME` runs one. Each baseline
is timed in the same run as its benchmark, and times are the best of a few runs unless a row says otherwise.
Measured on {machine()}.

{measure(list(BENCHMARKS))}
"""
    page.write_text(text + "".join(builds[1:]), encoding="utf-8")


if __name__ == "__main__":
    if sys.argv[1:] and sys.argv[1].endswith(".md"):
        write(Path(sys.argv[1]))
    else:
        print(measure(sys.argv[1:] or list(BENCHMARKS)))
