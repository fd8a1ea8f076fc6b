"""The permutation test: relabel the groups and recompute the statistic."""

import numpy as np

from ...montecarlo.points import by_replicate, normals
from ...montecarlo.progress import progress
from ...montecarlo.rejections import Sampler
from ...numerics.arrays import Floats, Ints
from ...numerics.threads import thread_map
from .isotonic import increment_precision
from .power import solve_seconds

_BATCH = 500  # permutations that share one random stream, so the count does not depend on the threads
_ESTIMATED = np.empty((0, 0))


def permutation_seconds(rows: int, p: int, k: int) -> float:
    """Roughly what one permutation costs."""
    return rows * (8 + p) * 1e-9 + solve_seconds(p, k)


def count_as_extreme(
    data: Floats, sizes: Ints, precision: Floats | None, permutations: int, rng: np.random.Generator, workers: int
) -> int:
    """How many random relabellings are as extreme as the data, whose rows come group by group.

    `precision` is a known inverse covariance; with None, S is recomputed for each relabelling.
    """
    from .kernel import count_permutations

    centred, a = np.ascontiguousarray(data - data.mean(axis=0)), increment_precision(sizes.astype(float))
    known = _ESTIMATED if precision is None else np.ascontiguousarray(precision)
    batches = [min(_BATCH, permutations - start) for start in range(0, permutations, _BATCH)]
    work = list(zip(batches, rng.spawn(len(batches))))
    rounds = [work[start : start + 8 * workers] for start in range(0, len(work), 8 * workers)]

    def count(batch: tuple[int, np.random.Generator]) -> int:
        return count_permutations(centred, sizes, a, known, batch[0], batch[0], batch[1])

    return sum(sum(thread_map(count, batches, workers)) for batches in progress(rounds, len(rounds)))


def permutation_sampler(
    sizes: Ints, means: Floats, correlation: Floats, known: bool, permutations: int, alphas: Floats, workers: int
) -> Sampler:
    """Whole samples, each put to the permutation test, which stops once no level can reject."""
    from .kernel import count_permutations

    k, p = means.shape
    root, a = np.linalg.cholesky(correlation), increment_precision(sizes.astype(float))
    precision = np.linalg.inv(correlation) if known else _ESTIMATED
    starts = np.cumsum(sizes) - sizes
    lead = np.linalg.solve(root, (means - sizes @ means / sizes.sum()).T).T * np.sqrt(sizes)[:, None]
    allowed = np.floor(alphas * (permutations + 1) + 1e-9)  # (1 + count) / (1 + permutations) ≤ α
    enough = int(allowed.max())

    def count(sample: tuple[Floats, np.random.Generator]) -> int:
        mean_noise, rng = sample
        noise = rng.standard_normal((sizes.sum(), p))
        recentre = mean_noise.reshape(k, p) / np.sqrt(sizes)[:, None] - np.add.reduceat(noise, starts) / sizes[:, None]
        data = noise @ root.T + np.repeat(recentre @ root.T + means, sizes, axis=0)
        return count_permutations(data - data.mean(axis=0), sizes, a, precision, permutations, enough, rng)

    def rejections(uniforms: Floats, rng: np.random.Generator) -> Floats:
        samples = zip(normals(uniforms, lead.ravel()).T, rng.spawn(uniforms.shape[1]))
        return by_replicate(np.array(thread_map(count, samples, workers)) < allowed[None, :, None])

    rows = int(sizes.sum())
    seconds = 6e-5 + rows * p * (2e-8 + 3e-10 * p) + permutations * permutation_seconds(rows, p, k) / 2
    return Sampler(k * p, rejections, seconds, error=0.007)
