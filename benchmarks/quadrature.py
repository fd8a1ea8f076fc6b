"""The quadrature's speed, and its errors at random designs: `python -m benchmarks.quadrature [NAME...]`."""

import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

from tailbook.methods.ordered import chain
from tailbook.methods.ordered.levels import equal_level_probabilities, level_probabilities
from tailbook.methods.ordered.quadrature import expected_seconds, integrate
from tailbook.methods.ordered.quadrature.passes import LOWER_FLOOR, Task, one_pass
from tailbook.montecarlo.tails import Tails, simulate_tails
from tailbook.numerics.arrays import Floats
from tailbook.numerics.curve import depth_of, tail_of

from .pages import markdown_table
from .timing import Rows, process, shown


def cpu_seconds(function: Callable[[], object]) -> float:
    start = time.process_time()
    function()
    return time.process_time() - start


def random_designs(count: int, largest: int, smallest_size: int = 1) -> Iterator[tuple[int, int, int]]:
    """p, k and ν. Most sizes lie below 3,000, where the law changes with them."""
    rng = np.random.default_rng(largest)
    for _ in range(count):
        p, k = rng.integers(2, largest + 1, 2).tolist()
        size = int(np.exp(rng.uniform(np.log(smallest_size), np.log(3000 if rng.random() < 0.9 else 1e14))))
        yield p, k, size + p - 1


def simulate(p: int, k: int, error_df: int, chances: Floats, draws: float) -> Tails:
    model = chain.chain_model(p, k, error_df, chances, chain.likely_guides(chances, p, 1e-15))
    return simulate_tails(model, 1e-15, draws, np.random.default_rng([p, k, error_df]))


def quadrature_speed() -> Rows:
    integrate(3, 3, 5)
    for largest, count, target in (12, 100, "≤ 0.5 s"), (30, 100, "≤ 2 s"), (100, 15, ""):
        corner = [(largest, largest, size + largest - 1) for size in (1, 10, 100)]
        designs = [*corner, *random_designs(count, largest)]
        spent = np.array([cpu_seconds(partial(integrate, *design, rtol=1e-4)) for design in designs])
        ratios = spent / [expected_seconds(*design, rtol=1e-4) for design in designs]
        p, k, error_df = designs[int(np.argmax(spent))]
        start = time.process_time()
        tails = simulate(p, k, error_df, equal_level_probabilities(k), 2e5)
        sampling, error = time.process_time() - start, tails.errors[tails.depths < depth_of(1e-3)].max()
        yield (
            f"Quadrature to 1e-4, p, k ≤ {largest}, slowest of {len(designs)} designs",
            shown(spent.max()),
            f"importance sampling: {shown(sampling)} for {error:.1e}",
            f"median {shown(np.median(spent))}; {ratios.min():.1f} to {ratios.max():.1f} times the estimate",
            target,
        )
    mean = np.mean([cpu_seconds(partial(integrate, *design)) for design in random_designs(200, 12, 2)])
    yield "Quadrature to 1e-6, p, k ≤ 12, mean of 200 designs", shown(mean), "", "", "≤ 0.15 s"
    code = "from tailbook.methods.ordered.quadrature import integrate; integrate(100, 100, 199, rtol=1e-4)"
    yield "Quadrature at p = k = 100, peak memory", f"{process(code)[1]:.0f} MB", "", "", "≤ 1 GB"


def quadrature_errors() -> Rows:
    """Every component, beside a much finer grid that reaches further."""
    for largest, count, rtol, fineness in (12, 200, 1e-6, 2.1), (30, 40, 1e-4, 1.6):
        usual = far = lower = covered = 0.0
        for p, k, error_df in random_designs(count, largest):
            truth = one_pass(Task(p, k, error_df, 1e-20, True), fineness)
            tails, depths = integrate(p, k, error_df, rtol=rtol).tails(np.exp(truth.edges)), truth.edge_depths
            upper_miss = np.abs(tails.upper + np.logaddexp(0, depths))
            lower_miss = np.abs(tails.lower + np.logaddexp(0, -depths))
            served = (depths > depth_of(1 - LOWER_FLOOR)) & (depths < depth_of(1e-18))
            usual = max(usual, upper_miss[served & (depths < depth_of(1e-3))].max())
            far, lower = max(far, upper_miss[served].max()), max(lower, lower_miss[served].max())
            covered = max(covered, (upper_miss[served] / tails.upper_error[served]).max())
            covered = max(covered, (lower_miss[served] / tails.lower_error[served]).max())
        yield (
            f"Largest relative error at rtol = {rtol:g}, {count} designs with p, k ≤ {largest}",
            f"{usual:.1e} to 0.001; {far:.1e} to 1e-18; {lower:.1e} in lower tails",
            "a finer grid",
            f"at most {covered:.2f} of the stated error",
            f"{rtol:g}; {20 * rtol:g}; {20 * rtol:g}",
        )


def quadrature_sampling() -> Rows:
    """Mixtures for random group sizes, beside the importance sampler."""
    rng, misses, errors = np.random.default_rng(0), [], []
    for p, k, error_df in random_designs(40, 16, 2):
        chances = level_probabilities(np.exp(rng.uniform(0, 4, k)))
        simulated = simulate(p, k, error_df, chances, 5e5)
        ours = np.exp(integrate(p, k, error_df).mixture(chances, np.exp(simulated.scores)).upper)
        upper = simulated.depths > 0
        misses.append(((tail_of(simulated.depths) / ours - 1) / simulated.errors)[upper])
        errors.append(simulated.errors[-1])
    scores = np.concatenate(misses)
    yield (
        "Tails from 0.5 to 1e-15 at 40 random designs",
        f"{len(scores)} points",
        f"importance sampling, to {np.median(errors):.1%} at 1e-15",
        f"in standard errors: mean {scores.mean():.2f}, sd {scores.std():.2f}, largest {np.abs(scores).max():.1f}",
        "mean 0, sd 1",
    )


BENCHMARKS = (quadrature_speed, quadrature_errors, quadrature_sampling)

if __name__ == "__main__":
    with threadpool_limits(1):
        rows = [row for run in BENCHMARKS if run.__name__ in sys.argv[1:] or not sys.argv[1:] for row in run()]
    print(markdown_table(["What", "tailbook", "Baseline", "Result", "Target"], rows))
