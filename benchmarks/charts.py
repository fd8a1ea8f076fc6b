"""Benchmarks of long control charts."""

import warnings
from functools import partial

import numpy as np
from scipy import stats

import tailbook as tb
from tailbook.data import DataWarning

from .timing import Rows, seconds, shown


def by_hand(rows: np.ndarray) -> np.ndarray:
    """Fisher's joint p-values for a known mean and sd, and nothing else."""
    n = rows.shape[1]
    mean, below = stats.chi2.sf(n * rows.mean(axis=1) ** 2, 1), stats.chi2.cdf(n * rows.var(axis=1), n - 1)
    return stats.chi2.sf(-2 * np.log(mean * 2 * np.minimum(below, 1 - below)), 4)


def charts() -> Rows:
    rows, earlier = np.split(np.random.default_rng(0).normal(size=(1_100_000, 5)), [10**6])
    short = rows[: 10**5]
    peer = seconds(partial(by_hand, short), repeat=3)
    cases = {
        "known mean and sd": {"mean": 0, "sd": 1},
        "a baseline of 25": {"baseline": earlier[:25]},
        'a baseline of 25, `method="lrt"`': {"baseline": earlier[:25], "method": "lrt"},
        "a baseline of 100,000": {"baseline": earlier},
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DataWarning)  # a long baseline has signals by chance
        for name, options in cases.items():
            ours, long = (seconds(partial(tb.control_chart, data, **options), repeat=3) for data in (short, rows))
            yield (
                f"`control_chart`, 100,000 subgroups of 5, {name}",
                shown(ours),
                f"`scipy.stats`, bare p-values for a known mean and sd: {shown(peer)}",
                f"1,000,000 subgroups take {long / ours:.1f}× the time",
                "≤ 1 s; about 10×",
            )


BENCHMARKS = (charts,)
