"""The quantile test on the estimate: `python -m benchmarks.quantiles [SECTION ...]`.

The functions that take a generator give points to the accuracy page.
"""

import os
import sys
import time
from collections.abc import Iterator

import numpy as np
from scipy import stats

import tailbook as tb
from tests import naive

from .designs import FAMILIES, random_design
from .pages import machine, markdown_table
from .timing import shown

LAW = "quantile_estimate"
Point = tuple[float, float, float, float]


def _levels(rng: np.random.Generator, levels: tuple[float, float]) -> Iterator[tuple[str, float]]:
    return ((side, float(np.exp(rng.uniform(*np.log(levels))))) for side in ("greater", "less"))


def exponential_tails(levels: tuple[float, float], rng: np.random.Generator) -> Iterator[Point]:
    design = {"family": "exponential", "k": int(rng.integers(2, 6)), "n": int(rng.integers(18, 101))}
    spacing = tb.optimal_spacing("exponential", design["k"]).spacing
    for side, level in _levels(rng, levels):
        null = tb.null(LAW, alternative=side, **design)
        found = null.p_value(x := null.critical_value(level).value)
        yield found.value, found.error, naive.exponential_estimate_tail(x, spacing, design["n"], side == "greater"), 0


def two_quantile_tails(levels: tuple[float, float], unknown_loc: bool, rng: np.random.Generator) -> Iterator[Point]:
    family, shape = FAMILIES[rng.integers(9)]
    design = {"family": family, "shape": shape, "k": 2, "unknown_loc": unknown_loc}
    distribution, spacing = naive.scale_distribution(family, shape), tb.optimal_spacing(**design).spacing
    n = int(3 * (1e6 if unknown_loc else 33) ** rng.random())
    for side, level in _levels(rng, levels):
        null = tb.null(LAW, n=n, alternative=side, **design)
        found = null.p_value(x := null.critical_value(level).value)
        exact = naive.two_quantile_estimate_tail(x, distribution, spacing, n, side == "greater", unknown_loc)
        yield found.value, found.error, exact, 0


def power_by_samples(rng: np.random.Generator) -> Iterator[Point]:
    design = random_design(LAW, rng)
    distribution = naive.scale_distribution(design["family"], design["shape"])
    spacing = tb.optimal_spacing(design["family"], design["k"], shape=design["shape"]).spacing
    ratio = tb.detectable_effect(LAW, 0.05, power=rng.uniform(0.2, 0.9), **design).value
    estimates = naive.scale_estimates(ratio * distribution.rvs((40_000, design["n"]), rng), distribution, spacing)
    null, tail = tb.null(LAW, **design), 0.025 if design["alternative"] == "two-sided" else 0.05
    hits = (estimates >= null.isf(tail)) * (design["alternative"] != "less")
    hits |= (estimates <= null.ppf(tail)) * (design["alternative"] != "greater")
    found = tb.power(LAW, 0.05, ratio=ratio, **design)
    yield found.value, found.error, hits.mean(), hits.std() / np.sqrt(hits.size)


def on_demand() -> Iterator[list[object]]:
    """A first answer, with nothing cached. The baseline draws whole samples until its error is 0.5%."""
    os.environ["TAILBOOK_CACHE_MB"] = "0"
    tb.critical_value(LAW, 0.05, family="normal", k=2, n=101)  # imports
    rng, draws = np.random.default_rng(0), 0.95 / 0.05 / 0.005**2
    for name, design in {
        "exponential, k = 4": {"family": "exponential", "k": 4},
        "Cauchy, k = 5, location unknown": {"family": "cauchy", "k": 5, "unknown_loc": True},
        "`stats.t(5)`, k = 5": {"family": stats.t(5), "k": 5},
        "Cauchy, k = 30": {"family": "cauchy", "k": 30},
    }.items():
        for n in (150, 10**12):
            start = time.process_time()
            null = tb.null(LAW, n=n, alternative="two-sided", **design)
            error = max(null.p_value([null.ppf(0.025), null.isf(0.025)]).error) / 0.05
            spent, start = time.process_time() - start, time.process_time()
            np.sort(rng.exponential(size=(2000, 150)), axis=1)
            whole = shown((time.process_time() - start) * draws / 2000) if n == 150 else ""
            yield [name, f"{n:g}", shown(spent), f"{error:.2%}", whole]


def against_quadratic() -> Iterator[list[object]]:
    """Power at α = 0.05, k = 4 and n = 50. The quadratic test is told the true ratio."""
    for family in ("exponential", "normal", "cauchy"):
        design = {"family": family, "k": 4, "n": 50}
        yield [family] + [
            f"{tb.power(law, 0.05, ratio=ratio, **design, **keywords).value:.2f}"
            for ratio, side in ((1.3, "greater"), (0.75, "less"))
            for law, keywords in ((LAW, {"alternative": side}), ("quantile_scale", {}))
        ]


SECTIONS = {
    "speed": (on_demand, ["Design", "n", "CPU", "Error at a two-sided 5%", "Whole samples, for 0.5%"]),
    "power": (against_quadratic, ["Family", "Estimate, ratio 1.3", "Quadratic", "Estimate, ratio 0.75", "Quadratic"]),
}

if __name__ == "__main__":
    print(machine())
    for section in sys.argv[1:] or SECTIONS:
        measure, header = SECTIONS[section]
        print(f"\n{markdown_table(header, measure())}", flush=True)
