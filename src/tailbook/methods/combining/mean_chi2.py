"""Lancaster's mean chi-square: a discrete p-value's term −2 ln u becomes its mean over the p-value's cell.

Each term then has the null mean 2, as a χ²(2) has, and a smaller variance.
"""

import math

import numpy as np
import scipy
from numpy.typing import NDArray

from ...numerics.arrays import Floats
from .functions import Combiner, PearsonMax, TwoSided, sign_of_difference

_NARROW = 1e-3


def mean_chi2(combiner: Combiner, lower: Floats, upper: Floats) -> tuple[Floats, NDArray[np.int8]]:
    """U, W or max(U, V) for cells as studies × sets, and the sign of U − V."""
    u, v = combiner.weights @ _towards(lower, upper), combiner.weights @ _away(lower, upper)
    leaning = sign_of_difference(u, v).astype(np.int8)
    if not isinstance(combiner, TwoSided):
        return np.maximum(u, v) if isinstance(combiner, PearsonMax) else u, leaning
    fold = np.clip(0.5, lower, upper)  # a cell that holds ½ has a part on each side
    below = (fold - lower) / (upper - lower)
    terms = below * _towards(lower, fold) + (1 - below) * _away(fold, upper) - math.log(4)
    return combiner.weights @ np.maximum(terms, 0.0), leaning


def _towards(lower: Floats, upper: Floats) -> Floats:
    """The mean of −2 ln u."""
    return _excess((upper - lower) / upper) - 2 * np.log(upper)


def _away(lower: Floats, upper: Floats) -> Floats:
    """The mean of −2 ln(1 − u)."""
    return _excess((upper - lower) / (1 - lower)) - 2 * np.log1p(-lower)


def _excess(s: Floats) -> Floats:
    """The mean of −2 ln u over (1 − s, 1): 2 + 2(1 − s) ln(1 − s)/s, or its series where that would cancel."""
    series = s * (1 + s * (1 / 3 + s * (1 / 6 + s / 10)))
    return np.where(s < _NARROW, series, 2 + 2 * scipy.special.xlog1py(1 - s, -s) / np.maximum(s, _NARROW))
