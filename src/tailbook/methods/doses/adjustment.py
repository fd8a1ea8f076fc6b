"""Holm's (1979) adjustment, which holds the familywise level under any dependence."""

import numpy as np

from ...numerics.arrays import Floats


def holm(log_pvalues: Floats) -> Floats:
    """ln of the adjusted p-values of each family along the last axis. A NaN is no member of its family, and stays."""
    order = np.argsort(log_pvalues, axis=-1)
    ordered = np.take_along_axis(log_pvalues, order, axis=-1)
    remaining = np.sum(~np.isnan(ordered), axis=-1, keepdims=True) - np.arange(ordered.shape[-1])
    steps = np.maximum.accumulate(ordered + np.log(np.maximum(remaining, 1)), axis=-1)
    adjusted = np.empty(ordered.shape)
    np.put_along_axis(adjusted, order, np.minimum(steps, 0.0), axis=-1)
    return adjusted
