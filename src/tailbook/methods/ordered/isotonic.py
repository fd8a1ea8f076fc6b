"""Multivariate isotonic regression (MIR): non-negative least squares in the increments between groups."""

import numpy as np
import scipy

from ...numerics.arrays import Floats


def isotonic_means(means: Floats, weights: Floats, covariances: Floats) -> Floats:
    """Minimise Σ wᵢ(x̄ᵢ − μᵢ)′Σᵢ⁻¹(x̄ᵢ − μᵢ) with every column of μ rising. `covariances` is k × p × p."""
    k, p = means.shape
    if k == 1:
        return means.copy()
    spread = np.sqrt(np.diagonal(covariances, axis1=1, axis2=2).mean(axis=0))
    variances = covariances / np.outer(spread, spread) / (weights / weights.max())[:, None, None]
    centre = means[np.argmax(weights)]
    scaled = (means - centre) / spread
    # Column block j of the design adds an increment to groups j, j + 1, …; block 0 is the free starting level.
    whitener = scipy.linalg.block_diag(*np.linalg.inv(np.linalg.cholesky(variances)))
    design = whitener @ np.kron(np.tri(k), np.eye(p))
    triangle = np.asarray(np.linalg.qr(np.column_stack([design, whitener @ scaled.ravel()]), mode="r"))
    increments, _ = scipy.optimize.nnls(triangle[p:, p:-1], triangle[p:, -1], maxiter=30 * k * p)
    start = np.linalg.solve(triangle[:p, :p], triangle[:p, -1] - triangle[:p, p:-1] @ increments)
    return centre + spread * np.cumsum(np.concatenate([start, increments]).reshape(k, p), axis=0)


def ordered_statistic(fit: Floats, weights: Floats, covariance: Floats) -> float:
    """Σ wᵢ(μ̂ᵢ − X̄)′Σ⁻¹(μ̂ᵢ − X̄). With a common Σ the fit has the same grand mean as the data."""
    spread = np.sqrt(np.diag(covariance))
    rises = (fit - fit[0]) / spread  # exactly 0 for a flat fit, whose p-value is 1
    deviations = rises - weights @ rises / weights.sum()
    whitened = np.linalg.solve(np.linalg.cholesky(covariance / np.outer(spread, spread)), deviations.T)
    return float((whitened**2).sum(axis=0) @ weights)


def increment_precision(weights: Floats) -> Floats:
    """A, the inverse covariance of the k − 1 differences between neighbouring means of unit-variance data."""
    before = np.cumsum(weights)[:-1]
    after = np.cumsum(weights[::-1])[::-1][1:]
    return np.minimum.outer(before, before) * np.minimum.outer(after, after) / weights.sum()
