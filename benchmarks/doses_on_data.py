"""Benchmarks of the dose laws and of `screen`, through the public functions."""

import itertools
import tracemalloc

import numpy as np
import pandas as pd
from scipy import stats

import tailbook as tb

from .timing import Rows, race, seconds, shown

DOSES = np.arange(5).repeat(10)


def doses() -> Rows:
    rng, spent = np.random.default_rng(0), []
    tb.p_value("williams", 2.0, k=3, n=5)
    for law, _ in itertools.product(("williams", "dunnett"), range(10)):
        sizes = rng.integers(3, 40, 10)
        spent.append(seconds(lambda law=law, n=sizes: tb.p_value(law, 2.5, n=n), repeat=1))
    what = "First p-value for a new unbalanced design of Williams or Dunnett, k = 10"
    yield what, shown(float(np.median(spent))), "", f"slowest of 20: {shown(max(spent))}", "≤ 50 ms"
    q, dfs = rng.uniform(0.5, 7, 10_000), itertools.count(20)
    ours = seconds(lambda: tb.p_value("studentized_range", q, k=5, df=next(dfs)))
    theirs = 50 * seconds(lambda: stats.studentized_range.sf(q[:200], 5, 20), repeat=1)
    yield race("10,000 studentized range p-values, new df", ours, "SciPy, scaled up from 200", theirs, "≥ 1,000×")


def screen() -> Rows:
    rng = np.random.default_rng(0)
    values = rng.normal(size=(50, 200_000))
    few, many = (pd.DataFrame(values[:, :count]).add_prefix("gene") for count in (20_000, 200_000))

    def loop() -> None:
        for x in values.T[:50].reshape(-1, 5, 10):
            stats.dunnett(*x[1:], control=x[0])

    def slowest(frame: pd.DataFrame) -> float:
        return max(
            seconds(lambda m=m: tb.screen(frame, DOSES, method=m), repeat=3) for m in ("e2", "williams", "dunnett")
        )

    spent, theirs = slowest(few), 400 * seconds(loop, repeat=1)
    peer = "a loop over `scipy.stats.dunnett`, scaled up from 50"
    yield race("`screen`, 20,000 endpoints × 50 rows, slowest method", spent, peer, theirs, "≤ 1 s, ≥ 300×")
    yield "The same with 5% gaps", shown(slowest(few.mask(rng.random(few.shape) < 0.05))), "", "", "≤ 1 s"
    longer = slowest(many)
    tracemalloc.start()
    tb.screen(many, DOSES, method="williams")
    peak = 1 + tracemalloc.get_traced_memory()[1] / values.nbytes
    tracemalloc.stop()
    result = f"{longer / spent:.1f}× the time; memory {peak:.1f}× the data, which are included"
    yield "The same with 200,000 endpoints", shown(longer), f"20,000: {shown(spent)}", result, "≤ 12×, ≤ 3×"


BENCHMARKS = (doses, screen)
