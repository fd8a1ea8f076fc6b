"""The differences between neighbouring group means, whose law is all that the ordered statistics see of the means."""

from typing import NamedTuple

import numpy as np
import scipy

from ...numerics.arrays import Floats
from .isotonic import increment_precision


class Increments(NamedTuple):
    """Their inverse covariance is `between` ⊗ `precisions[0]`, and `root` is a square root of their covariance."""

    between: Floats
    precisions: Floats
    root: Floats


def increments_of(sizes: Floats, covariance: Floats) -> Increments:
    """For one covariance, or for one a group as k × p × p."""
    if covariance.ndim == 2:
        between = increment_precision(sizes)
        root = np.kron(np.linalg.cholesky(np.linalg.inv(between)), np.linalg.cholesky(covariance))
        return Increments(between, np.linalg.inv(covariance)[None], root)
    k, p, _ = covariance.shape
    # With Pᵢ = NᵢΣᵢ⁻¹, block (i, j) for i ≤ j is (ΣP up to i)(ΣP)⁻¹(ΣP after j). Nothing in it cancels.
    own = sizes[:, None, None] * np.linalg.inv(covariance)
    before, after = np.cumsum(own, axis=0)[:-1], np.cumsum(own[::-1], axis=0)[::-1][1:]
    upper = np.triu(np.vstack(list(before)) @ np.linalg.solve(own.sum(axis=0), np.hstack(list(after))))
    of_means = scipy.linalg.block_diag(*np.linalg.cholesky(covariance / sizes[:, None, None]))
    root = np.asarray(np.linalg.qr((of_means[p:] - of_means[: (k - 1) * p]).T, mode="r")).T
    return Increments(np.ones((1, 1)), (upper + np.triu(upper, 1).T)[None], root)
