"""Speed and accuracy of the MANOVA laws: `python -m benchmarks.manova [speed|power|accuracy|interpolation]`.

The last two take a few minutes each.
"""

import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from tailbook.methods.manova import statistics
from tailbook.methods.manova.pillai import Pillai, pillai_law
from tailbook.methods.manova.power import manova_sampler
from tailbook.methods.manova.roy import Roy
from tailbook.methods.manova.wilks import MinusLogWilks
from tailbook.montecarlo.points import uniform_blocks
from tailbook.numerics.curve import Curve
from tailbook.numerics.interpolation import stencil
from tests.methods.manova import oracles

from .pages import machine, markdown_table
from .timing import Rows, race, shown

LAWS = {"Wilks": MinusLogWilks, "Roy": Roy, "Pillai": pillai_law}
SCORES = {
    "Wilks": lambda w, s, t, d: np.log(w * (d + (s + t) / 2)),
    "Roy": lambda root, s, t, d: np.log(root * d),
    "Pillai": lambda trace, s, t, d: np.log(trace * d / (s - trace)),
}
SIZES = [
    *range(1, 17),
    18,
    20,
    23,
    26,
    30,
    35,
    40,
    46,
    53,
    61,
    70,
    81,
    94,
    110,
    130,
    160,
    200,
    260,
    360,
    560,
    1200,
    1e15,
]
DEPTHS = np.r_[-9:-5:0.5, -5:7.5:0.125, 7.5, 7.75, 8, 8.5, 9:36]
SHAPES = [(1, 1), (1, 12), (2, 2), (2, 3), (2, 5), (2, 12), (3, 3), (3, 4), (4, 4), (5, 12), (7, 7), (11, 11), (11, 12)]


def cpu_seconds(function: Callable[[], object], repeat: int = 2) -> float:
    times = []
    for _ in range(repeat):
        start = time.process_time()
        function()
        times.append(time.process_time() - start)
    return min(times)


def speed() -> Rows:
    """A new law and 150 quantiles at the slowest of a few sizes, beside as many tails in high precision."""

    def curve(law, p, error_df):
        return law(p, p, error_df).quantile(np.linspace(-14, 40, 150))

    for name, law in LAWS.items():
        for p, target in (4, "≤ 0.1 s"), (12, "≤ 0.1 s"), (30, "≤ 2 s"), (100, ""):
            ours = max(cpu_seconds(partial(curve, law, p, d + p - 1)) for d in (1, 10, 1000, 1e15))
            what, oracle = f"{name}, p = k = {p}", {"Wilks": oracles.minus_log_wilks, "Roy": oracles.roy}.get(name)
            if oracle and p <= 12:
                median = float(law(p, p, p + 9).quantile(0))
                theirs = 150 * cpu_seconds(partial(oracle, median, p, p, p + 9), 1)
                yield race(what, ours, "150 × one tail in mpmath", theirs, target)
            else:
                yield what, shown(ours), "", "", target


def power() -> Rows:
    """One draw of Wilks' test, beside one whole sample of 50 a group."""
    rng = np.random.default_rng(1)
    for p in 2, 4, 12, 30:
        design = np.full(p + 1, 50), rng.normal(size=(p + 1, p)) / 10, np.eye(p)
        sampler = manova_sampler(statistics.minus_log_wilks, *design, np.ones(1), np.ones(1))
        block = next(uniform_blocks(sampler.dimension, 4096, rng))
        ours = cpu_seconds(partial(sampler.rejections, block, rng)) / 4096
        theirs = cpu_seconds(partial(oracles.raw_roots, rng, 100, *design)) / 100
        yield race(
            f"A draw for power, p = k − 1 = {p}", ours, "raw data", theirs, f"modelled: {shown(sampler.seconds)}"
        )


