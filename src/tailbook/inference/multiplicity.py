"""Adjustments for many tests at once."""

import numpy as np

from ..numerics.arrays import Floats


def benjamini_hochberg(pvalues: Floats) -> Floats:
    """The q-values, min over j ≥ i of m·p₍ⱼ₎/j, in the shape of the p-values. A NaN is no test, and stays NaN."""
    flat = np.ravel(pvalues)
    order = np.argsort(flat)[: np.count_nonzero(~np.isnan(flat))]
    qvalues = np.full(flat.shape, np.nan)
    qvalues[order] = np.minimum.accumulate((flat[order] * len(order) / np.arange(1, len(order) + 1))[::-1])[::-1]
    return qvalues.reshape(np.shape(pvalues))
