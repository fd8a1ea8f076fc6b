"""Power of the ordered tests, from draws of the group means and of S alone."""

import numpy as np

from ...montecarlo.points import by_replicate, chi_squares, normals
from ...montecarlo.rejections import Sampler
from ...numerics.arrays import Floats
from ...numerics.threads import thread_map
from .increments import increments_of

_PIECE = 256  # draws handed to a thread at once


def solve_seconds(p: int, k: int) -> float:
    """Roughly what one isotonic solve costs."""
    unknowns = p * (k - 1)
    return 3e-7 + 6e-9 * unknowns**2 + 2e-11 * unknowns**3


def wishart_precisions(uniforms: Floats, error_df: int, correlation: Floats) -> Floats:
    """S⁻¹ for each column of p(p + 1)/2 uniforms, by Bartlett's decomposition of the inverse."""
    p = len(correlation)
    lower = np.zeros((p, p, uniforms.shape[1]))
    lower[np.diag_indices(p)] = np.sqrt(chi_squares(uniforms[:p], error_df - np.arange(p)[::-1]))
    lower[np.tril_indices(p, -1)] = normals(uniforms[p:])
    # With S = C L′L C′, the first diagonal entry of L governs S⁻¹ along C's first column.
    solved = np.linalg.inv(np.linalg.cholesky(correlation))[:, :, None] * np.ones(uniforms.shape[1])
    for row in range(p - 1, -1, -1):
        solved[row] -= np.einsum("jd,jsd->sd", lower[row + 1 :, row], solved[row + 1 :])
        solved[row] /= lower[row, row]
    return np.ascontiguousarray(np.einsum("jrd,jsd->drs", solved, solved))


def ordered_sampler(
    statistic: str, sizes: Floats, means: Floats, correlation: Floats, scales: Floats, criticals: Floats, workers: int
) -> Sampler:
    """The test of `statistic` (t2, chi2 or e2) for unit-variance data whose means are each scale times `means`.

    For chi2, `correlation` may be a covariance for each group.
    """
    from .kernel import reject_batch

    k, p = means.shape
    unknowns, error_df = (k - 1) * p, int(sizes.sum()) - k
    (a, known, root), shift = increments_of(sizes, correlation), np.diff(means, axis=0).ravel()
    lead = np.linalg.solve(root, shift)
    extra = {"t2": p * (p + 1) // 2, "e2": 1, "chi2": 0}[statistic]

    def reject(uniforms: Floats) -> Floats:
        # Coordinate 0 runs along the effect, and the next ones give the diagonal of S.
        variances = min(extra, p)
        for_means = np.r_[0, 1 + variances : variances + unknowns]
        for_s = np.delete(uniforms, for_means, axis=0)
        noise = np.ascontiguousarray((root @ normals(uniforms[for_means], lead)).T)
        precisions = wishart_precisions(for_s, error_df, correlation) if statistic == "t2" else known
        residuals = chi_squares(for_s, [error_df])[0] if statistic == "e2" else np.empty(0)
        return by_replicate(np.moveaxis(reject_batch(a, precisions, noise, residuals, shift, scales, criticals), 0, -1))

    def rejections(uniforms: Floats, rng: np.random.Generator) -> Floats:
        pieces = np.array_split(uniforms, max(uniforms.shape[1] // (4 * _PIECE), 1), axis=1)
        return np.sum(thread_map(reject, pieces, workers), axis=0)

    seconds = solve_seconds(p, k) * (0.7 + len(scales) / 20) + 6e-8 * (unknowns + extra) + 1e-8 * len(scales)
    return Sampler(unknowns + extra, rejections, seconds + 3e-9 * p * extra + 2e-9 * len(criticals))