def accuracy(count: int = 8) -> Iterator[list[object]]:
    """The largest relative error of either tail, from 1e-6 on the accepting side to 1e-17, and at Pillai's kinks."""
    rng = np.random.default_rng(2)

    def designs(top, count):
        yield from [(top, top, top), (top, top, 10**14)]
        for p, k in rng.integers(2, top + 1, (count - 2, 2)).tolist():
            yield p, k, p - 1 + int(10 ** rng.uniform(0, rng.choice([1, 3, 14])))

    two_roots = [(2, k, error_df) for k in (3, 4, 5) for error_df in (2, 3, 4)] + [(2, 12, 2)]
    whole_powers = [(p, p + 2, p + extra) for p in (3, 4, 5, 6) for extra in (1, 3, 9)] + [(3, 11, 10)]
    cases = [
        (MinusLogWilks, "p, k ≤ 12", oracles.minus_log_wilks, list(designs(12, count))),
        (MinusLogWilks, "p, k ≤ 30", partial(oracles.minus_log_wilks, digits=110), [(5, 30, 5), (30, 29, 10**4)]),
        (Roy, "p, k ≤ 12", oracles.roy, list(designs(12, 4 * count))),
        (Roy, "p, k ≤ 30", partial(oracles.roy, digits=200), list(designs(30, count // 2))),
        (Pillai, "two roots", oracles.pillai_of_two_roots, two_roots),
        (Pillai, "3 to 6 roots", oracles.pillai_exactly, whole_powers),
    ]
    for law_of, where, oracle, chosen in cases:
        worst = 0.0
        for design in chosen:
            law = law_of(*design)
            points = law.quantile([-13.8, 39.1, *rng.uniform(-5, 7, 2), rng.uniform(7, 39)]).tolist()
            if law_of is Pillai:
                near = [j + step for j in range(1, int(law.upper)) for step in (-1e-6, 0, 1e-9)]
                points += [x for x in near if points[0] < x < points[1]]
            ours = np.column_stack([law.logcdf(points), law.logsf(points)])
            worst = max(worst, np.abs(ours - [oracle(x, *design) for x in points]).max())
        yield [law_of.__name__, where, len(chosen), f"{worst:.1e}", f"{law_of.relative_error:g}"]


def interpolation_errors(law_of, score, s: int, t: int, sizes: list[float], depths: np.ndarray) -> np.ndarray:
    """The largest relative errors of a tail: (across sizes, between knots) × (α ≥ 0.001, down to 1e-15)."""
    nodes, probes = np.array(sizes), depths[:-1] + np.diff(depths) / 2
    between = np.setdiff1d(np.round(2 / (1 / nodes[1:] + 1 / nodes[:-1])), nodes)
    laws = {d: law_of(s, t + 1, d + s - 1) for d in [*nodes, *between]}
    scores = {d: [score(law.quantile(at), s, t, d) for at in (depths, probes)] for d, law in laws.items()}
    across, along = np.zeros(len(depths)), np.zeros(len(probes))
    for d, (at_knots, at_probes) in scores.items():
        tails = Curve(at_knots, depths, np.zeros(len(depths)), 1e-15).tails(at_probes)[0]
        along = np.maximum(along, np.abs(tails * (1 + np.exp(probes)) - 1))
        span, weights, _ = stencil(nodes, d, lambda size: -1 / size)
        miss = weights @ [scores[node][0] for node in nodes[span]] - at_knots
        across = np.maximum(across, np.abs(miss) * np.gradient(depths, at_knots) / (1 + np.exp(-depths)))
    return np.array([[e[at < 7.1].max(), e[at < 35].max()] for e, at in ((across, depths), (along, probes))])


def interpolation() -> Iterator[list[object]]:
    """On the scale of SCORES, with a cubic in 1/d through SIZES and knots at DEPTHS."""
    for name, law in LAWS.items():
        shapes = [shape for shape in SHAPES if shape[0] > 1 or name != "Pillai"]  # with one root, its score is Roy's
        errors = [interpolation_errors(law, SCORES[name], *shape, SIZES, DEPTHS) for shape in shapes]
        yield [name, *(f"{error:.1e}" for error in np.max(errors, axis=0).ravel())]


_TIMES = ["What", "tailbook, CPU", "Baseline", "Result", "Target"]
SECTIONS = {
    "speed": (speed, _TIMES),
    "power": (power, _TIMES),
    "accuracy": (accuracy, ["Law", "Where", "Designs", "Largest error", "Stated"]),
    "interpolation": (interpolation, ["Law", "Across sizes, α ≥ 0.001", "to 1e-15", "Between knots", "to 1e-15"]),
}

if __name__ == "__main__":
    print(machine())
    for section in sys.argv[1:] or SECTIONS:
        measure, header = SECTIONS[section]
        print(f"\n{markdown_table(header, measure())}", flush=True)
