"""Multivariate isotonic regression (MIR): a quadratic programme whose unknown is which neighbouring means tie.

Given the ties, each run of tied means is one unknown. Those equations are as well conditioned as the correlations,
however the weights differ, which equations in the increments between groups are not.
"""

import numpy as np
import scipy
from numpy.typing import NDArray

from ...numerics.arrays import Floats

Rises = NDArray[np.bool_]
"""(k − 1) × p: where a mean is free to differ from the one before it."""

_ROUNDING = 1e-14
_SWEEPS = 30


def isotonic_means(means: Floats, weights: Floats, covariances: Floats) -> Floats:
    """Minimise Σ wᵢ(x̄ᵢ − μᵢ)′Σᵢ⁻¹(x̄ᵢ − μᵢ) with every column of μ rising. `covariances` is k × p × p."""
    if np.all(means[1:] >= means[:-1]):
        return means.copy()
    spread = np.sqrt(np.diagonal(covariances, axis1=1, axis2=2).mean(axis=0))
    precisions = np.linalg.inv(covariances / np.outer(spread, spread)) * (weights / weights.max())[:, None, None]
    centre = means[np.argmax(weights)]
    scaled = (means - centre) / spread
    rises = np.column_stack(
        [_pooled_rises(*column) for column in zip(scaled.T, np.diagonal(precisions, axis1=1, axis2=2).T)]
    )
    # Changing every wrong tie at once is quick but can cycle. Changing only the first cannot (Murty's rule).
    for turn in range(_SWEEPS + 30 * means.size):
        if turn == _SWEEPS:
            rises = _least_squares_rises(scaled, precisions)
        fit = _tied_fit(scaled, precisions, rises)
        wrong = np.flatnonzero(np.where(rises, fit[1:] < fit[:-1], _gains_by_parting(scaled, precisions, rises, fit)))
        if not len(wrong):
            return centre + spread * fit
        rises.flat[wrong if turn < _SWEEPS else wrong[0]] ^= True
    raise ArithmeticError("the isotonic regression did not converge; the covariance is too close to singular")


def _pooled_rises(values: Floats, weights: Floats) -> Rises:
    """Pool adjacent violators, which is the answer for one variable and a good start for several."""
    runs: list[tuple[float, float, int]] = []
    for start, (value, weight) in enumerate(zip(values.tolist(), weights.tolist())):
        while runs and runs[-1][0] >= value:
            last_value, last_weight, start = runs.pop()
            value, weight = (last_value * last_weight + value * weight) / (last_weight + weight), last_weight + weight
        runs.append((value, weight, start))
    rises = np.zeros(len(values), bool)
    rises[[start for *_, start in runs]] = True
    return rises[1:]


def _least_squares_rises(means: Floats, precisions: Floats) -> Rises:
    """Non-negative least squares in the increments, whose ties are right except beside very light groups."""
    k, p = means.shape
    # Column block j of the design adds an increment to groups j, j + 1, …; block 0 is the free starting level.
    whitener = scipy.linalg.block_diag(*np.linalg.cholesky((precisions + precisions.mT) / 2).mT)
    design = whitener @ np.kron(np.tri(k), np.eye(p))
    triangle = np.asarray(np.linalg.qr(np.column_stack([design, whitener @ means.ravel()]), mode="r"))
    return scipy.optimize.nnls(triangle[p:, p:-1], triangle[p:, -1], maxiter=30 * k * p)[0].reshape(k - 1, p) > 0


def _tied_fit(means: Floats, precisions: Floats, rises: Rises) -> Floats:
    """The best fit that has these ties, in order or not."""
    starts = np.vstack([np.ones(means.shape[1], bool), rises])
    run = np.cumsum(starts.T).reshape(starts.T.shape).T - 1
    count = int(starts.sum())
    pairs = run[:, :, None] * count + run[:, None, :]
    gram = np.bincount(pairs.ravel(), precisions.ravel(), count**2).reshape(count, count)
    unit = 1 / np.sqrt(np.diag(gram))
    balanced = gram * np.outer(unit, unit)
    fit = np.zeros(means.shape)
    for _ in range(2):  # the second pass removes the rounding of the first
        pull = np.bincount(run.ravel(), np.einsum("irs,is->ir", precisions, means - fit).ravel(), count)
        fit += (unit * np.linalg.solve(balanced, unit * pull))[run]
    return fit


def _gains_by_parting(means: Floats, precisions: Floats, rises: Rises, fit: Floats) -> Rises:
    """Where the means before a tie pull down, or those after it up, by more than rounding could explain."""
    pull = np.einsum("irs,is->ir", precisions, means - fit)
    noise = _ROUNDING * np.einsum("irs,is->ir", np.abs(precisions), np.abs(means) + np.abs(fit))
    before, after = -pull - noise, pull - noise
    for i in range(1, len(means)):  # sums within each run, since a light side would drown in any longer one
        before[i] += before[i - 1] * ~rises[i - 1]
        after[-1 - i] += after[-i] * ~rises[-i]
    return (before[:-1] > 0) | (after[1:] > 0)


def ordered_statistic(fit: Floats, weights: Floats, covariance: Floats) -> float:
    """Σ wᵢ(μ̂ᵢ − X̄)′Σ⁻¹(μ̂ᵢ − X̄). The fit has the same grand mean as the data.

    With a Σᵢ for each group, as k × p × p, X̄ is the mean with the weights wᵢΣᵢ⁻¹.
    """
    if covariance.ndim == 3:
        return _with_own_covariances(fit, weights, covariance)
    spread = np.sqrt(np.diag(covariance))
    rises = (fit - fit[0]) / spread  # exactly 0 for a flat fit, whose p-value is 1
    deviations = rises - weights @ rises / weights.sum()
    whitened = np.linalg.solve(np.linalg.cholesky(covariance / np.outer(spread, spread)), deviations.T)
    return float((whitened**2).sum(axis=0) @ weights)


def _with_own_covariances(fit: Floats, weights: Floats, covariances: Floats) -> float:
    spread = np.sqrt(np.diagonal(covariances, axis1=1, axis2=2).mean(axis=0))
    precisions = np.linalg.inv(covariances / np.outer(spread, spread)) * weights[:, None, None]
    rises = (fit - fit[np.argmax(np.trace(precisions, axis1=1, axis2=2))]) / spread
    deviations = rises - np.linalg.solve(precisions.sum(axis=0), np.einsum("irs,is->r", precisions, rises))
    return float(np.einsum("ir,irs,is", deviations, precisions, deviations))


def increment_precision(weights: Floats) -> Floats:
    """A, the inverse covariance of the k − 1 differences between neighbouring means of unit-variance data."""
    before = np.cumsum(weights)[:-1]
    after = np.cumsum(weights[::-1])[::-1][1:]
    return np.minimum.outer(before, before) * np.minimum.outer(after, after) / weights.sum()
