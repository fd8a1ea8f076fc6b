"""The dose laws beside SciPy's, and their error against mpmath: `python -m benchmarks.doses [speed | accuracy]`."""

import sys
import time
from collections import defaultdict

import numpy as np
from scipy import stats
from threadpoolctl import threadpool_limits

from tailbook.methods.doses.dunnett import Dunnett, dunnett_log_pvalues, dunnett_statistics
from tailbook.methods.doses.isotonic import e2_log_pvalues, e2_statistic
from tailbook.methods.doses.power import dunnett_power, williams_power
from tailbook.methods.doses.tukey import StudentizedRange, _one_design
from tailbook.methods.doses.williams import Williams, williams_log_pvalues, williams_statistics

from . import doses_oracle
from .pages import machine, markdown_table
from .timing import Rows, race, shown


def law_of(name, sizes, df):
    if name == "studentized_range":
        return StudentizedRange(len(sizes), df)
    return Williams(sizes, df) if name == "williams" else Dunnett(sizes, df, two_sided=name == "dunnett")


def cpu_seconds(function, *arguments) -> float:
    """Of a single call, since a second would find the design's tables made."""
    start = time.process_time()
    function(*arguments)
    return time.process_time() - start


def first_answers() -> Rows:
    rng = np.random.default_rng(1)
    answers = {
        "Williams' whole step-down": lambda n, t: williams_log_pvalues(t, n, n.sum() - 10),
        "Williams' law, both tails": lambda n, t: Williams(n, n.sum() - 10).logsf(t),
        "Dunnett's law, both tails": lambda n, t: Dunnett(n, n.sum() - 10).logsf(t),
    }
    for what, answer in answers.items():
        for largest in (30, 1000):
            designs = 1 + np.round(largest ** rng.random((20, 10)))
            slowest = max(cpu_seconds(answer, sizes, np.linspace(-1, 4, 9)) for sizes in designs)
            yield f"{what}: the slowest of 20 new designs, k = 10, n to {largest}", shown(slowest), "", "", "≤ 50 ms"


def ranges() -> Rows:
    q = np.linspace(0.5, 8, 10_000)
    _one_design.cache_clear()
    ours = cpu_seconds(lambda: StudentizedRange(5, 20).logsf(q))
    theirs = 100 * cpu_seconds(stats.studentized_range.sf, q[::100], 5, 20)
    yield race("10,000 studentized range p-values, new design", ours, "SciPy, from 100", theirs, "≥ 1,000×")


def endpoints() -> Rows:
    """From the groups' summaries, 5 groups of 10, to a p-value an endpoint."""
    rng = np.random.default_rng(2)
    methods = {
        "Williams": lambda x, n, v, df: williams_log_pvalues(williams_statistics(x, n, v)[:, -1:], n, df),
        "Dunnett": lambda x, n, v, df: dunnett_log_pvalues(abs(dunnett_statistics(x, n, v)).max(1)[:, None], n, df),
        "Ē²": lambda x, n, v, df: e2_log_pvalues(e2_statistic(x, n, v * df), n, df),
    }
    studies = rng.normal(size=(20, 5, 10))
    each = cpu_seconds(lambda: [stats.dunnett(*study[1:], control=study[0]) for study in studies]) / len(studies)
    for count, missing in [(20_000, 0), (20_000, 0.05), (20_000, 0.2), (200_000, 0), (200_000, 0.05)]:
        sizes = np.maximum(rng.binomial(10, 1 - missing, (count, 5)), 1).astype(float)
        df = sizes.sum(axis=1) - 5
        summaries = rng.normal(size=sizes.shape) / np.sqrt(sizes), sizes, rng.chisquare(df) / df, df
        for name, method in methods.items():
            what = f"{name}, {count:,} endpoints, {missing:.0%} gaps ({len(np.unique(sizes, axis=0)):,} designs)"
            yield race(what, cpu_seconds(method, *summaries), "SciPy's Dunnett, from 20", each * count, "")


def powers() -> Rows:
    for name, power in {"Williams": williams_power, "Dunnett": dunnett_power}.items():
        for k in (5, 20):
            grid = np.linspace(0, 1, k), np.linspace(0, 4, 45), np.linspace(1.5, 4.5, 7)
            spent = cpu_seconds(power, np.full(k, 10), 9 * k, *grid)
            yield f"{name}, power at 45 effects × 7 levels, k = {k}", shown(spent), "", "", ""


def speed() -> str:
    rows = [row for part in (first_answers, ranges, endpoints, powers) for row in part()]
    return markdown_table(["What (CPU time)", "tailbook", "Baseline", "Result", "Target"], rows)


def accuracy() -> str:
    """The relative error of each tail at every stored figure."""
    errors = defaultdict(list)
    for name, sizes, figures in doses_oracle.stored():
        for df, t, upper, lower in figures:
            law = law_of(name, sizes, df)
            errors[name].append([law.logsf(t) - np.log(upper), law.logcdf(t) - np.log(lower)])
    rows = [
        [f"`{name}`", len(misses), *(f"{value:.0e}" for value in [*np.abs(misses).max(axis=0), np.abs(misses).mean()])]
        for name, misses in errors.items()
    ]
    return markdown_table(["Law", "Points", "Largest, upper tail", "Largest, lower tail", "Mean"], rows)


if __name__ == "__main__":
    print(machine())
    with threadpool_limits(1):
        for name in sys.argv[1:] or ["speed", "accuracy"]:
            print("\n" + {"speed": speed, "accuracy": accuracy}[name]())
